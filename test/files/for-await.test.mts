import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, run, scratchFile, start } from '../support/program.mts';

describe('for await over a file', () => {
  for (const file of ['sys.stdin', 'sys.stdin.buffer', 'open(0)']) {
    it(`lets timers run while ${file} waits for a line`, async () => {
      const app = start(
        async ({ args, open, report, sys }) => {
          const files = { 'sys.stdin': sys.stdin, 'sys.stdin.buffer': sys.stdin.buffer };
          for await (const line of files[args] ?? open(0))
            setTimeout(() => report(String(line)), 1);
        },
        { ...PIPES, args: file },
      );
      for (const line of ['one', 'two']) {
        app.send(`${line}\n`);
        await app.expect(line);
      }
      app.send('last');
      app.end();
      expect((await finish(app)).reports).to.eql(['one\n', 'two\n', 'last']);
    });
  }

  it('gives the event loop turns in the middle of a large file', async () => {
    const { reports } = await run(
      async ({ args, open, report }) => {
        let count = 0;
        for await (const _ of open(args))
          if (count++ === 0) setImmediate(() => report(count < 100_000));
        report(count);
      },
      { args: scratchFile('a line\n'.repeat(100_000)) },
    );
    expect(reports).to.eql([true, 100_000]);
  });

  it('takes turns with questions, and leaves the rest after a break', async () => {
    const { reports } = await run(
      async ({ input, promises, report, StringIO, sys }) => {
        const first = promises.input('? ');
        for await (const line of sys.stdin) {
          report([await first, line, await promises.input('? ')]);
          break;
        }
        for await (const line of new StringIO('text')) report([line, input()]);
      },
      { input: '1\n2\n3\n4\n' },
    );
    expect(reports).to.eql([
      ['1', '2\n', '3'],
      ['text', '4'],
    ]);
  });

  posix.it('rejects with KeyboardInterrupt on Ctrl-C', async () => {
    const { reports } = await converse(
      async ({ attempt, print, report, sys }) => {
        const next = attempt(() => sys.stdin[Symbol.asyncIterator]().next());
        print('ready');
        report(await next);
      },
      [['ready', '\x03']],
    );
    expect(reports).to.eql(['KeyboardInterrupt: ']);
  });
});
