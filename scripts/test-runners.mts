// Runs the testing kit under each runner, from the packed package, and reads the runner's report.
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { install, pack, userEnvironment } from './packed.mts';

const PINNED = ['mocha@12.0.3', 'jest@30.5.2', 'vitest@3.2.7', 'vite@6.4.6'];
const SUITE = resolve('test/testing/runners/suite.cjs');
// A second file makes jest start workers, or load the package again in one process.
const COPIES = ['first', 'second'];

const names: string[] = [];
createRequire(import.meta.url)(SUITE)((name: string) => names.push(name), {}, {}, {});
const failed = names.filter((name) => name.startsWith('fails')).length * COPIES.length;
const passed = names.length * COPIES.length - failed;

const EXPECTED_PER_COPY = [
  ...names,
  ...['console', 'write', 'sys'].map((way) => `visible-text from ${way}`),
];
// Once is enough for these, since vitest prints equal errors together.
const REASONS = ['deliberate rejection', 'SystemExit: process.exit(42)'];

const REQUIRED = `require('./suite.cjs')(it,
  require('pyinput'), require('pyinput/promises'), require('pyinput/testing'));`;
const importing = (runner: string): string => `import { it } from '${runner}';
  import * as core from 'pyinput';
  import * as promises from 'pyinput/promises';
  import * as kit from 'pyinput/testing';
  import suite from './suite.cjs';
  suite(it, core, promises, kit);`;

interface Runner {
  /** How its test files end, and what they hold. */
  suffix: string;
  source: string;
  /** Node's arguments for each way to run it. The test files follow. */
  commands: string[];
  summary: RegExp;
}

const RUNNERS: Runner[] = [
  {
    suffix: 'mocha.cjs',
    source: REQUIRED,
    commands: ['node_modules/.bin/mocha --timeout=30000'],
    summary: new RegExp(` ${passed} passing.*\\s+${failed} failing`),
  },
  {
    suffix: 'node.mjs',
    source: importing('node:test'),
    // With --import, both files and the reporter share one process.
    commands: ['--test --test-reporter=spec', '--test-reporter=spec --import'],
    summary: new RegExp(` pass ${passed}\\n. fail ${failed}\\n`),
  },
  {
    suffix: 'jest.test.js',
    source: REQUIRED,
    commands: ['--runInBand', '--maxWorkers=2'].map(
      (mode) => `node_modules/.bin/jest --verbose --no-cache --testTimeout=30000 ${mode}`,
    ),
    summary: new RegExp(`Tests: +${failed} failed, ${passed} passed`),
  },
  {
    suffix: 'vitest.test.mjs',
    source: importing('vitest'),
    commands: ['forks', 'threads'].map(
      (pool) =>
        `node_modules/.bin/vitest run --reporter=verbose --testTimeout=30000 --pool=${pool}`,
    ),
    summary: new RegExp(`Tests +${failed} failed \\| ${passed} passed`),
  },
];

function faultsIn(report: string, status: number | null, summary: RegExp): string[] {
  const isShort = (text: string): boolean => report.split(text).length - 1 < COPIES.length;
  const missing = [
    ...EXPECTED_PER_COPY.filter(isShort),
    ...REASONS.filter((text) => !report.includes(text)),
  ];
  return [
    ...(status ? [] : [`the exit status is ${status}, though tests failed`]),
    ...(summary.test(report) ? [] : [`no summary matches ${summary}`]),
    ...(report.includes('captured-text') ? ['captured output leaked'] : []),
    ...missing.map((text) => `"${text}" is missing`),
  ];
}

const cwd = install([pack(), '--ignore-scripts', ...PINNED]);
const env = { ...userEnvironment(), NO_COLOR: '1', FORCE_COLOR: undefined };
copyFileSync(SUITE, join(cwd, 'suite.cjs'));

for (const { suffix, source, commands, summary } of RUNNERS) {
  const files = COPIES.map((copy) => `./${copy}.${suffix}`);
  for (const file of files) writeFileSync(join(cwd, file), source);
  for (const command of commands) {
    const args = [...command.split(' '), ...files];
    const run = spawnSync(process.execPath, args, { cwd, env, encoding: 'utf8', timeout: 180_000 });
    const report = run.stdout + run.stderr;
    const faults = faultsIn(report, run.status, summary);
    console.log(faults.length === 0 ? 'ok    ' : 'FAILED', 'node', command);
    if (faults.length === 0) continue;
    console.error([report, ...faults].join('\n'));
    process.exitCode = 1;
  }
}
