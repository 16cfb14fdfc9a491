import { expect } from 'chai';
import { differsWithoutAddon, needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, PRINT_MODES, start } from '../support/program.mts';

const FORMS = ['blocking', 'promise'];

/** Holds the terminal in raw mode, in either form. The shell then compares the terminal's modes. */
function startRaw(main, form, options) {
  const shell = `trap : INT; a=$(${PRINT_MODES}); "$@"; echo "status $?"; [ "$a" = "$(${PRINT_MODES})" ] && echo restored`;
  return start(main, { args: form, shell, ...options });
}

for (const form of FORMS) {
  posix.describe(`signals during a ${form} read`, () => {
    for (const stdin of ['tty', 'pipe']) {
      it(`throws KeyboardInterrupt on a ${stdin}, and reads on afterwards`, async () => {
        const { reports } = await converse(
          async ({ args, attempt, input, promises, report }) => {
            const read = args === 'promise' ? promises.input : input;
            report([await attempt(() => read('A? ')), await read('B? ')]);
          },
          [
            ['A? ', '\x03'],
            ['B? ', 'b\n'],
          ],
          { args: form, stdin },
        );
        expect(reports).to.eql([['KeyboardInterrupt: ', 'b']]);
      });
    }

    it('dies by SIGINT when KeyboardInterrupt is not caught', async () => {
      const { signal, stderr } = await converse(
        ({ args, input, promises }) => (args === 'promise' ? promises.input : input)('? '),
        [['? ', '\x03']],
        { ...PIPES, args: form },
      );
      expect([signal, stderr.includes('KeyboardInterrupt')]).to.eql(['SIGINT', true]);
    });

    it('runs listeners at once, each time, and then reads on', async () => {
      const app = start(
        async ({ args, input, promises, report }) => {
          for (const name of ['SIGINT', 'SIGUSR2', 'SIGTERM']) process.on(name, report);
          report(await (args === 'promise' ? promises.input : input)('? '));
        },
        { ...PIPES, args: form },
      );
      await app.expect('? ');
      const hearsOnlySigint = form === 'blocking' && differsWithoutAddon('Signal listeners');
      const signals = hearsOnlySigint
        ? ['SIGINT', 'SIGINT']
        : ['SIGINT', 'SIGUSR2', 'SIGINT', 'SIGTERM'];
      for (const signal of signals) {
        app.kill(signal);
        await app.expect(signal);
      }
      app.send('done\n');
      expect((await finish(app)).reports).to.eql([...signals, 'done']);
    });

    it('leaves Ctrl-C to Node between calls', async () => {
      const { signal, stderr } = await converse(
        async ({ args, input, print, promises }) => {
          await (args === 'promise' ? promises.input : input)('? ');
          print('busy');
          for (;;);
        },
        [
          ['? ', '\n'],
          ['busy', '\x03'],
        ],
        { ...PIPES, args: form },
      );
      expect([signal, stderr]).to.eql(['SIGINT', '']);
    });

    it('has the terminal restored right after Ctrl-C, a timeout and an answer', async () => {
      const { reports } = await converse(
        async ({ args, attempt, getpass, modes, promises, report }) => {
          const read = args === 'promise' ? promises.getpass : getpass;
          const before = modes();
          for (const timeout of [undefined, 0, undefined]) {
            report([await attempt(() => read(`${timeout}? `, { timeout })), modes() === before]);
          }
        },
        [
          ['undefined? ', '\x03'],
          ['0? undefined? ', 'x\r'],
        ],
        { args: form },
      );
      expect(reports).to.eql([
        ['KeyboardInterrupt: ', true],
        ['TimeoutError: no answer within 0 ms', true],
        ['x', true],
      ]);
    });

    for (const [signal, status] of [
      ['SIGTERM', 143],
      ['SIGHUP', 129],
      ['SIGQUIT', 131],
    ]) {
      it(`restores the terminal and dies by ${signal}`, async () => {
        // Removing a listener takes away Node's own handler, which would restore it too.
        const app = startRaw(({ args, promises, readKey }) => {
          process.on('SIGTERM', Date).off('SIGTERM', Date);
          return (args === 'promise' ? promises.readKey : readKey)(`pid ${process.pid}? `);
        }, form);
        await app.expect(/pid \d+\? /);
        process.kill(Number(/pid (\d+)/.exec(app.output.stderr)[1]), signal);
        const isLeftRaw = form === 'blocking' && differsWithoutAddon('Signals in raw mode');
        expect((await app.wait()).stdout).to.equal(
          `status ${status}\n${isLeftRaw ? '' : 'restored\n'}`,
        );
      });
    }

    it('restores the terminal when a listener raises its signal again, as signal-exit does', async () => {
      const app = startRaw(({ args, promises, readKey }) => {
        process.on('SIGINT', function onSignal() {
          if (process.listenerCount('SIGINT') > 1) return;
          process.off('SIGINT', onSignal).kill(process.pid, 'SIGINT');
        });
        return (args === 'promise' ? promises.readKey : readKey)('? ');
      }, form);
      await app.expect('? ');
      app.send('\x03');
      expect((await app.wait()).stdout).to.equal('status 130\nrestored\n');
    });

    for (const ending of ['exit', 'throw']) {
      it(`has the terminal restored for exit listeners when a listener ends by ${ending}`, async () => {
        const { reports, exitCode } = await converse(
          ({ args: [inForm, how], modes, promises, readKey, report }) => {
            const before = modes();
            process.on('exit', () => report(modes() === before));
            process.on('SIGINT', () => (how === 'exit' ? process.exit(1) : JSON.parse('')));
            return (inForm === 'promise' ? promises.readKey : readKey)('? ');
          },
          [['? ', '\x03']],
          { args: [form, ending] },
        );
        expect([reports, exitCode]).to.eql([[true], 1]);
      });
    }

    it("leaves Node's own SIGTERM handler, which resets the terminal, in place", async () => {
      const app = startRaw(async ({ args, input, promises }) => {
        await (args === 'promise' ? promises.input : input)('? ');
        process.stdin.setRawMode(true).resume();
        process.kill(process.pid, 'SIGTERM');
      }, form);
      await app.expect('? ');
      app.send('\n');
      const isLeftRaw = form === 'promise' && differsWithoutAddon('Signals in raw mode');
      expect((await app.wait()).stdout).to.equal(`status 143\n${isLeftRaw ? '' : 'restored\n'}`);
    });

    /** Runs the program as a job of a shell that, unlike bash, never touches the modes. */
    const asJob = (script) =>
      start(
        async ({ args, modes, promises, readKey, report }) => {
          const { name } = await (args === 'promise' ? promises.readKey : readKey)('? ');
          report([name, modes() === `${process.env.NORMAL}\n`]);
        },
        {
          args: form,
          shell: `export NORMAL=$(${PRINT_MODES}); exec dash -mc '${script}' dash "$@"`,
        },
      );
    const UNTIL_STOPPED = 'until ps -o stat= -p $! | grep -q T; do :; done';

    const jobs = needsAddon('Background jobs');

    jobs.it(
      "does not take another job's modes for the terminal's own when started in the background",
      async () => {
        const app = asJob(
          `stty -icanon -echo; "$@" & ${UNTIL_STOPPED}; stty $NORMAL; fg >/dev/null`,
        );
        await app.expect('? ? ');
        app.send('k');
        expect((await finish(app)).reports).to.eql([['k', true]]);
      },
    );

    (form === 'promise' ? jobs : posix).it('can be killed while it is stopped', async () => {
      const app = asJob('"$@"; kill %1; bg >/dev/null; wait %1; echo "status $?"');
      await app.expect('? ');
      app.send('\x1a');
      expect((await app.wait()).stdout).to.equal('status 143\n');
    });

    it('restores the terminal on Ctrl-Z, and asks again after fg', async () => {
      const app = start(
        async ({ args, getpass, promises, report }) =>
          report(await (args === 'promise' ? promises.getpass : getpass)('? ', { echoChar: '*' })),
        // Unlike bash, dash does not put the terminal's modes back for a stopped job.
        {
          args: form,
          shell: `exec dash -mc 'a=$(${PRINT_MODES}); "$@"; [ "$a" = "$(${PRINT_MODES})" ] && echo restored; fg >/dev/null' dash "$@"`,
        },
      );
      await app.expect('? ');
      app.send('ab');
      await app.expect('**');
      app.send('\x1a');
      await app.expect('? **');
      app.send('c\r');
      const { stdout, echo } = await app.wait();
      expect([stdout, echo]).to.eql(['restored\n=> "abc"\n', '? **\r? ***\n']);
    });
  });
}

posix.describe('a blocked read', () => {
  it('throws what a signal listener throws', async () => {
    const { reports } = await converse(
      ({ attempt, input, report }) => {
        process.on('SIGINT', () => {
          throw new RangeError('mine');
        });
        report(attempt(() => input('? ')));
      },
      [['? ', '\x03']],
    );
    expect(reports).to.eql(['RangeError: mine']);
  });

  it("leaves a program's listener in working order afterwards", async () => {
    const { reports } = await converse(
      ({ input, print, report }) => {
        const timer = setTimeout(() => {}, 1e6);
        process.on('SIGINT', () => report(clearTimeout(timer) ?? 'heard'));
        print(input('? '));
      },
      [
        ['? ', 'idle\n'],
        ['idle', '\x03'],
      ],
      PIPES,
    );
    expect(reports).to.eql(['heard']);
  });

  it('does not hide the end of a child process from Node', async () => {
    const app = start(({ input, report, require }) => {
      process.on('SIGCHLD', () => {});
      const child = require('child_process').spawn('true').on('exit', report);
      input(`child ${child.pid}? `);
    }, PIPES);
    await app.expect('? ');
    app.send('\n');
    expect((await finish(app)).reports).to.eql([0]);
  });

  it('ends the line on Enter in a terminal left raw, and leaves it raw', async () => {
    const { reports } = await converse(
      ({ input, modes, report }) => {
        process.stdin.setRawMode(true);
        const raw = modes();
        report([input('? '), modes() === raw]);
      },
      [['? ', 'abx\x7fc\r']],
    );
    expect(reports).to.eql([['abc', true]]);
  });

  it("takes Enter that was typed ahead in another library's raw mode", async () => {
    const { reports } = await converse(
      ({ input, print, report }) => {
        process.stdin.setRawMode(true).once('readable', () => {
          report([input(), input()]);
          process.stdin.destroy();
        });
        print('ready');
      },
      [['ready', 'one\rtwo\r']],
    );
    expect(reports).to.eql([['one', 'two']]);
  });

  it('can be mixed with a pending promise on a pipe, and still hears Ctrl-C', async () => {
    const { reports } = await converse(
      async ({ attempt, input, promises, report }) => {
        const pending = promises.input();
        report([attempt(() => input('A? ')), input('B? '), await pending]);
      },
      [
        ['A? ', '\x03'],
        ['B? ', 'one\ntwo\n'],
      ],
      PIPES,
    );
    expect(reports).to.eql([['KeyboardInterrupt: ', 'one', 'two']]);
  });
});
