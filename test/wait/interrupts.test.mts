// Ctrl-C reaches everyone whom the terminal would send it to, and is never swallowed.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { linux, posix } from '../support/platforms.mts';
import { converse, finish, PIPES, ROOT, sourceOf, start } from '../support/program.mts';

for (const form of ['blocking', 'promise']) {
  posix.describe(`Ctrl-C in raw mode, in the ${form} form`, () => {
    for (const [place, question, options] of [
      ['at getpass', 'getpass', {}],
      ['in the editor', 'input', { editor: true }],
      ['at readKey', 'readKey', {}],
    ]) {
      it(`stops the script around the program when pressed ${place}`, async () => {
        const { stdout, signal } = await converse(
          ({ args, promises, ...blocking }) =>
            (args.form === 'promise' ? promises : blocking)[args.question]('? ', args.options),
          [['? ', '\x03']],
          { args: { form, question, options }, shell: '"$@"; echo NEXT' },
        );
        expect([stdout.includes('NEXT'), signal]).to.eql([false, 'SIGINT']);
      });
    }

    for (const keys of ['secret\r\x03', 'sec\x03ret\r']) {
      it(`is not lost among the keys ${JSON.stringify(keys)}`, async () => {
        const { signal } = await converse(
          async ({ args, promises, ...blocking }) => {
            await (args === 'promise' ? promises : blocking).getpass('? ');
            await promises.input();
          },
          [['? ', keys]],
          { args: form },
        );
        expect(signal).to.equal('SIGINT');
      });
    }

    it("reaches the program's children, and the program only once", async () => {
      const { reports } = await converse(
        async ({ args, promises, report, require, ...blocking }) => {
          const child = require('child_process').spawn('sleep', ['100']);
          const ending = require('events').once(child, 'exit');
          let heard = 0;
          process.on('SIGINT', () => report(++heard));
          await (args === 'promise' ? promises : blocking).getpass('? ');
          report([(await ending)[1]]);
        },
        [
          ['? ', '\x03'],
          ['=> 1', '\r'],
        ],
        { args: form },
      );
      expect(reports).to.eql([1, ['SIGINT']]);
    });
  });
}

posix.it('Ctrl-C ends a promised question in raw mode while process.stdin is flowing', async () => {
  const { reports } = await converse(
    async ({ attempt, promises, report }) => {
      process.stdin.resume();
      for (const ask of [promises.getpass, promises.readKey])
        report(await attempt(() => ask('? ')));
      process.exit();
    },
    [
      ['? ', '\x03'],
      ['? ', '\x03'],
    ],
  );
  expect(reports).to.eql(['KeyboardInterrupt: ', 'KeyboardInterrupt: ']);
});

linux.describe("Ctrl-C in raw mode under Node's permission model", () => {
  it('is a KeyboardInterrupt, and reaches the script around the program', async () => {
    const flag = process.allowedNodeEnvironmentFlags.has('--permission')
      ? '--permission'
      : '--experimental-permission';
    const { reports, stdout } = await converse(
      ({ attempt, readKey, report }) => report(attempt(() => readKey('? '))),
      [['? ', '\x03']],
      { flags: [flag, '--allow-fs-read=*'], shell: `trap 'echo script' INT; "$@"; :` },
    );
    expect([reports, stdout.includes('script')]).to.eql([['KeyboardInterrupt: '], true]);
  });
});

posix.describe('one SIGINT to a loop over lines that keep coming', () => {
  const RUNS = process.env.SOAK ? 30 : 4;

  /** Starts a program on a pipe or a socket, which are waited for in different ways. */
  function startOn(kind, main) {
    if (kind === 'pipe') {
      const app = start(main, PIPES);
      return { ...pick(app), ending: finish(app).then(({ signal }) => signal) };
    }
    const child = spawn(process.execPath, ['-e', sourceOf(main)], { cwd: ROOT });
    child.stdin.on('error', () => {});
    return {
      isReady: () => once(child.stdout, 'data'),
      send: (text) => child.stdin.write(text),
      interrupt: () => child.kill('SIGINT'),
      ending: once(child, 'exit').then(([, signal]) => signal),
    };
  }

  const pick = (app) => ({
    isReady: () => app.expect('ready'),
    send: (text) => app.send(text),
    interrupt: () => app.kill('SIGINT'),
  });

  for (const kind of ['pipe', 'socket']) {
    it(`ends the program, on a ${kind}`, async () => {
      for (let run = 0; run < RUNS; run++) {
        const app = startOn(kind, ({ print, sys }) => {
          for (const line of sys.stdin) if (line === 'last\n') print('ready');
        });
        app.send('line\nlast\n');
        await app.isReady();
        // The signal comes together with a line, which is when a read is likeliest to miss it.
        app.send('line\n');
        app.interrupt();
        expect(await app.ending).to.equal('SIGINT');
      }
    });
  }

  it('runs a listener each time, and loses no line', async () => {
    const ROUNDS = 50 * RUNS;
    const app = start(({ attempt, input, report }) => {
      let [heard, lines] = [0, 0];
      process.on('SIGINT', () => report(++heard));
      while (attempt(() => input(`${lines}? `)) === 'line') lines++;
      report([heard, lines]);
    }, PIPES);
    for (let round = 0; round < ROUNDS; round++) {
      await app.expect(`${round}? `);
      app.kill('SIGINT');
      await app.expect(`=> ${round + 1}\n`);
      app.send('line\n');
    }
    app.send('end\n');
    expect((await finish(app)).reports.at(-1)).to.eql([ROUNDS, ROUNDS]);
  });

  it('runs a listener once for a signal that comes between two reads', async () => {
    const { reports } = await converse(
      async ({ input, report }) => {
        const timer = setTimeout(() => {}, 1e6);
        process.on('SIGINT', () => report(clearTimeout(timer) ?? 'heard'));
        input('1? ');
        process.kill(process.pid, 'SIGINT');
        input('2? ');
      },
      [
        ['1? ', '\n'],
        ['2? ', '\n'],
      ],
      PIPES,
    );
    expect(reports).to.eql(['heard']);
  });
});

needsAddon('Ctrl-C between reads', posix).it(
  'a Ctrl-C in the last moment of a promised question ends the process',
  async () => {
    const app = start(async ({ attempt, promises }) => {
      const stop = new AbortController();
      const question = attempt(() => promises.input('? ', { signal: stop.signal }));
      await new Promise(setImmediate);
      // The question ends before the event loop has had a turn in which to deliver the signal.
      process.kill(process.pid, 'SIGINT');
      stop.abort();
      await question;
    });
    expect(await finish(app)).to.include({ signal: 'SIGINT' });
  },
);
