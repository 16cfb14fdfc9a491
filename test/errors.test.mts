import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { runInNewContext } from 'node:vm';
import { expect } from 'chai';
import * as pyinput from 'pyinput';
import { launch } from 'pyinput/testing';
import { PIPES, ROOT, run } from './support/program.mts';

const PARENTS = {
  EOFError: null,
  KeyboardInterrupt: null,
  RuntimeError: null,
  ValueError: null,
  OSError: null,
  TimeoutError: 'OSError',
  UnicodeDecodeError: 'ValueError',
  UnicodeEncodeError: 'ValueError',
};
const NAMES = Object.keys(PARENTS);

/** The package as a test runner's sandbox would load it: afresh, with its own globals. */
function loadInSandbox() {
  const path = `${ROOT}dist/core.js`;
  const sandbox = { module: {}, require: createRequire(path), __dirname: `${ROOT}dist`, Buffer };
  sandbox.process = Object.create(process, {
    stdin: {},
    stdout: {},
    stderr: {},
    moduleLoadList: { value: [''] },
  });
  runInNewContext(readFileSync(path, 'utf8'), sandbox);
  return sandbox.module.exports;
}

describe('the errors', () => {
  it("have their names and Python's hierarchy, across sandboxes too", () => {
    const foreign = loadInSandbox();
    expect(foreign.EOFError).not.to.equal(pyinput.EOFError);
    for (const [name, parent] of Object.entries(PARENTS)) {
      expect(new pyinput[name]('why'))
        .to.be.an.instanceOf(Error)
        .and.include({ name, message: 'why' });
      const matches = NAMES.filter((other) => new foreign[name]() instanceof pyinput[other]);
      expect(matches).to.have.members(parent ? [name, parent] : [name]);
    }
  });

  it('can be extended', () => {
    class Mine extends pyinput.ValueError {}
    const checks = [new Mine(), new pyinput.ValueError(), null].map(
      (value) => value instanceof Mine,
    );
    expect([...checks, new Mine() instanceof pyinput.ValueError]).to.eql([
      true,
      false,
      false,
      true,
    ]);
  });

  for (const [entry, call, message] of [
    ['pyinput', 'input()', 'EOFError: EOF when reading a line'],
    ['pyinput/promises', 'input()', 'EOFError: EOF when reading a line'],
    ['pyinput', 'open("missing")', "OSError: .*'missing'"],
    [
      'pyinput',
      'print(py.sys.stdout.reconfigure({ encoding: "ascii" }), "é")',
      'UnicodeEncodeError: .*',
    ],
  ]) {
    it(`lead to the user's line when uncaught, from ${call} of ${entry}`, async () => {
      const source = `import * as py from '${entry}';\nasync function mine() { await py.${call}; }\nawait mine();`;
      const args = ['--input-type=module', '-e', source];
      const app = launch(process.execPath, args, { ...PIPES, input: '', cwd: ROOT });
      const { stderr, exitCode } = await app.wait();
      expect(stderr).to.match(new RegExp(`${message}\\r?\\n +at (async )?mine \\(.*:2:\\d+\\)`));
      expect([exitCode, stderr.includes('dist')]).to.eql([1, false]);
    });
  }

  it('do not end the process by SIGINT when an uncaughtException listener takes them', async () => {
    const { exitCode } = await run(({ KeyboardInterrupt }) => {
      process.on('uncaughtException', () => process.exit(7));
      throw new KeyboardInterrupt();
    });
    expect(exitCode).to.equal(7);
  });
});
