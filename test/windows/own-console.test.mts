// getpass() and the tty policy, which find the console whatever the standard streams are.
import { spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { closeSync, openSync } from 'node:fs';
import { createServer } from 'node:net';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { windows } from '../support/platforms.mts';
import { program } from './programs.mts';

/** What a script prints when its stderr is a pipe of this name, and it has no console stream. */
async function runWithStderrNamed(name, script) {
  const path = `\\\\.\\pipe\\${name}`;
  const server = createServer((socket) => socket.resume()).listen(path);
  await once(server, 'listening');
  const stderr = openSync(path, 'w');
  const child = spawn(process.execPath, ['-e', script], { stdio: ['pipe', 'pipe', stderr] });
  closeSync(stderr);
  child.stdin.end('data\n');
  return text(child.stdout).finally(() => server.close());
}

windows.describe('opening the Windows console', () => {
  it('asks for a password there even if Node cannot open it, and leaves stdin alone', async () => {
    const app = program(
      `const fs = require('fs'), { openSync } = fs;
      fs.openSync = (path, ...rest) => openSync(/CON(IN|OUT)/.test(path) ? 'none/none' : path, ...rest);
      attempt(getpass);
      attempt(input);`,
      { stdin: 'pipe', input: 'data\n' },
    );
    expect(await app.answer('Password: ', 'secret\r')).to.equal('terminal');
    expect(await app.results()).to.deep.equal(['secret', 'data']);
  });

  it('asks there from a worker, twice and with no warning', async () => {
    const app = program(
      `const { Worker } = require('worker_threads');
      new Worker(\`const { getpass } = require('pyinput');
        require('worker_threads').parentPort.postMessage(getpass('1? ') + getpass('2? '));\`,
        { eval: true }).on('message', (answers) => results.push(answers));`,
      { stdin: 'null', stderr: 'pipe' },
    );
    await app.answer('1? ', 'a\r');
    await app.answer('2? ', 'b\r');
    expect(await app.results()).to.deep.equal(['ab']);
    expect(app.output.stderr).to.equal('');
  });

  const ask = `const { getpass, input, print } = require('pyinput');
    try { getpass('', { timeout: 0 }); } catch (error) { print(error.code, error.message); }`;

  for (const [system, end] of [
    ['msys', 'to-master'],
    ['cygwin', 'to-master-nat'],
  ]) {
    needsAddon('Git Bash').it(
      `refuses a password at the pipe that ${system} has for a terminal`,
      async () => {
        const name = `${system}-${randomBytes(8).toString('hex')}-pty0-${end}`;
        const output = await runWithStderrNamed(name, `${ask} print(input());`);
        expect(output).to.match(/^ENOTTY this terminal is a pipe.*winpty.*\ndata\n$/);
      },
    );
  }

  it("does not take a pipe of Git Bash's pipeline for its terminal", async () => {
    const name = `msys-${randomBytes(8).toString('hex')}-1234-pipe-0x1`;
    const output = await runWithStderrNamed(name, `${ask} print('over');`);
    expect(output)
      .to.match(/over\n$/)
      .and.not.to.include('ENOTTY');
  });
});
