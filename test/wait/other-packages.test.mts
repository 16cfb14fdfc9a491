import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, ROOT, start } from '../support/program.mts';
import { itIsThrownOnceUnderEachRunner } from './relaying-runners.mts';

for (const form of ['blocking', 'promise']) {
  posix.describe(`Ctrl-C in a ${form} read`, () => {
    for (const library of ['ora', 'signal-exit', 'signal-exit-3']) {
      const before = {
        ora: "globalThis.ready = import('ora').then(({ default: ora }) => ora('x').start().succeed())",
        'signal-exit': "require('signal-exit').onExit(() => console.log('exit handler'))",
        'signal-exit-3': "require('signal-exit-3')(() => console.log('exit handler'))",
      }[library];

      it(`can be caught beside ${library}, whose exit handler runs when it is not`, async () => {
        const { reports, signal, stdout, stderr } = await converse(
          async ({ args, attempt, input, promises, report }) => {
            await globalThis.ready;
            const read = args === 'promise' ? promises.input : input;
            report(await attempt(() => read('A? ')));
            await read('B? ');
          },
          [
            ['A? ', '\x03'],
            ['B? ', '\x03'],
          ],
          { args: form, before, env: { CI: undefined, TERM: 'xterm' } },
        );
        expect([reports, signal]).to.eql([['KeyboardInterrupt: '], 'SIGINT']);
        // ora's handler shows the cursor again.
        if (library === 'ora') expect(stderr.split('B? ')[1]).to.include('\x1b[?25h');
        else expect(stdout).to.match(/^=> .*\nexit handler\n$/);
      });
    }

    it("still goes to the program's own listener beside signal-exit", async () => {
      const { reports } = await converse(
        async ({ args, input, promises, report, require }) => {
          require('signal-exit').onExit(() => {});
          process.on('SIGINT', report);
          report(await (args === 'promise' ? promises.input : input)('? '));
        },
        [
          ['? ', '\x03'],
          ['SIGINT', 'on\n'],
        ],
        { args: form },
      );
      expect(reports).to.eql(['SIGINT', 'on']);
    });

    needsAddon('Relayed Ctrl-C').describe('that a parent passes on', () => {
      itIsThrownOnceUnderEachRunner(form, ROOT, (app) => app.send('\x03'));
    });
  });

  posix.it(`a ${form} read dies by SIGHUP when the terminal hangs up`, async () => {
    const closer = `import os, pty, sys
pid, fd = pty.fork()
if pid == 0: os.execv(sys.argv[1], sys.argv[1:])
seen = b''
while b'? ' not in seen: seen += os.read(fd, 100)
os.close(fd)
print(os.waitstatus_to_exitcode(os.waitpid(pid, 0)[1]))`;
    const app = start(
      ({ args, input, promises }) => (args === 'promise' ? promises.input : input)('? '),
      { ...PIPES, args: form, env: { CLOSER: closer }, shell: 'python3 -c "$CLOSER" "$@"' },
    );
    expect((await app.wait()).stdout).to.equal('-1\n');
  });
}

posix.describe('an async listener during a blocking call', () => {
  for (const [signal, ending] of [
    ['SIGINT', { reports: ['KeyboardInterrupt: '], exitCode: 130 }],
    ['SIGTERM', { reports: [], signal: 'SIGTERM' }],
  ]) {
    const { it } = signal === 'SIGINT' ? posix : needsAddon('Signal listeners');
    it(`is named on stderr, and a second ${signal} goes past it`, async () => {
      const app = start(
        ({ args, attempt, input, report }) => {
          process.on(args, async () => {
            await Promise.resolve();
            process.exit(130);
          });
          report(attempt(() => input('? ')));
        },
        { ...PIPES, args: signal },
      );
      await app.expect('? ');
      app.kill(signal);
      await app.expect('pyinput/promises');
      app.kill(signal);
      const result = await finish(app);
      expect(result).to.deep.include(ending);
      expect(result.stderr).to.match(/^pyinput: [^\n]*\n$/);
    });
  }

  needsAddon('Signal listeners').it(
    'runs each time if it has finished, or if its signal is no request to end',
    async () => {
      const app = start(({ input, report }) => {
        process.on('SIGTERM', async (signal) => report(signal));
        process.on('SIGUSR2', async (signal) => (report(signal), await Promise.resolve()));
        input('? ');
      }, PIPES);
      await app.expect('? ');
      for (const signal of ['SIGTERM', 'SIGTERM', 'SIGUSR2', 'SIGUSR2']) {
        app.kill(signal);
        await app.expect(signal);
      }
      app.send('\n');
      expect(await app.wait()).to.include({ exitCode: 0, stderr: '' });
    },
  );

  it('is heard again once the event loop has run', async () => {
    const app = start(async ({ attempt, input, report }) => {
      process.on('SIGINT', async () => (report('heard'), await Promise.resolve()));
      report(attempt(() => input('A? ')));
      await new Promise(setImmediate);
      report(input('B? '));
    });
    for (const [seen, keys] of [
      ['A? ', '\x03'],
      ['promises', '\x03'],
      ['B? ', '\x03'],
      ['promises', 'b\n'],
    ]) {
      await app.expect(seen);
      app.send(keys);
    }
    expect((await finish(app)).reports).to.eql(['heard', 'KeyboardInterrupt: ', 'heard', 'b']);
  });
});
