// How a question takes signals over from Node, and what becomes of them once it gives them back.
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { linux, posix } from '../support/platforms.mts';
import { untilEnded } from '../support/processes.mts';
import {
  converse,
  finish,
  PIPES,
  PRINT_MODES,
  run,
  scratchFile,
  start,
} from '../support/program.mts';

/** Defines `relay()`, which has another process send SIGINT, and returns once that has been done. */
const before = `globalThis.relay = () => require('child_process').execSync('kill -INT ' + process.pid)`;

needsAddon('Relayed Ctrl-C', posix).describe('a SIGINT that follows Ctrl-C', () => {
  it('is dropped if another process sends it, even when the question is over', async () => {
    const { reports, exitCode } = await converse(
      ({ attempt, input, report }) => {
        attempt(() => input('? '));
        relay();
        report('alive');
      },
      [['? ', '\x03']],
      { before },
    );
    expect([reports, exitCode]).to.eql([['alive'], 0]);
  });

  it('ends the program again once the time for a relay is over', async () => {
    const { signal } = await converse(
      ({ attempt, input }) => {
        attempt(() => input('? '));
        for (;;) {
          relay();
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
        }
      },
      [['? ', '\x03']],
      { before },
    );
    expect(signal).to.equal('SIGINT');
  });

  it('ends a program that sends it to itself', async () => {
    const { signal } = await converse(
      ({ attempt, input }) => {
        attempt(() => input('? '));
        process.kill(process.pid, 'SIGINT');
      },
      [['? ', '\x03']],
    );
    expect(signal).to.equal('SIGINT');
  });

  it('is not dropped if no question was waiting for that Ctrl-C', async () => {
    const { reports } = await converse(
      async ({ print, promises, report }) => {
        let count = 0;
        process.on('SIGINT', () => (++count === 1 ? relay() : process.exit(report(count) && 0)));
        await promises.input('? ');
        setInterval(() => {}, 1e6);
        // For two turns of the event loop, a Ctrl-C is still held for a next question.
        for (let turn = 0; turn < 4; turn++) await new Promise(setImmediate);
        print('idle');
      },
      [
        ['? ', '\r'],
        ['idle', '\x03'],
      ],
      { before },
    );
    expect(reports).to.eql([2]);
  });
});

needsAddon('Signal listeners', posix).describe('a listener that ran in a blocking read', () => {
  async function signalTwice(method) {
    const app = start(
      ({ args, input, print, report }) => {
        let isOver = false;
        process[args]('SIGUSR2', () => (report(isOver), isOver && process.exit()));
        input('? ');
        isOver = true;
        setInterval(() => {}, 1e6);
        print('idle');
      },
      { ...PIPES, args: method },
    );
    await app.expect('? ');
    app.kill('SIGUSR2');
    await app.expect('=> ');
    app.send('\n');
    await app.expect('idle');
    app.kill('SIGUSR2');
    return finish(app);
  }

  it('runs again after the read', async () => {
    expect(await signalTwice('on')).to.deep.include({ reports: [false, true], exitCode: 0 });
  });

  it('leaves the signal its usual effect, if it was to run only once', async () => {
    expect(await signalTwice('once')).to.deep.include({ reports: [false], signal: 'SIGUSR2' });
  });
});

describe('a KeyboardInterrupt that is thrown on', () => {
  needsAddon('Signals in raw mode', posix).it('lets Node reset a raw terminal', async () => {
    const shell = `trap : INT; a=$(${PRINT_MODES}); "$@"; echo "status $?"; [ "$a" = "$(${PRINT_MODES})" ] && echo restored`;
    const app = start(
      ({ KeyboardInterrupt }) => {
        process.stdin.setRawMode(true);
        throw new KeyboardInterrupt();
      },
      { shell },
    );
    expect((await app.wait()).stdout).to.equal('status 130\nrestored\n');
  });

  it("does not change the exit status if 'uncaughtException' has a listener", async () => {
    const app = start(({ KeyboardInterrupt }) => {
      process.on('uncaughtException', () => {});
      throw new KeyboardInterrupt();
    }, PIPES);
    expect(await app.wait()).to.include({ exitCode: 0, signal: null });
  });

  it('does not change the exit status if it ends only a worker', async () => {
    const app = start(({ report, require }) => {
      const source = `throw new (require('pyinput').KeyboardInterrupt)()`;
      const worker = new (require('worker_threads').Worker)(source, { eval: true });
      worker.on('error', () => report('ended'));
    }, PIPES);
    expect(await finish(app)).to.deep.include({ reports: ['ended'], exitCode: 0 });
  });
});

posix.describe('a question that takes the signals over', () => {
  it('hears Ctrl-C at a terminal that another library has left raw', async () => {
    const { reports } = await converse(
      ({ attempt, readKey, report }) => {
        process.stdin.setRawMode(true);
        report(attempt(() => readKey('? ')));
      },
      [['? ', '\x03']],
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });

  it('hears Ctrl-C although the program has removed every listener meanwhile', async () => {
    const { reports } = await converse(
      async ({ attempt, print, promises, report }) => {
        const answer = attempt(() => promises.input());
        process.removeAllListeners('SIGINT');
        setImmediate(() => print('removed'));
        report(await answer);
      },
      [['removed', '\x03']],
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });

  it('leaves SIGCHLD to Node, which must see a child end during the read', async () => {
    const app = start(({ input, report, require }) => {
      process.on('SIGCHLD', () => {});
      const child = require('child_process').spawn('cat');
      child.on('exit', (_, signal) => report(signal));
      input(`child ${child.pid}? `);
    }, PIPES);
    await app.expect(/child \d+\? /);
    const [, pid] = /child (\d+)/.exec(app.output.stdout);
    process.kill(Number(pid));
    await untilEnded(pid);
    app.send('\n');
    expect((await finish(app)).reports).to.eql(['SIGTERM']);
  });

  needsAddon('Signal listeners').it('leaves SIGINT to Node if it need not wait', async () => {
    const { signal } = await run(
      async ({ loadedAddon, promises }) => {
        const addon = loadedAddon();
        const { read } = addon;
        addon.read = (...args) => (process.kill(process.pid, 'SIGINT'), read(...args));
        await promises.input();
      },
      { stdin: 'file', input: 'ready\n' },
    );
    expect(signal).to.equal('SIGINT');
  });
});

needsAddon('Signal listeners', posix).describe('a listener during a blocking call', () => {
  it('can ask a promised question, which waits for its turn', async () => {
    const { reports } = await converse(
      ({ input, print, promises, report }) => {
        process.once('SIGINT', () => (void promises.input('B? ').then(report), print('asked')));
        report(input('A? '));
      },
      [
        ['A? ', '\x03'],
        ['asked', 'a\r'],
        ['B? ', 'b\r'],
      ],
    );
    expect(reports).to.eql(['a', 'b']);
  });

  it("does not keep signal-exit's handlers from running when it is bypassed", async () => {
    const app = start(({ input, report, require }) => {
      require('signal-exit').onExit(() => void report('exit handler'));
      process.on('SIGTERM', async () => await Promise.resolve());
      input('? ');
    }, PIPES);
    for (const seen of ['? ', 'pyinput/promises']) {
      await app.expect(seen);
      app.kill('SIGTERM');
    }
    expect(await finish(app)).to.deep.include({ reports: ['exit handler'], signal: 'SIGTERM' });
  });
});

needsAddon('Terminal modes', linux).describe('SIGCHLD from a child that turned echo on', () => {
  for (const form of ['blocking', 'promise']) {
    it(`makes a ${form} readKey take the modes back`, async () => {
      const app = start(
        ({ args, promises, readKey, require }) => {
          const inShell = (script) =>
            require('child_process').spawn('sh', ['-c', script], { stdio: 'inherit' });
          const untilHidden = 'until stty -a | grep -q -- " -echo "; do :; done';
          const untilWaiting = `until grep -q '^State:.S' /proc/${process.pid}/status; do :; done`;
          inShell(`${untilHidden}; ${untilWaiting}; stty echo; : >"$FLAG"`);
          inShell(`until [ -e "$FLAG" ]; do :; done; ${untilHidden}; echo hidden again`);
          return (args === 'promise' ? promises.readKey : readKey)();
        },
        { args: form, env: { FLAG: scratchFile() } },
      );
      await app.expect('hidden again');
      app.send('k');
      expect(await app.wait()).to.include({ exitCode: 0, echo: '' });
    });
  }
});
