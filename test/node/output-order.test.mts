import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, run, start } from '../support/program.mts';

describe('the order of output', () => {
  const logThenAsk = ({ input, print }) => {
    console.log('x'.repeat(1_000_000));
    print(input('Name? '));
  };

  async function expectLogBeforePrompt(main, options) {
    const app = start(main, { ...PIPES, ...options });
    await app.expect('Name? ');
    app.send('Ada\n');
    expect((await app.wait()).stdout).to.equal(`${'x'.repeat(1_000_000)}\nName? Ada\n`);
  }

  it('puts a console.log larger than the pipe before the prompt', () =>
    expectLogBeforePrompt(logThenAsk));

  it('does so when process.stdout existed before pyinput loaded', () =>
    expectLogBeforePrompt(logThenAsk, { before: 'process.stdout' }));

  it('lets corked output out before a prompt, and leaves the stream corked', async () => {
    const { stdout } = await run(
      ({ input, print }) => {
        process.stdout.cork();
        process.stdout.write('a'.repeat(100_000));
        process.stdout.write('62', 'hex');
        print(input('? '), process.stdout.writableCorked);
      },
      { input: 'c\n' },
    );
    expect(stdout).to.equal(`${'a'.repeat(100_000)}b? c 1\n`);
  });

  for (const stdout of ['pipe', 'file', 'tty']) {
    it(`keeps buffered print in order with console.log on a ${stdout}`, async () => {
      const result = await run(
        ({ print, sys }) => {
          sys.stdout.reconfigure({ buffered: true });
          print(1);
          console.log('2');
          print(3);
          process.on('exit', () => print(4));
        },
        { stdout },
      );
      expect(result.stdout).to.equal('1\n2\n3\n4\n');
    });
  }

  it('holds buffered output until a flush, a prompt or a wait for input', async () => {
    const app = start(({ input, print, require, sys }) => {
      const mark = () => require('fs').writeSync(1, '|');
      sys.stdout.reconfigure({ buffered: true });
      print('a');
      mark();
      sys.stdout.flush();
      print('b');
      mark();
      input();
      print('c');
      mark();
      input('? ');
      mark();
    }, PIPES);
    await app.expect('b\n');
    app.send('1\n2\n');
    expect((await app.wait()).stdout).to.equal('|a\n|b\n|c\n? |');
  });

  posix.it('keeps order under 2>&1, with a child process sharing the pipe', () =>
    expectLogBeforePrompt(
      ({ input, print, require }) => {
        const script = 'process.stdout.write("")';
        require('child_process').spawnSync(process.execPath, ['-e', script], { stdio: [2, 1, 2] });
        console.error('x'.repeat(500_000) + 'x'.repeat(500_000));
        print(input('Name? '));
      },
      { shell: '"$@" 2>&1' },
    ),
  );

  posix.it('flushes buffered stdout before a write to stderr', async () => {
    const { stdout } = await run(
      ({ print, sys }) => {
        sys.stdout.reconfigure({ buffered: true });
        print(1);
        sys.stderr.write('2\n');
        print(3);
        console.error('4');
      },
      { shell: '"$@" 2>&1' },
    );
    expect(stdout).to.equal('1\n2\n3\n4\n');
  });

  for (const writer of ['print', 'console.log']) {
    posix.it(`ends a loop on ${writer} when the reader has gone`, async () => {
      const { stdout, stderr } = await run(
        ({ args, input, print }) => {
          const write = args === 'print' ? print : console.log;
          for (;;) write(input());
        },
        { args: writer, shell: 'yes | "$@" | head -n 2; echo "status ${PIPESTATUS[1]}"' },
      );
      expect(stdout).to.equal('y\ny\nstatus 1\n');
      expect(stderr).to.include('OSError: [Errno 32] Broken pipe').and.include("code: 'EPIPE'");
    });
  }

  posix.it('still dies of Ctrl-C while its prompt is stuck behind a full pipe', async () => {
    const app = start(({ input }) => input('x'.repeat(1_000_000)), {
      shell: 'exec "$@" > >(head -c 1 >&2; exec sleep 600)',
    });
    await app.expect('x');
    app.kill('SIGINT');
    expect((await finish(app)).signal).to.equal('SIGINT');
  });
});
