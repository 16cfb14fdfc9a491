// Runs the jest and vitest configurations of docs/migrating.md, as they are printed there.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect } from 'chai';
import { install, pack, userEnvironment } from '../../scripts/packed.mts';

const page = readFileSync('docs/migrating.md', 'utf8');

const RUNNERS = {
  jest: {
    config: 'jest.config.cjs',
    args: ['--runInBand'],
    testFile: 'app.test.cjs',
    load: (names, from) => `const ${names} = require('${from}');`,
    mock: "module.exports = { question: () => 'mocked' };",
  },
  vitest: {
    config: 'vitest.config.mjs',
    args: ['run', '--globals'],
    testFile: 'app.test.mjs',
    load: (names, from) => `import ${names} from '${from}';`,
    mock: "export default { question: () => 'mocked' };",
  },
};

describe("the manual's configurations", function () {
  this.timeout(600_000);
  let project;

  before(() => {
    project = install([pack(), 'jest@30.5.2', 'vitest@3.2.7', 'vite@6.4.6']);
  });

  for (const [name, { config, args, testFile, load, mock }] of Object.entries(RUNNERS)) {
    const samples = page.matchAll(new RegExp(`title=${config}\n([^]*?)\`\`\``, 'g'));
    const [toMock, toDropIns] = Array.from(samples, ([, source]) => source);

    /** Runs one test in a project of its own, first with no configuration and then with this one. */
    function expectNeeded(folder, configuration, files) {
      const cwd = join(project, `${name}-${folder}`);
      for (const [file, source] of Object.entries({ 'package.json': '{}', ...files })) {
        mkdirSync(dirname(join(cwd, file)), { recursive: true });
        writeFileSync(join(cwd, file), source);
      }
      const env = { ...userEnvironment(), PYINPUT_POLICY: 'cpython' };
      const command = [join(project, 'node_modules/.bin', name), ...args];
      const run = () => spawnSync(process.execPath, command, { cwd, env, encoding: 'utf8' });
      expect(run().status, 'without the configuration').to.equal(1);
      writeFileSync(join(cwd, config), configuration);
      const { status, stdout, stderr } = run();
      expect(status, stdout + stderr).to.equal(0);
    }

    it(`keep a manual mock on under ${name}, after the import is renamed`, () => {
      expectNeeded('mock', toMock, {
        '__mocks__/readline-sync.js': mock,
        [testFile]: `${load('rs', 'pyinput/readline-sync')}
          ${load('{ mockInput }', 'pyinput/testing')}
          test('asks', () => expect(mockInput('real', () => rs.question())).toBe('mocked'));`,
      });
    });

    it(`give the drop-ins for the old names under ${name}`, () => {
      expectNeeded('names', toDropIns, {
        [testFile]: `${load('rs', 'readline-sync')}
          ${load('create', 'prompt-sync')}
          ${load('{ mockInput }', 'pyinput/testing')}
          const ask = () => [rs.keyInYN(), create()('Name? ')];
          test('asks', () => expect(mockInput(['yes', 'Ada'], ask)).toEqual([true, 'Ada']));`,
      });
    });
  }
});
