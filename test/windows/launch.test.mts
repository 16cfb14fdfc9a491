import { rejects } from 'node:assert/strict';
import childProcess from 'node:child_process';
import { existsSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { windows } from '../support/platforms.mts';
import { leftBehindBy } from './programs.mts';

const node = (script, options) =>
  launch(process.execPath, ['-e', script], { timeout: 30_000, ...options });

function isRunning(pid) {
  try {
    return process.kill(pid, 0);
  } catch {
    return false;
  }
}

windows.describe('launch on Windows', () => {
  it('tells stdout, stderr and the terminal apart on one console', async () => {
    const app = node(`
        console.log('out  \\n\\n' + 'wide '.repeat(30));
        fs.writeSync(fs.openSync(String.raw\`\\\\.\\CONOUT$\`, 'r+'), 'tty\\n');
        process.stderr.write('Name? ');
        process.exitCode = fs.readSync(0, Buffer.alloc(99));`);
    expect(await app.expect('out')).to.equal('stdout');
    expect(await app.expect('tty')).to.equal('terminal');
    expect(await app.expect('Name? ')).to.equal('stderr');
    app.send('Ada\n');
    expect(await app.wait()).to.deep.equal({
      stdout: `out  \n\n${'wide '.repeat(30)}\n`,
      stderr: 'Name? ',
      echo: 'tty\nAda\n',
      exitCode: 'Ada\r\n'.length,
      signal: null,
    });
  });

  it('keeps lines apart past the first screenful when the console blanks each new row', async () => {
    const text = ['a', 'b', 'c', 'short', 'x'.repeat(19), 'y'.repeat(17), 'z'.repeat(30)].join(
      '\n',
    );
    // Wine blanks no row by itself, so the program blanks all that is below the first screenful.
    const script = `import ctypes
kernel = ctypes.windll.kernel32
screen, count = ctypes.c_void_p(kernel.GetStdHandle(-11)), ctypes.byref(ctypes.c_ulong())
assert kernel.FillConsoleOutputCharacterW(screen, ord(' '), 2000, 3 << 16, count)
print(${JSON.stringify(text)})`;
    const app = launch('python', ['-c', script], { columns: 20, rows: 3, timeout: 30_000 });
    expect(await app.wait()).to.include({ stdout: `${text}\n`, stderr: '' });
  });

  it('drives an inquirer menu on a shared terminal, and never shows a garbled screen', async () => {
    const script = `require('@inquirer/prompts')
      .select({ message: 'Colour?', choices: ['red', 'green', 'blue'] })
      .then((colour) => console.log('You chose', colour));`;
    const app = node(script, { sharedTerminal: true });
    await app.expect('blue');
    app.press('down', 'enter');
    await app.expect('You chose green');
    expect((await app.wait()).exitCode).to.equal(0);
    // Wine's console does not act on escape sequences.
    const screen = await app.screen().catch(({ code }) => code);
    expect(screen).to.match(/^(?:. Colour\? green\nYou chose green|ENOTSUP)$/);
  });

  it('shows the last rows on the screen, and only of a shared terminal', async () => {
    const script = 'for (let row = 1; row < 10; row++) console.log("row" + row)';
    const app = node(script, { sharedTerminal: true, rows: 4 });
    await app.expectScreen('row9');
    expect((await app.wait()).exitCode).to.equal(0);
    expect(await app.screen()).to.equal('row7\nrow8\nrow9');
    await rejects(node(script).screen(), { code: 'ENOTSUP', message: /sharedTerminal/ });
  });

  it('sets the width and the variables', async () => {
    const script = 'console.log(process.stdout.columns + process.env.ADDED)';
    const { stdout } = await node(script, { columns: 40, env: { ADDED: 'é' } }).wait();
    expect(stdout).to.equal('40é\n');
  });

  it('kills a program that times out', async () => {
    const app = node('for (;;);', { timeout: 50 });
    await rejects(app.expect('never'), { name: 'TimeoutError' });
    expect((await app.wait()).signal).to.equal('SIGKILL');
  });

  it('leaves no detached descendant behind', async () => {
    const { stdout } = await node(`
        const options = { detached: true, stdio: 'ignore' };
        const child = child_process.spawn(process.execPath, ['-e', 'setInterval(Date, 99)'], options);
        child.unref();
        console.log(String(child.pid));`).wait();
    expect(stdout).to.match(/^\d+\n$/);
    while (isRunning(Number(stdout))) await new Promise(setImmediate);
  });

  for (const ending of ['', 'process.exit()', 'throw new Error()']) {
    it(`leaves no folder when the test run ends ${ending && `by ${ending}`}`, async () => {
      const script = `
          const endless = ['-e', 'console.log("up"); setInterval(Date, 99)'];
          const options = { stdout: 'file', timeout: 30_000 };
          const app = require('pyinput/testing').launch(process.execPath, endless, options);
          app.expect('up').then(() => { console.log(String(fs.readdirSync(os.tmpdir()).length)); ${ending} });`;
      const left = await leftBehindBy(async (env) => {
        const { stdout, stderr } = await node(script, { env }).wait();
        expect(stdout, stderr).to.equal('1\n');
        expect(stderr).to.not.include('pyinput:');
      });
      expect(left).to.eql([]);
    });
  }

  for (const [fault, spawnHost, message] of [
    [
      'gets no console',
      (spawn, command, args, options) => spawn(command, args, { ...options, detached: true }),
      /^cannot launch .*: no screen buffer/,
    ],
    [
      'is refused',
      () => expect.fail('spawn UNKNOWN'),
      /^cannot launch .* its console .*: spawn UNKNOWN$/,
    ],
  ]) {
    it(`says so when the process for its console ${fault}, and leaves no folder`, () => {
      const { spawn } = childProcess;
      const folders = [];
      childProcess.spawn = (command, args, options) => {
        folders.push(args.at(-1));
        return spawnHost(spawn, command, args, options);
      };
      try {
        expect(() => node('')).to.throw(message);
      } finally {
        childProcess.spawn = spawn;
      }
      expect(folders.map(existsSync)).to.eql([false]);
    });
  }

  it('says why a program cannot start, and what Windows cannot give', () => {
    expect(() => launch('no-such-program'))
      .to.throw('cannot launch "no-such-program": No such file or directory')
      .with.property('code', 'ENOENT');
    expect(() => node('', { terminal: false }))
      .to.throw('without a terminal')
      .with.property('code', 'ENOTSUP');
  });
});
