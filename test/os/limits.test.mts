// Shows that the manual's table tells the truth about the limits that no other test meets.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { envWithoutAddon } from '../support/addon.mts';
import { ENDED_BY_CTRL_C, linux, windows } from '../support/platforms.mts';
import { converse, ROOT, sourceOf } from '../support/program.mts';

/** Node gives a child process sockets for its standard streams, where a shell gives it pipes. */
const startOnSockets = (main, env) =>
  spawn(process.execPath, ['-e', sourceOf(main)], { cwd: ROOT, env: { ...process.env, ...env } });

linux.describe('without the addon', () => {
  it('Ctrl-C ends the process while a prompt is being written to a socket', async () => {
    const child = startOnSockets(
      ({ attempt, input }) => attempt(() => input('x'.repeat(10_000_000))),
      envWithoutAddon('Ctrl-C between reads'),
    );
    await once(child.stdout, 'readable');
    child.kill('SIGINT');
    expect(await once(child, 'exit')).to.eql([null, 'SIGINT']);
  });

  it("Ctrl-C at a plain input() ends the process under Node's permission model", async () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const { reports, signal } = await converse(
      ({ attempt, input, report }) => report(attempt(() => input('? '))),
      [['? ', '\x03']],
      { flags: [flag, '--allow-fs-read=*'], env: envWithoutAddon('Permission model') },
    );
    expect([reports, signal]).to.eql([[], 'SIGINT']);
  });
});

windows.describe('without the addon', () => {
  // Node's watchdog would take Ctrl-Break too. Under Wine, no program could be sent that key.
  it("a SIGBREAK listener leaves the console's signals to Node", async () => {
    const result = await converse(
      ({ attempt, input, report }) => {
        process.on('SIGBREAK', report);
        report(attempt(() => input('? ')));
      },
      [['? ', '\x03']],
      { env: envWithoutAddon('Ctrl-Break') },
    );
    expect(result).to.deep.include({ reports: [], stderr: '? ', ...ENDED_BY_CTRL_C });
  });

  it('Ctrl-C ends the process while it blocks on a pipe', async () => {
    const result = await converse(
      ({ attempt, input, report }) => report(attempt(() => input('? '))),
      [['? ', '\x03']],
      { stdin: 'pipe', stdout: 'pipe', env: envWithoutAddon('Windows pipes') },
    );
    expect(result).to.deep.include({ reports: [], stderr: '', ...ENDED_BY_CTRL_C });
  });
});
