// A signal that has a listener, and comes while no call is waiting.
import { writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { envWithoutAddon, EXPOSE_STAND_IN, needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import {
  converse,
  copyOfPackage,
  finish,
  PIPES,
  run,
  scratchFile,
  start,
} from '../support/program.mts';

/**
 * Defines `interrupt()`, which returns once a SIGINT has arrived, and `turns()`, in which the event
 * loop would deliver it. Without the addon, a thread of Node's takes note of the signal.
 */
const before = `
  globalThis.interrupt = () => {
    process.kill(process.pid, 'SIGINT');
    if (process.env.PYINPUT_ADDON !== '0') return;
    while (!process.binding('contextify').watchdogHasPendingSigint());
  };
  globalThis.turns = async () => {
    for (let turn = 0; turn < 10; turn++) await new Promise(setImmediate);
  }`;

const LINES = 'y\n'.repeat(1000);

const CALLS = {
  sleep: 'sleep(0)',
  'a prompted line': "input('? ')",
  'a promised question': "promises.input('? ')",
  'a polled key': "readKey('', { timeout: 0 })",
};

posix.describe('a SIGINT between two calls', () => {
  for (const [name, call] of Object.entries(CALLS)) {
    for (const stdin of ['pipe', 'file']) {
      it(`is acted on once by ${name}, whose input is buffered from a ${stdin}`, async () => {
        const { reports } = await run(
          // oxlint-disable-next-line no-unused-vars -- the evaluated call uses them
          async ({ args, attempt, input, promises, readKey, report, require, sleep }) => {
            // oxlint-disable-next-line no-eval -- one program serves every call
            const callOnce = () => attempt(() => eval(args));
            require('signal-exit').onExit(() => {});
            input();
            interrupt();
            report(await callOnce());
            let heard = 0;
            process.on('SIGINT', () => heard++);
            await callOnce();
            interrupt();
            const pending = callOnce();
            report(heard);
            await Promise.all([pending, turns()]);
            report(heard);
          },
          { args: call, before, stdin, input: LINES },
        );
        expect(reports).to.eql(['KeyboardInterrupt: ', 1, 1]);
      });
    }
  }

  for (const [name, main] of Object.entries({
    'work and sleep': ({ sleep }) => {
      for (let count = 0; ; count++, sleep(0)) if (count === 1) interrupt();
    },
    'the lines of stdin': ({ sys }) => {
      for (const _ of sys.stdin) globalThis.isSent ??= (interrupt(), true);
    },
    'the bytes of stdin': ({ sys }) => {
      for (const _ of sys.stdin.buffer) globalThis.isSent ??= (interrupt(), true);
    },
    'a bare input()': ({ input }) => {
      while (input()) globalThis.isSent ??= (interrupt(), true);
    },
  })) {
    for (const source of ['yes', 'a file']) {
      it(`stops a loop of ${name} beside signal-exit, with input from ${source}`, async () => {
        const { stderr } = await run(main, {
          before: `${before}; require('signal-exit').onExit(() => console.error('cleaned up'))`,
          shell: source === 'yes' ? 'yes | "$@"' : `exec "$@" <'${scratchFile(LINES.repeat(200))}'`,
        });
        expect(stderr).to.include('KeyboardInterrupt').and.include('cleaned up');
      });
    }
  }

  it('goes to the event loop if no call comes, and so does the next one', async () => {
    const app = start(
      async ({ report, sleep }) => {
        let heard = 0;
        process.on('SIGINT', (...args) => report([++heard, ...args]));
        sleep(0);
        interrupt();
        await turns();
        report('idle');
        setInterval(() => heard > 1 && process.exit(), 1);
      },
      { ...PIPES, before },
    );
    await app.expect('idle');
    app.kill('SIGINT');
    expect((await finish(app)).reports).to.eql([[1, 'SIGINT', 2], 'idle', [2, 'SIGINT', 2]]);
  });

  it('is thrown if its listener has been removed since', async () => {
    const { reports } = await run(
      ({ attempt, report, sleep }) => {
        process.on('SIGINT', report);
        interrupt();
        process.off('SIGINT', report);
        report(attempt(() => sleep(0)));
      },
      { before },
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });

  it('is acted on once, whichever copy of the package is called', async () => {
    const { reports } = await run(
      async ({ args, report, require, sleep }) => {
        const other = require(args);
        let heard = 0;
        process.on('SIGINT', () => heard++);
        for (const call of [other.sleep, sleep, sleep, other.sleep]) {
          interrupt();
          call(0);
          report(heard);
        }
        await turns();
        report(heard);
      },
      { before, args: `${copyOfPackage()}/dist/index.js` },
    );
    expect(reports).to.eql([1, 2, 3, 4, 4]);
  });

  it('is left for the main thread by the calls of a worker', async () => {
    const { reports } = await run(
      ({ report, require, sleep }) => {
        const flag = new Int32Array(new SharedArrayBuffer(4));
        process.on('SIGINT', report);
        interrupt();
        const source = `const flag = require('worker_threads').workerData;
          process.on('SIGINT', () => {});
          require('pyinput').input('');
          Atomics.store(flag, 0, 1);
          Atomics.notify(flag, 0);`;
        new (require('worker_threads').Worker)(source, { eval: true, workerData: flag });
        Atomics.wait(flag, 0, 0);
        report('worker is done');
        sleep(0);
        report('slept');
      },
      { before, input: LINES },
    );
    expect(reports).to.eql(['worker is done', 'SIGINT', 'slept']);
  });
});

describe('between two calls', () => {
  it('Ctrl-C at a terminal is thrown by the next one, beside signal-exit', async () => {
    const { reports } = await converse(
      ({ attempt, print, report, require, sleep }) => {
        require('signal-exit').onExit(() => {});
        sleep(0);
        print('busy');
        const loop = () => {
          for (;;) {
            Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
            sleep(0);
          }
        };
        report(attempt(loop));
      },
      [['busy', '\x03']],
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });

  it('Ctrl-C in code that makes no further call reaches its listener', async () => {
    const flag = scratchFile();
    const app = start(
      ({ args, print, report, require, sleep }) => {
        const timer = setTimeout(() => {}, 1e6);
        process.on('SIGINT', (signal) => report(clearTimeout(timer) ?? signal));
        sleep(0);
        print('busy');
        const pause = new Int32Array(new SharedArrayBuffer(4));
        do Atomics.wait(pause, 0, 0, 100);
        while (!require('fs').existsSync(args));
      },
      { args: flag },
    );
    await app.expect('busy');
    app.send('\x03');
    writeFileSync(flag, '');
    expect((await finish(app)).reports).to.eql(['SIGINT']);
  });

  it('Ctrl-C ends a busy loop once the last listener has gone', async () => {
    const { signal, stderr } = await converse(
      ({ print, report, sleep }) => {
        process.on('SIGINT', report);
        sleep(0);
        process.off('SIGINT', report);
        print('busy');
        for (;;);
      },
      [['busy', '\x03']],
    );
    // Wine's own handler of Ctrl-C exits with 0, but nothing else could have ended the loop.
    expect(stderr).to.equal('');
    if (process.platform !== 'win32') expect(signal).to.equal('SIGINT');
  });

  needsAddon('Signal listeners', posix).it('SIGTERM is acted on like SIGINT', async () => {
    const result = await run(({ report, require, sleep }) => {
      require('signal-exit').onExit(() => void report('cleaned up'));
      process.kill(process.pid, 'SIGTERM');
      sleep(0);
      report('went on');
    });
    expect(result).to.deep.include({ reports: ['cleaned up'], signal: 'SIGTERM' });
  });

  needsAddon('Signal listeners', posix).it("a signal fails no read of Node's", async () => {
    const { stdout } = await run(
      ({ print, require }) => {
        process.on('SIGWINCH', () => {});
        const fs = require('fs');
        const script = `for n in 1 2 3 4 5 6 7 8 9; do env kill -WINCH ${process.pid}; done; echo >"$FIFO"`;
        require('child_process').execSync('mkfifo "$FIFO"');
        const fd = fs.openSync(process.env.FIFO, 'r+');
        require('child_process').spawn('sh', ['-c', script]);
        print('read', fs.readSync(fd, Buffer.alloc(1)));
      },
      { env: { FIFO: scratchFile() } },
    );
    expect(stdout).to.include('read 1');
  });

  it("a call in a 'beforeExit' listener does not bring that event on again", async () => {
    const { reports } = await run(({ report, sleep }) => {
      let count = 0;
      process.on('SIGTERM', () => {});
      process.on('beforeExit', () => ++count < 3 && (report(count), sleep(0)));
    });
    expect(reports).to.eql([1]);
  });
});

posix.describe('a Ctrl-C that also ends the writer of a pipe', () => {
  it('is not taken for the end of input by a promised read', async () => {
    const { reports } = await run(
      async ({ attempt, promises, report }) => {
        const addon = globalThis.standIn;
        const { read } = addon;
        // The signal comes in the last instant before the read that finds the end.
        addon.read = (...readArguments) => {
          const count = read(...readArguments);
          if (count === 0) process.kill(process.pid, 'SIGINT');
          return count;
        };
        report(await attempt(() => promises.input('? ')));
      },
      { before: EXPOSE_STAND_IN, env: envWithoutAddon('Ctrl-C on a busy pipe') },
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });
});
