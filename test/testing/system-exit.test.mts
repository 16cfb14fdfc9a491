import { rejects, throws } from 'node:assert/strict';
import { exit } from 'node:process';
import { createInterface } from 'node:readline';
import { setImmediate as turn } from 'node:timers/promises';
import { expect } from 'chai';
import { ask } from 'pyinput';
import { mockInput, stdioMgr, SystemExit } from 'pyinput/testing';
import { run as runProgram } from '../support/program.mts';

const exitWith = (code) => (error) => error instanceof SystemExit && error.code === code;

describe('SystemExit', () => {
  it('is thrown by process.exit() in stdioMgr and mockInput, traced to its caller', async () => {
    throws(() => stdioMgr(() => process.exit()), { name: 'SystemExit', code: 0 });
    throws(() => stdioMgr(() => process.exit('3')), exitWith(3));
    throws(() => stdioMgr(() => process.exit(1)), { stack: /^.*\n.*system-exit\.test\.m[jt]s/ });
    const later = async () => process.exit(await Promise.resolve(2));
    await rejects(mockInput('a', later), exitWith(2));
  });

  it('takes process.exitCode when no code is given', () => {
    throws(() => stdioMgr(() => ((process.exitCode = 4), process.exit())), exitWith(4));
  });

  const forever = () => new Promise(() => {});
  for (const [where, start] of Object.entries({
    'a timer': () => setImmediate(() => process.exit(7)),
    'an async listener': () => setImmediate(async () => process.exit(7)),
    'a timer, by an exit that was imported earlier': () => setImmediate(() => exit(7)),
    "readline's close": () =>
      createInterface(process.stdin)
        .on('line', String)
        .on('close', () => process.exit(7)),
  })) {
    it(`rejects the scope when it comes from ${where}`, () =>
      rejects(
        stdioMgr('a\n', { processStdin: true }, () => (start(), forever())),
        exitWith(7),
      ));
  }

  it('rejects the innermost scope, even if the listener has just resolved its promise', () =>
    stdioMgr(async ({ output }) => {
      const main = () => new Promise((resolve) => setImmediate(() => (resolve(), process.exit(8))));
      await rejects(mockInput('a', main), exitWith(8));
      console.log('still captured');
      expect(output.getvalue()).to.equal('still captured\n');
    }));

  it('is thrown by an exit that was imported earlier, with no listener run', () => {
    const listener = () => expect.fail('an exit listener ran');
    process.prependListener('exit', listener);
    throws(() => stdioMgr(() => exit(5)), exitWith(5));
    process.off('exit', listener);
    throws(() => stdioMgr(() => exit()), exitWith(0));
    expect(process.exitCode).to.equal(undefined);
  });

  it('is thrown by an exit that was saved earlier, under a later wrapper of emit', async () => {
    const { reports } = await runProgram(({ attempt, report, require }) => {
      const saved = process.exit;
      const scope = () =>
        require('pyinput/testing').stdioMgr('', { processStdin: true }, async () => saved(7));
      return attempt(scope).then(report);
    });
    expect(reports).to.eql(['SystemExit: process.exit(7)']);
  });

  it('is not taken for a wrong answer', () => {
    throws(() => mockInput('quit', () => ask('? ', () => process.exit(6))), exitWith(6));
  });

  it('leaves a code that is no integer a TypeError', () => {
    expect(() => stdioMgr(() => process.exit('bad'))).to.throw(TypeError, "integer, not 'bad'");
  });
});

describe('process.exitCode', () => {
  afterEach(() => void (process.exitCode = undefined));

  it('starts unset in a scope, and is as it was afterwards', async () => {
    process.exitCode = 9;
    const swap = () => [process.exitCode, (process.exitCode = 1)];
    expect(stdioMgr(swap)).to.eql([undefined, 1]);
    expect(await mockInput('a', () => turn().then(swap))).to.eql([undefined, 1]);
    const scope = stdioMgr();
    const seen = swap();
    scope.restore();
    expect([seen, process.exitCode]).to.eql([[undefined, 1], 9]);
  });

  it('is kept apart for scopes that run side by side', async () => {
    const run = (code, turns) =>
      stdioMgr(async () => {
        await turn();
        process.exitCode = code;
        while (turns-- > 0) await turn();
        return process.exitCode;
      });
    expect(await Promise.all([run(1, 3), run(2, 1), run(3, 2)])).to.eql([1, 2, 3]);
    expect(process.exitCode).to.equal(undefined);
  });

  it('stands if it is set outside a scope that is open, as node:test does at a failure', async () => {
    const open = stdioMgr(async () => ((process.exitCode = 1), await turn(), await turn()));
    await turn();
    process.exitCode = 1;
    await open;
    expect(process.exitCode).to.equal(1);
  });
});
