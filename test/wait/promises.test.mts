import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, run, start } from '../support/program.mts';

describe('pyinput/promises', () => {
  it('rejects a waiting question when its file is closed', async () => {
    const app = start(async ({ attempt, promises, report, sys }) => {
      const answer = attempt(promises.input);
      setImmediate(() => sys.stdin.close());
      report(await answer);
    }, PIPES);
    await app.expect('=> ');
    expect((await finish(app)).reports).to.eql(['ValueError: I/O operation on closed file.']);
  });

  posix.it(
    'restores a terminal that is closed under it, and leaves the next file alone',
    async () => {
      const app = start(async ({ attempt, modes, open, promises, report }) => {
        const [before, stdin] = [modes(), open('/dev/tty')];
        const key = attempt(() => promises.readKey('', { stdin }));
        await new Promise(setImmediate);
        const wasRaw = modes() !== before;
        stdin.close();
        const next = open('LICENSE');
        report([wasRaw, await key, modes() === before, next.readline()]);
      });
      expect((await finish(app)).reports).to.eql([
        [true, 'ValueError: I/O operation on closed file.', true, 'MIT License\n'],
      ]);
    },
  );

  it('answers calls made together in order, with one prompt at a time', async () => {
    const { stdout } = await run(
      async ({ promises: { ask, input }, report }) =>
        report(
          await Promise.all([
            input('A? '),
            ask('B? ', Number, { retry: true }),
            input(),
            input('D? '),
          ]),
        ),
      { input: 'a\nx\n2\nc\nd\n' },
    );
    expect(stdout).to.equal('A? B? Please enter a number.\nB? D? => ["a",2,"c","d"]\n');
  });

  it('leaves the event loop and the whole thread pool free, and then lets the process end', async () => {
    const { reports, exitCode } = await converse(
      async ({ promises, report, require }) => {
        const pending = promises.input();
        await require('fs/promises').stat('.');
        report('alive');
        report(await pending);
      },
      [['alive', 'answer\n']],
      { ...PIPES, env: { UV_THREADPOOL_SIZE: '1' } },
    );
    expect([reports, exitCode]).to.eql([['alive', 'answer'], 0]);
  });

  it('gives the event loop turns even when input is always ready', async () => {
    const { reports } = await run(
      async ({ promises, report }) => {
        let hasTurned = false;
        setImmediate(() => (hasTurned = true));
        await promises.input();
        report(hasTurned);
      },
      { stdin: 'file', input: 'a\n' },
    );
    expect(reports).to.eql([true]);
  });

  it('rejects with the reason of a signal, whether waiting, queued or aborted already', async () => {
    const { reports, stdout } = await converse(
      async ({ attempt, promises: { input }, report }) => {
        const [first, queued] = [new AbortController(), new AbortController()];
        const waiting = attempt(() => input('A? ', first));
        const behind = attempt(() => input('B? ', queued));
        queued.abort(new Error('second'));
        report(await behind);
        first.abort(new Error('first'));
        report([await waiting, await attempt(() => input('C? ', first)), await input('D? ')]);
      },
      [['D? ', 'd\n']],
      PIPES,
    );
    expect(reports).to.eql(['Error: second', ['Error: first', 'Error: first', 'd']]);
    expect(stdout).not.to.match(/[BC]\?/);
  });

  it('awaits parse, which may ask questions of its own', async () => {
    const { reports } = await run(
      async ({ promises: { ask, confirm, input }, report }) => {
        const checked = async (name) => {
          if (!(await confirm(`${name}, really?`))) throw new Error('Again, then.');
          return name;
        };
        report(await Promise.all([ask('Name?', checked, { retry: true }), input()]));
      },
      { input: 'Adda\nn\nAda\ny\nlast\n' },
    );
    expect(reports).to.eql([['Ada', 'last']]);
  });

  it('stops at once when aborted during parse, and takes no further answer', async () => {
    const { reports } = await run(
      async ({ attempt, promises: { ask, input }, report }) => {
        const controller = new AbortController();
        const parse = () => new Promise(() => controller.abort(new Error('stop')));
        report([await attempt(() => ask('', parse, { signal: controller.signal })), await input()]);
      },
      { input: 'a\nb\n' },
    );
    expect(reports).to.eql([['Error: stop', 'b']]);
  });

  it('is not stalled by fake timers', async () => {
    const { reports } = await run(
      async ({ promises, report }) => {
        globalThis.setImmediate = globalThis.setTimeout = () => {};
        report(await promises.input());
      },
      { input: 'a\n' },
    );
    expect(reports).to.eql(['a']);
  });

  it('answers a mocked question without waiting for a real one', async () => {
    const { reports } = await converse(
      async ({ promises: { input }, report, require }) => {
        const real = input();
        report(await require('pyinput/testing').mockInput('mocked', () => input()));
        report(await real);
      },
      [['mocked', 'real\n']],
      PIPES,
    );
    expect(reports).to.eql(['mocked', 'real']);
  });

  it('rejects rather than throws, and goes on with the next question', async () => {
    const { reports } = await run(
      async ({ promises: { input }, report }) => {
        const calls = [input('', { signal: 1 }), input('', { colour: 1 }), input(), input()];
        const settled = await Promise.allSettled(calls);
        report(settled.map(({ value, reason }) => value ?? reason.name));
      },
      { input: 'a\n' },
    );
    expect(reports).to.eql([['TypeError', 'TypeError', 'a', 'EOFError']]);
  });
});

for (const form of ['blocking', 'promise', 'aborted']) {
  describe(`an unfinished line when a ${form} call gives up`, () => {
    const giveUp = async ({ args, attempt, input, promises, readKey, report }) => {
      readKey('ready? ');
      const options = args === 'aborted' ? { signal: AbortSignal.timeout(30) } : { timeout: 30 };
      const keepAlive = setInterval(() => {}, 1000);
      report(await attempt(() => (args === 'blocking' ? input : promises.input)('', options)));
      clearInterval(keepAlive);
      report(input('again? '));
    };
    const turns = [
      ['ready? ', '.half'],
      ['again? ', 'rest\n'],
    ];

    it('stays for the next read on a pipe', async () => {
      const { reports } = await converse(giveUp, turns, { ...PIPES, args: form });
      expect(reports[0]).to.match(/^TimeoutError/);
      expect(reports[1]).to.equal('halfrest');
    });

    posix.it('is discarded at a terminal', async () => {
      const { reports } = await converse(giveUp, turns, { args: form });
      expect(reports[0]).to.match(/^TimeoutError/);
      expect(reports[1]).to.equal('rest');
    });
  });
}

describe('timeout', () => {
  it('returns a line that is there already even at 0, however long', async () => {
    const { reports } = await run(({ input, report }) => report(input('', { timeout: 0 }).length), {
      stdin: 'file',
      input: `${'x'.repeat(500_000)}\n`,
    });
    expect(reports).to.eql([500_000]);
  });

  posix.it('ends a line that keeps coming', async () => {
    const { reports } = await run(
      ({ attempt, input, report, sys }) => {
        sys.stdin.reconfigure({ readAhead: false });
        report(attempt(() => input('', { timeout: 1 })));
      },
      { shell: '"$@" </dev/zero' },
    );
    expect(reports).to.eql(['TimeoutError: no answer within 1 ms']);
  });

  it('is an OSError, as in Python, and accepts more than a timer can hold', async () => {
    const app = start(async ({ input, OSError, promises, report }) => {
      try {
        input('', { timeout: 1 });
      } catch (error) {
        report(error instanceof OSError);
      }
      report([
        input('A? ', { timeout: 2 ** 40 }),
        await promises.input('B? ', { timeout: 2 ** 40 }),
      ]);
    }, PIPES);
    for (const prompt of ['A? ', 'B? ']) {
      await app.expect(prompt);
      app.send('ok\n');
    }
    expect((await finish(app)).reports).to.eql([true, ['ok', 'ok']]);
  });
});

posix.describe('promised questions beside an open iterator of process.stdin', () => {
  it('do not make that stream read further and further ahead', async () => {
    const { reports } = await run(
      async ({ promises, report }) => {
        await process.stdin[Symbol.asyncIterator]().next();
        const answers = new Set();
        for (let count = 0; count < 200; count++) {
          answers.add(await promises.input('? '));
          await new Promise(setImmediate);
        }
        report([[...answers], process.stdin.bytesRead]);
        process.exit();
      },
      { shell: 'yes | "$@"' },
    );
    expect(reports[0][0]).to.eql(['y']);
    expect(reports[0][1]).to.be.below(1_000_000);
  });
});
