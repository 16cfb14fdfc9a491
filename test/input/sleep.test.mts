import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { ENDED_BY_CTRL_C, posix } from '../support/platforms.mts';
import { converse, finish, PIPES, PRINT_MODES, run, start } from '../support/program.mts';

/**
 * Defines `nap(text)`, which sleeps until something ends the sleep. Its text is held back until
 * `sleep` shows it, so a test that has seen the text knows that the sleep has begun.
 */
const before = `globalThis.nap = (text) => {
  const { sleep, sys } = require('pyinput');
  sys.stdout.reconfigure({ buffered: true });
  sys.stdout.write(text);
  sleep(Infinity);
}`;

describe('sleep', () => {
  it('blocks for at least that many milliseconds, with the event loop stopped', async () => {
    const { reports } = await run(({ report, sleep }) => {
      setTimeout(() => report('timer'));
      for (const milliseconds of [0, 0.5, 60]) {
        const start = performance.now();
        report([typeof sleep(milliseconds), performance.now() - start >= milliseconds]);
      }
    });
    expect(reports).to.eql([...Array(3).fill(['undefined', true]), 'timer']);
  });

  it('names what is wrong with its argument', async () => {
    const { reports } = await run(({ attempt, report, sleep }) => {
      for (const value of [undefined, '5', 5n, -1, NaN]) report(attempt(() => sleep(value)));
    });
    expect(reports).to.eql([
      'TypeError: milliseconds must be a number, not undefined',
      "TypeError: milliseconds must be a number, not '5'",
      'TypeError: milliseconds must be a number, not 5n',
      'ValueError: milliseconds must be 0 or more, not -1',
      'ValueError: milliseconds must be 0 or more, not NaN',
    ]);
  });

  it('throws KeyboardInterrupt on Ctrl-C, and the program can ask afterwards', async () => {
    const { reports } = await converse(
      ({ attempt, input, report }) => report([attempt(() => nap('asleep')), input('Name? ')]),
      [
        ['asleep', '\x03'],
        ['Name? ', 'Ada\r'],
      ],
      { before },
    );
    expect(reports).to.eql([['KeyboardInterrupt: ', 'Ada']]);
  });

  it('ends the process by SIGINT when that is not caught', async () => {
    const { signal, stderr } = await converse(() => nap('asleep'), [['asleep', '\x03']], {
      before,
    });
    expect([signal, stderr.includes('KeyboardInterrupt')]).to.eql(['SIGINT', true]);
  });

  it('runs a SIGINT listener and sleeps on, until the listener throws', async () => {
    const { reports } = await converse(
      ({ attempt, print, report }) => {
        let count = 0;
        process.on('SIGINT', () => {
          if (++count === 2) throw new RangeError('twice');
          print('heard');
        });
        report(attempt(() => nap('asleep')));
      },
      [
        ['asleep', '\x03'],
        ['heard', '\x03'],
      ],
      { before },
    );
    expect(reports).to.eql(['RangeError: twice']);
  });

  posix.it('leaves other keys to a program that has made the terminal raw', async () => {
    const { reports } = await converse(
      ({ print, report, sleep }) => {
        process.stdin.setRawMode(true).once('data', (keys) => process.exit(report(`${keys}`) && 0));
        print('asleep');
        sleep(200);
      },
      [['asleep', 'k']],
    );
    expect(reports).to.eql(['k']);
  });

  it('leaves Ctrl-C to Node once it is over', async () => {
    const result = await converse(
      ({ print, sleep }) => {
        sleep(1);
        print('busy');
        for (;;);
      },
      [['busy', '\x03']],
    );
    expect(result).to.include({ stderr: '', ...ENDED_BY_CTRL_C });
  });

  it('keeps what is typed meanwhile for the next question', async () => {
    const { reports } = await converse(
      ({ input, print, report, sleep }) => {
        print('asleep');
        sleep(100);
        report([input(), input()]);
      },
      [['asleep', 'one\rtwo\r']],
    );
    expect(reports).to.eql([['one', 'two']]);
  });

  it('takes nothing from stdin', async () => {
    const { reports } = await run(
      ({ report, require, sleep }) => {
        sleep(20);
        report(require('fs').readFileSync(0, 'utf8'));
      },
      { stdin: 'file', input: 'kept\n' },
    );
    expect(reports).to.eql(['kept\n']);
  });

  it('first shows output that waits for room in a pipe', async () => {
    const app = start(({ sleep }) => {
      console.log(`${'x'.repeat(1_000_000)} the end`);
      sleep(Infinity);
    }, PIPES);
    await app.expect('the end');
    app.kill('SIGKILL');
    expect((await app.wait()).stdout).to.have.length(1_000_009);
  });

  posix.it('ends a loop of console.log whose reader has gone', async () => {
    const { stdout, stderr } = await run(
      ({ sleep }) => {
        for (;;) {
          console.log('tick');
          sleep(1);
        }
      },
      { shell: '"$@" | head -1' },
    );
    expect([stdout, stderr.includes('EPIPE')]).to.eql(['tick\n', true]);
  });

  needsAddon('Signal listeners', posix).it('runs the listeners of other signals', async () => {
    const app = start(
      ({ report }) => {
        process.on('SIGUSR2', report);
        nap('asleep');
      },
      { before },
    );
    await app.expect('asleep');
    app.kill('SIGUSR2');
    await app.expect('SIGUSR2');
    app.kill('SIGTERM');
    expect(await finish(app)).to.deep.include({ reports: ['SIGUSR2'], signal: 'SIGTERM' });
  });

  it('works in a worker, where terminate() ends it', async () => {
    const { reports } = await run(({ report, require }) => {
      const source = `const { sleep } = require('pyinput');
        const start = performance.now();
        sleep(60);
        require('worker_threads').parentPort.postMessage(performance.now() - start >= 59);
        sleep(Infinity);`;
      const worker = new (require('worker_threads').Worker)(source, { eval: true });
      worker.on('message', async (hasSlept) => report([hasSlept, await worker.terminate()]));
    });
    expect(reports).to.eql([[true, 1]]);
  });
});

needsAddon('Signals in raw mode', posix).describe(
  'sleep, while a question has the terminal',
  () => {
    it('gives Ctrl-C back to the question whose completer slept', async () => {
      const { reports } = await converse(
        ({ attempt, input, report, sleep }) => {
          const complete = () => (sleep(1), ['completed']);
          report(attempt(() => input('? ', { complete })));
        },
        [
          ['? ', 'c\t'],
          ['ompleted', '\x03'],
        ],
        { env: { TERM: 'xterm' } },
      );
      expect(reports).to.eql(['KeyboardInterrupt: ']);
    });

    for (const [question, main] of Object.entries({
      'a promised question': ({ promises }) => {
        void promises.readKey();
        nap(`pid ${process.pid}.`);
      },
      'a completer': ({ input }) => input('', { complete: () => nap(`pid ${process.pid}.`) }),
    })) {
      it(`restores the terminal and dies by SIGHUP, beside ${question}`, async () => {
        const shell = `a=$(${PRINT_MODES}); "$@"; echo "status $?"; [ "$a" = "$(${PRINT_MODES})" ] && echo restored`;
        const app = start(main, { before, shell, env: { TERM: 'xterm' } });
        app.send('a\t');
        await app.expect(/pid \d+\./);
        process.kill(Number(/pid (\d+)/.exec(app.output.stdout)[1]), 'SIGHUP');
        expect((await app.wait()).stdout).to.match(/status 129\nrestored\n$/);
      });
    }

    it('lets a promised question ask again, if the process was continued meanwhile', async () => {
      const app = start(({ promises, sleep, sys }) => {
        void promises.readKey('key? ');
        // sleep flushes this once it has taken the signals over.
        const signals = ['SIGCONT'];
        sys.stdout = {
          write() {},
          flush: () => signals.length && process.kill(process.pid, signals.pop()),
        };
        sleep(0);
      });
      await app.expect('key? key? ');
      app.send('k');
      expect((await app.wait()).exitCode).to.equal(0);
    });

    it('restores the terminal on Ctrl-Z, and hides a password again after fg', async () => {
      const job = `a=$(${PRINT_MODES}); "$@"; [ "$a" = "$(${PRINT_MODES})" ] && echo restored; fg >/dev/null`;
      const app = start(
        async ({ attempt, modes, promises, report }) => {
          const password = promises.getpass();
          const hidden = modes();
          process.once('SIGCONT', () => report(modes() === hidden));
          attempt(() => nap('asleep'));
          report('awake');
          report(await password);
        },
        { before, shell: `exec dash -mc '${job}' dash "$@"` },
      );
      for (const [seen, keys] of [
        ['asleep', '\x1a'],
        ['=> ', '\x03'],
        ['awake', 'secret\r'],
      ]) {
        await app.expect(seen);
        app.send(keys);
      }
      const { reports, stdout } = await finish(app);
      expect([reports, stdout.includes('restored')]).to.eql([[true, 'awake', 'secret'], true]);
    });
  },
);
