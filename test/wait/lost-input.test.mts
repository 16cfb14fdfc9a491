// Input that comes at an awkward moment must reach the right reader, and nobody else.
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, run, scratchFile, start } from '../support/program.mts';

/** Defines `untilTyped()`, which blocks until the terminal has input, and reads none of it. */
const before = `globalThis.untilTyped = () =>
  require('child_process').execFileSync('bash', ['-c', 'until read -t 0; do :; done'], { stdio: [0] })`;

posix.describe('what is typed at a terminal', () => {
  it('ends its lines on Enter, although it waits there from raw mode', async () => {
    const { reports } = await converse(
      ({ input, print, report, sys }) => {
        process.stdin.setRawMode(true);
        print('ready');
        untilTyped();
        report([sys.stdin.read(4), input()]);
      },
      [['ready', 'one\rtwo\r']],
      { before },
    );
    expect(reports).to.eql([['one\n', 'two']]);
  });

  it('is no password, if process.stdin had read it before the prompt', async () => {
    const { reports } = await converse(
      ({ getpass, print, report }) => {
        process.stdin.once('readable', () => {
          report(getpass());
          process.stdin.destroy();
        });
        print('ready');
      },
      [
        ['ready', 'early\r'],
        ['Password: ', 'secret\r'],
      ],
    );
    expect(reports).to.eql(['secret']);
  });

  it('does not reach the shell, if it is a password that the program left unread', async () => {
    const { stdout } = await converse(
      ({ print, promises }) => {
        void promises.getpass();
        print('ready');
        untilTyped();
        process.exit();
      },
      [
        ['ready', 'secret'],
        ['shell', 'next\r'],
      ],
      { before, shell: '"$@"; echo shell; read line; echo "[$line]"' },
    );
    expect(stdout).to.include('[next]');
  });

  it('is dropped by Ctrl-C, although half a line has been read already', async () => {
    const { reports } = await converse(
      ({ attempt, input, report }) => {
        process.stdin.unshift('half');
        report([attempt(() => input('A? ')), input('B? ')]);
        process.stdin.destroy();
      },
      [
        ['A? ', '\x03'],
        ['B? ', 'whole\r'],
      ],
    );
    expect(reports).to.eql([['KeyboardInterrupt: ', 'whole']]);
  });

  needsAddon('Terminal modes').it(
    "stays for the next command after a line of the 'tty' policy",
    async () => {
      const { stdout } = await converse(
        ({ input }) => void input('', { policy: 'tty' }),
        [['ready', 'mine\nnext\n']],
        // Outside line mode, the terminal would give both lines to one read.
        {
          shell:
            'stty -icanon; echo ready; until read -t 0; do :; done; "$@" </dev/null; read line; echo "[$line]"',
        },
      );
      expect(stdout).to.equal('ready\n[next]\n');
    },
  );
});

describe('what process.stdin brings while a promised question waits', () => {
  for (const [title, chunk, options, outcome] of [
    ['is its answer', 'mine\n', {}, 'mine'],
    ['is its answer although its time is up', 'mine\n', { timeout: 0 }, 'mine'],
    ['ends it, if that is the end of input', null, {}, 'EOFError: EOF when reading a line'],
  ]) {
    it(title, async () => {
      const app = start(
        async ({ args, attempt, promises, report }) => {
          process.stdin.on('data', (bytes) => report(`stream: ${bytes}`));
          const answer = attempt(() => promises.input('', args.options));
          process.stdin.push(args.chunk);
          report(await answer);
          process.exit();
        },
        { ...PIPES, args: { chunk, options } },
      );
      expect((await finish(app)).reports).to.eql([outcome]);
    });
  }
});

describe('what input() has read ahead', () => {
  it('is there for the very next process.stdin.read()', async () => {
    const { reports } = await run(
      ({ input, report }) => report([input(), String(process.stdin.read())]),
      { stdin: 'file', input: 'one\ntwo\n' },
    );
    expect(reports).to.eql([['one', 'two\n']]);
  });

  it("is taken from a paused process.stdin with no 'data' and no 'end'", async () => {
    const { reports } = await run(async ({ input, report }) => {
      const { stdin } = process;
      stdin.pause().on('data', (bytes) => report(`data: ${bytes}`));
      stdin.on('end', () => report('end'));
      stdin.push('one\ntwo\n');
      stdin.push(null);
      report(input());
      await new Promise(setImmediate);
      stdin.resume();
    });
    expect(reports).to.eql(['one', 'data: two\n', 'end']);
  });

  it('is taken from process.stdin without making that stream read on', async () => {
    const { reports } = await run(({ input, report }) => {
      process.stdin.push('one\n');
      process.stdin._read = () => report('read on');
      report(input());
      process.exit();
    });
    expect(reports).to.eql(['one']);
  });

  it('passes to a copy that is loaded afresh, as in a new sandbox of jest', async () => {
    const { reports } = await run(
      ({ input, report, require }) => {
        const first = [process.stdin.fd, input()];
        delete globalThis[Symbol.for('pyinput.state.2')];
        for (const path of Object.keys(require.cache)) delete require.cache[path];
        const fresh = require('pyinput');
        report([...first, process.stdin.fd, fresh.input()]);
      },
      { stdin: 'file', input: 'one\ntwo\n' },
    );
    expect(reports).to.eql([[0, 'one', 0, 'two']]);
  });

  posix.it('is no more than its line, when an exit listener reads a file', async () => {
    const { stdout } = await run(({ input }) => void process.on('exit', () => input()), {
      stdin: 'file',
      input: 'one\ntwo\n',
      shell: '"$@"; cat',
    });
    expect(stdout).to.equal('two\n');
  });
});

posix.describe('a read with a timeout on a pipe', () => {
  it('takes a line that is there already, even at 0', async () => {
    const { reports } = await run(({ input, report }) => report(input('', { timeout: 0 })), {
      env: { FIFO: scratchFile() },
      shell: 'mkfifo "$FIFO"; exec 3<>"$FIFO"; echo ready >&3; "$@" <&3',
    });
    expect(reports).to.eql(['ready']);
  });

  it("throws EPIPE once console.log's reader has gone, although no input comes", async () => {
    const app = start(
      ({ attempt, input }) => {
        do console.log('tick');
        while (attempt(() => input(undefined, { timeout: 1 })).startsWith('Timeout'));
        console.error('over');
      },
      { ...PIPES, shell: '"$@" | head -1' },
    );
    expect((await app.wait()).stderr).to.equal('over\n');
  });
});
