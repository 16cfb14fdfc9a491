// What reaches the real streams, which only a child process can show.
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { ROOT, scratchFile } from '../support/program.mts';

const IMPORTS = `
  const { print, StringIO, sys } = require('pyinput');
  const { mockInput, redirectStdout, stdioMgr } = require('pyinput/testing');`;

const node = (script, options) =>
  launch(process.execPath, ['-e', script], { stdout: 'pipe', stderr: 'pipe', ...options }).wait();

const CASES = {
  'get what is written to anything kept from inside a scope': {
    script: `const kept = stdioMgr(({ stdout }) => {
      const file = sys.stdout;
      const write = process.stdout.write.bind(process.stdout);
      return { file, stdout, write, log: console.log, own: new console.Console(process.stdout) };
    });
    kept.file.write('1');
    print.with({ file: kept.stdout, flush: true })(2);
    kept.write('3');
    kept.log(4);
    kept.own.log(5);
    sys.stdout = kept.file;
    print(6, kept.stdout.getvalue().length, kept.file.isatty());`,
    stdout: '12\n34\n5\n6 0 false\n',
  },
  'get what a redirect to the originals sends them from inside a capture': {
    script: `stdioMgr(() => {
      for (const file of [sys.__stdout__, process.stdout, process.stderr]) {
        redirectStdout(file, () => (print(1), console.log(2), process.stdout.write('3')));
      }
      console.log('captured');
    });`,
    stdout: '1\n2\n31\n2\n3',
    stderr: '1\n2\n3',
  },
  'get what flows through a pipe that was connected before the scope': {
    script: `const tee = new (require('node:stream').PassThrough)();
    tee.pipe(process.stdout);
    redirectStdout(tee);
    console.log('once');`,
    stdout: 'once\n',
  },
  'get the report of an error that a scope did not catch': {
    script: `process.on('uncaughtException', ({ message }) => (console.log(message), process.exit(3)));
    stdioMgr(() => new Promise(() => setImmediate(() => { throw new Error('lost'); })));`,
    stdout: 'lost\n',
    exitCode: 3,
  },
  'see the process end normally with a scope left open': {
    script: `process.on('exit', () => sys.__stdout__.write('bye'));
    stdioMgr();
    console.log('captured');`,
    stdout: 'bye',
  },
  'see process.exit() work under a redirect, and beside a callback scope': {
    script: `mockInput('a', () => new Promise(() => {}));
    redirectStdout(new StringIO(), () => process.exit(7));`,
    exitCode: 7,
  },
};

describe('the real streams', () => {
  for (const [promise, { script, ...expected }] of Object.entries(CASES)) {
    it(promise, async () => {
      const quiet = { stdout: '', stderr: '', exitCode: 0 };
      expect(await node(IMPORTS + script)).to.include({ ...quiet, ...expected });
    });
  }

  it('lend a capture no colour when they are terminals', async () => {
    const script = `${IMPORTS} const { log } = console;
      print(stdioMgr(({ output }) => (log(1), console.log(2), JSON.stringify(output.getvalue()))));`;
    const env = { TERM: 'xterm-256color', CI: undefined, FORCE_COLOR: undefined };
    expect((await node(script, { stdout: 'tty', env })).stdout.trim()).to.equal('"1\\n2\\n"');
  });

  it('are left alone by loading the kit, and process.stdin by using it too', async () => {
    const script = `
      const { deepEqual } = require('node:assert/strict');
      Object.defineProperty(process, 'stdin', { get: () => process.reallyExit(9) });
      const { input, StringIO } = require('pyinput');
      const state = () => [
        [process, process.stdout, process.stderr, console].map((owner) =>
          Object.values(Object.getOwnPropertyDescriptors(owner)).map((each) => each.get ?? each.value)),
        process.eventNames(),
      ];
      const before = state();
      const kit = require('pyinput/testing');
      deepEqual(state(), before);
      kit.stdioMgr('a\\n', () => input());
      kit.mockInput('a', () => input());
      kit.redirectStdin(new StringIO('a\\n'), () => input());`;
    expect(await node(script)).to.include({ stderr: '', exitCode: 0 });
  });
});

describe('a question for a person during a test run', () => {
  for (const [way, [flags, source]] of Object.entries({
    'the tty policy, under node --test': [
      ['--test'],
      `require('node:test').test('lamp', () => assert(confirm('Is the lamp on?', { policy: 'tty' })));`,
    ],
    'the original streams, inside stdioMgr': [
      [],
      `const person = { stdin: sys.__stdin__, stdout: sys.__stdout__, stderr: sys.__stderr__ };
      require(${JSON.stringify(`${ROOT}dist/testing.js`)}).stdioMgr(() => assert(confirm('Is the lamp on?', person)));`,
    ],
  })) {
    it(`reaches the terminal through ${way}`, async () => {
      const file = `${scratchFile()}.cjs`;
      const imports = `const assert = require('assert'), { confirm, sys } = require(${JSON.stringify(ROOT)});`;
      writeFileSync(file, imports + source);
      const app = launch(process.execPath, [...flags, file], { timeout: 50_000 });
      await app.expect('Is the lamp on? [y/n] ');
      app.send('y\n');
      const { exitCode, transcript } = await app.wait();
      expect(exitCode, transcript).to.equal(0);
    });
  }
});
