import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { windows } from '../support/platforms.mts';
import { program } from './programs.mts';

windows.describe('with redirected streams on Windows', () => {
  for (const stdin of ['pipe', 'file']) {
    it(`accepts every line end from a ${stdin}, and Ctrl-Z as data`, async () => {
      const input = 'a\r\nb\nc\r\x1a\r\né';
      const app = program('for (let i = 0; i < 6; i++) attempt(input);', { stdin, input });
      expect(await app.results()).to.deep.equal(['a', 'b', 'c', '\x1a', 'é', 'EOFError']);
      expect(app.output.stderr).to.equal('');
    });

    it(`leaves the rest of a ${stdin} to the next reader with readAhead: false`, async () => {
      const app = program(
        `sys.stdin.reconfigure({ readAhead: false });
          attempt(input);
          const rest = Buffer.alloc(99);
          results.push(rest.toString('utf8', 0, require('fs').readSync(0, rest)));`,
        { stdin, input: 'one\r\ntwo\r\n' },
      );
      expect(await app.results()).to.deep.equal(['one', 'two\r\n']);
    });

    it(`copies 5,000 lines from a ${stdin} to a ${stdin}, untranslated`, async () => {
      const input = `${'日本 x'.repeat(10)}\n`.repeat(5000);
      const app = program('attempt(() => { for (;;) print(input()); });', {
        stdin,
        stdout: stdin,
        input,
      });
      expect(await app.results()).to.deep.equal(['EOFError']);
      expect(app.output.stdout === input).to.equal(true);
    });
  }

  it('takes NUL for a terminal, as CPython does', async () => {
    const app = program("attempt(() => input('? '));", { stdin: 'null', stderr: 'file' });
    expect(await app.results()).to.deep.equal(['EOFError']);
    expect(app.output).to.include({ stdout: '', stderr: '? ' });
  });

  it('opens NUL and the console by their names', async () => {
    const app = program(
      `const { open } = require('pyinput');
        print.with({ file: open('nul', 'w'), flush: true })('lost');
        attempt(() => open('NUL').read());
        attempt(() => input('? ', { stdin: open('CON'), stdout: open('CONOUT$', 'w') }));`,
      { stdin: 'null', stdout: 'null' },
    );
    expect(await app.answer('? ', 'typed\r')).to.equal('terminal');
    expect(await app.results()).to.deep.equal(['', 'typed']);
  });

  it('keeps an unfinished line of a pipe through timeouts and Ctrl-C', async () => {
    const app = program(
      `attempt(() => input('1? '));
        attempt(() => input('', { timeout: 100 }));
        await attemptAsync(promises.input('', { timeout: 100 }));
        attempt(() => input('2? '));
        await attemptAsync(promises.input('3? '));
        attempt(input);`,
      { stdin: 'pipe' },
    );
    await app.answer('1? ', 'one\nha');
    await app.answer('2? ', '\x03');
    await app.answer('3? ', 'lf\n');
    app.end();
    expect(await app.results()).to.deep.equal([
      'one',
      'TimeoutError',
      'TimeoutError',
      'KeyboardInterrupt',
      'half',
      'EOFError',
    ]);
  });

  it('times out on a pipe that process.stdin is waiting on, then hands it back', async () => {
    const app = program(
      `process.stdin.on('data', (data) => results.push(String(data)));
        await new Promise(setImmediate);
        attempt(() => input('', { timeout: 100 }));
        print('? ');`,
      { stdin: 'pipe' },
    );
    await app.answer('? ', 'data\n');
    app.end();
    expect(await app.results()).to.deep.equal(['TimeoutError', 'data\n']);
  });

  it('times out, reads and writes on overlapped pipes that Node has open too', async () => {
    const script = `const { input, print } = require('pyinput');
        process.stdin, process.stdout;
        try { input('', { timeout: 100 }); } catch (error) { print(error.name); }
        print(input().repeat(100000));
        setImmediate(() => console.log('end'));`;
    const child = spawn(process.execPath, ['-e', script], { stdio: 'overlapped' });
    child.stdout.once('data', () => child.stdin.end('ab\n'));
    let output = '';
    child.stdout.on('data', (data) => (output += data));
    expect(await once(child, 'close')).to.deep.equal([0, null]);
    expect(output === `TimeoutError\n${'ab'.repeat(100000)}\nend\n`).to.equal(true);
  });

  for (const stdin of ['pipe', 'tty']) {
    it(`uses no processor time while it waits on a ${stdin}`, async () => {
      const app = program(
        `try { input('', { timeout: 1 }); } catch {}
          const before = process.cpuUsage();
          attempt(() => input('', { timeout: 1000 }));
          const { user, system } = process.cpuUsage(before);
          results.push(user + system);`,
        { stdin },
      );
      const [outcome, microseconds] = await app.results();
      expect(outcome).to.equal('TimeoutError');
      expect(microseconds).to.be.below(200_000);
    });
  }

  it('says that there is no terminal to a process without a console', async () => {
    const wiring = { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe', terminal: false };
    const app = program("attempt(() => input('', { policy: 'tty' })); attempt(getpass);", {
      ...wiring,
      input: 'secret\r\n',
    });
    expect(await app.results()).to.deep.equal(['OSError', 'secret']);
    expect(app.output.stderr).to.include('Warning');
  });
});
