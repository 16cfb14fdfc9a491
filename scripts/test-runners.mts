// Runs the testing kit under each runner, from the packed package, and reads the runner's report.
import { spawnSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { install, pack, userEnvironment } from './packed.mts';
import { tool } from './toolchain.mts';

const RUNNER_PACKAGES = ['mocha@12.0.3', 'jest@30.5.2', 'vitest@3.2.7', 'vite@6.4.6'];
const DRIVEN_PACKAGES = ['@inquirer/prompts', 'prompts'];
const DRIVEN_TOOLS = ['python-3.13', 'git', 'less', 'ssh-keygen'];

interface Runner {
  /** How its test files end. */
  suffix: string;
  /** The module that its `it` comes from, unless that is a global. */
  module?: string;
  /** Node's arguments for each way to run it. The test files follow. */
  commands: string[];
  /** Raises its time limit. A runner without one gives each test a signal instead. */
  longerLimit?: string;
  summary(passed: number, failed: number): string;
}

const RUNNERS: Runner[] = [
  {
    suffix: 'mocha.cjs',
    commands: ['node_modules/.bin/mocha'],
    longerLimit: '--timeout=60000',
    summary: (passed, failed) => ` ${passed} passing.*\\s+${failed ? `${failed} failing` : ''}`,
  },
  {
    suffix: 'node.mjs',
    module: 'node:test',
    // With --import, both files and the reporter share one process.
    commands: ['--test --test-reporter=spec', '--test-reporter=spec --import'],
    summary: (passed, failed) => ` pass ${passed}\\n. fail ${failed}\\n`,
  },
  {
    suffix: 'jest.test.js',
    commands: ['--runInBand', '--maxWorkers=2'].map(
      (mode) => `node_modules/.bin/jest --verbose --no-cache ${mode}`,
    ),
    longerLimit: '--testTimeout=60000',
    summary: (passed, failed) => `Tests: +${failed ? `${failed} failed, ` : ''}${passed} passed`,
  },
  {
    suffix: 'vitest.test.mjs',
    module: 'vitest',
    commands: ['forks', 'threads'].map(
      (pool) => `node_modules/.bin/vitest run --reporter=verbose --pool=${pool}`,
    ),
    longerLimit: '--testTimeout=60000',
    summary: (passed, failed) => `Tests +${failed ? `${failed} failed \\| ` : ''}${passed} passed`,
  },
];

interface Suite {
  /** In test/testing/runners. */
  file: string;
  /**
   * Runs in every way, and as two files, so that jest starts workers or loads the package twice.
   */
  isThorough?: boolean;
  keepsDefaultLimit?: boolean;
  /** What the report must have for each file. */
  shownPerFile?: string[];
  shown?(runner: Runner): string[];
  hidden?: string[];
}

const SUITES: Suite[] = [
  {
    file: 'suite.cjs',
    isThorough: true,
    shownPerFile: ['console', 'write', 'sys'].map((way) => `visible-text from ${way}`),
    // Once is enough for these, since vitest prints equal errors together.
    shown: () => ['deliberate rejection', 'SystemExit: process.exit(42)'],
    hidden: ['captured-text'],
  },
  { file: 'programs.cjs' },
  {
    file: 'timeouts.cjs',
    keepsDefaultLimit: true,
    shown: ({ longerLimit }) =>
      longerLimit
        ? ["show 'never' before", "'stuck-own? '", '| stuck-own?', '| stuck-shared?']
        : [],
    hidden: ['stuck-failed', 'stuck-passed'],
  },
];

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8')) as {
  devDependencies: Record<string, string>;
};
const drivenPackages = DRIVEN_PACKAGES.map((name) => `${name}@${devDependencies[name]}`);
const cwd = install([pack(), '--ignore-scripts', ...RUNNER_PACKAGES, ...drivenPackages]);
cpSync('test/testing/runners', cwd, { recursive: true });

const env = { ...userEnvironment(), NO_COLOR: '1', FORCE_COLOR: undefined } as NodeJS.ProcessEnv;
// A system folder must not come before the folder of the Node under test.
const [python, ...systemTools] = DRIVEN_TOOLS.map(tool);
env.PATH = [python, env.PATH, ...systemTools].join(delimiter);

const optionsFor = (runner: Runner): object => ({ passesSignal: !runner.longerLimit });

function testFile(runner: Runner, { file }: Suite): string {
  const options = JSON.stringify(optionsFor(runner));
  if (!runner.module) {
    return `require('./${file}')(it,
      require('pyinput'), require('pyinput/promises'), require('pyinput/testing'), ${options});`;
  }
  return `import { it } from '${runner.module}';
    import * as core from 'pyinput';
    import * as promises from 'pyinput/promises';
    import * as kit from 'pyinput/testing';
    import suite from './${file}';
    suite(it, core, promises, kit, ${options});`;
}

function testNames(runner: Runner, { file }: Suite): string[] {
  const names: string[] = [];
  const define = createRequire(import.meta.url)(join(cwd, file));
  define((name: string) => names.push(name), {}, {}, { launch: () => ({}) }, optionsFor(runner));
  return names;
}

function faultsIn(report: string, status: number | null, runner: Runner, suite: Suite): string[] {
  const copies = suite.isThorough ? 2 : 1;
  const names = testNames(runner, suite);
  const failed = names.filter((name) => name.startsWith('fails')).length * copies;
  const summary = new RegExp(runner.summary(names.length * copies - failed, failed));
  const count = (text: string): number => report.split(text).length - 1;
  const missing = [
    ...[...names, ...(suite.shownPerFile ?? [])].filter((text) => count(text) < copies),
    ...(suite.shown?.(runner) ?? []).filter((text) => count(text) === 0),
  ];
  return [
    ...(status !== null && status > 0 === failed > 0 ? [] : [`the exit status is ${status}`]),
    ...(summary.test(report) ? [] : [`no summary matches ${summary}`]),
    ...(suite.hidden ?? []).filter(count).map((text) => `"${text}" leaked`),
    ...missing.map((text) => `"${text}" is missing`),
  ];
}

for (const suite of SUITES) {
  for (const runner of RUNNERS) {
    const copies = suite.isThorough ? ['first', 'second'] : ['first'];
    const files = copies.map((copy) => `./${copy}.${runner.suffix}`);
    for (const file of files) writeFileSync(join(cwd, file), testFile(runner, suite));
    const limit = runner.longerLimit && !suite.keepsDefaultLimit ? [runner.longerLimit] : [];
    for (const command of suite.isThorough ? runner.commands : runner.commands.slice(0, 1)) {
      const args = [...command.split(' '), ...limit, ...files];
      const run = spawnSync(process.execPath, args, {
        cwd,
        env,
        encoding: 'utf8',
        timeout: 180_000,
      });
      const report = run.stdout + run.stderr;
      const faults = faultsIn(report, run.status, runner, suite);
      console.log(faults.length === 0 ? 'ok    ' : 'FAILED', suite.file, 'under node', command);
      if (faults.length === 0) continue;
      console.error([report, ...faults].join('\n'));
      process.exitCode = 1;
    }
  }
}
