import { expect } from 'chai';
import { ENDED_BY_CTRL_C, windows } from '../support/platforms.mts';
import { program } from './programs.mts';

const LEFT = '\x1b[D';
const UP = '\x1b[A';

/** Each form, as the source of a statement that records one question's outcome. */
const FORMS = {
  blocking: (call) => `attempt(() => ${call});`,
  promise: (call) => `await attemptAsync(promises.${call});`,
};

windows.describe('at a Windows console', () => {
  it('shows and reads any text, whatever the code page', async () => {
    const app = program("attempt(() => input('名前は? ')); print('é日本');");
    expect(await app.answer('名前は? ', 'é日本😀\r')).to.equal('stderr');
    expect(await app.results()).to.deep.equal(['é日本😀']);
    expect(app.output.stdout).to.equal('é日本\n');
  });

  it("keeps the console's own editing and history", async () => {
    const app = program("attempt(() => input('1? ')); attempt(() => input('2? '));");
    await app.answer('1? ', 'abx\x7fc\r');
    await app.answer('2? ', `${UP}\r`);
    expect(await app.results()).to.deep.equal(['abc', 'abc']);
  });

  it('reads a line of 20,000 characters', async () => {
    const app = program("attempt(() => input('? ') === 'x😀y'.repeat(5000));");
    await app.answer('? ', `${'x😀y'.repeat(5000)}\r`);
    expect(await app.results()).to.deep.equal([true]);
  });

  it('ends input at a line that starts with Ctrl-Z, and then reads again', async () => {
    const app = program('for (let i = 0; i < 3; i++) attempt(input);', {
      input: '\x1arest\ra\x1ab\rnext\r',
    });
    expect(await app.results()).to.deep.equal(['EOFError', 'a\x1ab', 'next']);
  });

  it('ends as Ctrl-C ends a program when KeyboardInterrupt is not caught', async () => {
    const app = program("input('? ');");
    await app.answer('? ', '\x03');
    expect(await app.wait()).to.include({ exitCode: null, signal: 'SIGINT' });
    expect(app.output.stderr).to.include('KeyboardInterrupt');
  });

  it('leaves Ctrl-C to Node between calls', async () => {
    const app = program("input(); print('busy'); for (;;);", { input: '\r' });
    await app.answer('busy', '\x03');
    expect(await app.wait()).to.include({ stdout: 'busy\n', stderr: '', ...ENDED_BY_CTRL_C });
  });

  for (const [form, ask] of Object.entries(FORMS)) {
    describe(`the ${form} form`, () => {
      it('throws on Ctrl-C, and forgets the unfinished line', async () => {
        const app = program(ask("input('1? ')") + ask("input('2? ')"));
        await app.answer('1? ', 'half');
        await app.answer('half', '\x03', { from: 'terminal' });
        await app.answer('2? ', 'whole\r');
        expect(await app.results()).to.deep.equal(['KeyboardInterrupt', 'whole']);
      });

      it('reads on when a SIGINT listener returns', async () => {
        const app = program(`process.on('SIGINT', () => print('heard')); ${ask("input('? ')")}`);
        await app.answer('? ', '\x03');
        await app.answer('heard', 'def\r');
        expect(await app.results()).to.deep.equal(['def']);
        expect(app.output).to.include({ stdout: 'heard\n', stderr: '? ' });
      });

      it('times out without a new line, and leaves the keyboard to the next reader', async () => {
        const app = program(
          `${ask("input('', { timeout: 300 })")}
            print('late');
            results.push(require('fs').readSync(0, Buffer.alloc(99)));`,
          { input: 'half' },
        );
        await app.answer('late', 'x\r');
        expect(await app.results()).to.deep.equal(['TimeoutError', 'x\r\n'.length]);
        expect(app.output.echo).to.equal('halfx\n');
      });

      it('asks for a password at the console while stdin is piped', async () => {
        const app = program(ask('getpass()') + ask('input()') + ask('getpass("Again: ")'), {
          stdin: 'pipe',
          input: 'data\r\n',
        });
        expect(await app.answer('Password: ', `s3x\x7f${LEFT}😀\r`)).to.equal('terminal');
        await app.expect('Again: ');
        app.end();
        expect(await app.results()).to.deep.equal(['s3😀', 'data', 'EOFError']);
        expect(app.output.echo).to.equal('Password: \nAgain: ');
      });

      it('names keys, and leaves the ones typed ahead for a line', async () => {
        const app = program(ask('readKey()').repeat(4) + ask('input()') + ask('input()'), {
          input: `${UP}😀\x7f\rline\rnext\r`,
        });
        const [up, emoji, backspace, enter, ...lines] = await app.results();
        expect([up.name, emoji.sequence, backspace.name, enter.name, ...lines]).to.deep.equal([
          'up',
          '😀',
          'backspace',
          'return',
          'line',
          'next',
        ]);
      });

      it('takes the next line after node:readline has been closed', async () => {
        const app = program(`
            const lines = require('readline/promises').createInterface(process.stdin, process.stdout);
            results.push(await lines.question('1? '));
            lines.close();
            ${ask("input('2? ')")}`);
        await app.answer('1? ', 'one\r');
        await app.answer('2? ', 'two\r');
        expect(await app.results()).to.deep.equal(['one', 'two']);
      });

      it('takes turns with a flowing process.stdin', async () => {
        const app = program(`
            process.stdin.on('data', (data) => { results.push(String(data)); process.stdin.pause(); });
            await new Promise(setImmediate);
            ${ask("input('1? ')")}
            print('2? ');`);
        await app.answer('1? ', 'one\r');
        await app.answer('2? ', 'two\r');
        expect(await app.results()).to.deep.equal(['one', 'two\r\n']);
      });
    });
  }

  it('reads a line, with echo, at a console that was left raw', async () => {
    const app = program(`
        process.stdin.setRawMode(true);
        attempt(() => input('? '));
        print('key');
        results.push(require('fs').readSync(0, Buffer.alloc(1)));`);
    await app.answer('? ', 'abc\r');
    await app.answer('key', 'k');
    expect(await app.results()).to.deep.equal(['abc', 1]);
    expect(app.output.echo).to.equal('abc\n');
  });

  it('gives the keyboard back when a waiting worker is terminated', async () => {
    const app = program(`
        const source = "require('pyinput').input('1? ')";
        const worker = new (require('worker_threads').Worker)(source, { eval: true });
        await new Promise((resolve) => process.once('SIGINT', resolve));
        await worker.terminate();
        attempt(() => input('2? '));`);
    await app.answer('1? ', '\x03');
    await app.answer('2? ', 'main\r');
    expect(await app.results()).to.deep.equal(['main']);
  });

  it('puts the prompt where each policy says', async () => {
    const places = { repl: 'stdout', stdout: 'stdout', stderr: 'stderr', tty: 'terminal' };
    const app = program(`for (const policy of ${JSON.stringify(Object.keys(places))})
        attempt(() => input(policy + '? ', { policy }));`);
    for (const [policy, place] of Object.entries(places)) {
      expect(await app.answer(`${policy}? `, `${policy}\r`), policy).to.equal(place);
    }
    expect(await app.results()).to.deep.equal(Object.keys(places));
  });
});
