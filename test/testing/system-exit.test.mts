import { rejects, throws } from 'node:assert/strict';
import { exit } from 'node:process';
import { expect } from 'chai';
import { ask } from 'pyinput';
import { mockInput, stdioMgr, SystemExit } from 'pyinput/testing';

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
    process.exitCode = 4;
    try {
      throws(() => stdioMgr(() => process.exit()), exitWith(4));
    } finally {
      process.exitCode = undefined;
    }
  });

  it('is thrown by an exit that was imported earlier, with no listener run', () => {
    const listener = () => expect.fail('an exit listener ran');
    process.prependListener('exit', listener);
    throws(() => stdioMgr(() => exit(5)), exitWith(5));
    process.off('exit', listener);
    throws(() => stdioMgr(() => exit()), exitWith(0));
    expect(process.exitCode).to.equal(undefined);
  });

  it('is not taken for a wrong answer', () => {
    throws(() => mockInput('quit', () => ask('? ', () => process.exit(6))), exitWith(6));
  });

  it('leaves a code that is no integer a TypeError', () => {
    expect(() => stdioMgr(() => process.exit('bad'))).to.throw(TypeError, "integer, not 'bad'");
  });
});
