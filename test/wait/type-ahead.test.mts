import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { linux, posix } from '../support/platforms.mts';
import { converse, start } from '../support/program.mts';

posix.describe('a timeout or an abort at a terminal', () => {
  for (const way of ['timeout', 'abort']) {
    it(`loses no key to a readKey that polls by ${way}`, async () => {
      const app = start(
        async ({ args, promises, readKey, report }) => {
          const poll = async () =>
            args === 'timeout'
              ? readKey('', { timeout: 0 })
              : promises.readKey('', { signal: AbortSignal.timeout(1) });
          report('ready');
          for (let count = 1; count <= 150;) {
            if (await poll().catch(() => {})) report(count++);
          }
        },
        { args: way },
      );
      await app.expect('ready');
      for (let count = 1; count <= 150; count++) {
        app.send('k');
        await app.expect(`=> ${count}\n`);
      }
      expect((await app.wait()).exitCode).to.equal(0);
    });
  }

  for (const editor of [false, true]) {
    it(`keeps finished lines and drops the unfinished one, with editor ${editor}`, async () => {
      const { reports } = await converse(
        async ({ args: editor, attempt, input, promises, report }) => {
          input('First? ');
          const results = [];
          for (let count = 0; count < 3; count++) {
            const stop = new AbortController();
            const aborted = attempt(() => promises.input('', { editor, signal: stop.signal }));
            stop.abort(new Error('stop'));
            results.push(await aborted);
          }
          // A line that has been read already answers its question before the abort.
          report([...results.sort(), input('Last? ')]);
        },
        [
          ['First? ', 'zero\rone\rtwo\rhalf'],
          ['Last? ', 'whole\r'],
        ],
        { args: editor },
      );
      expect(reports).to.eql([['Error: stop', 'one', 'two', 'whole']]);
    });
  }
});

posix.describe("the terminal's line mode", () => {
  for (const [setting, keys, line] of [
    ['-icrnl', 'Ada\r', 'Ada'],
    ['igncr', 'Ada\r', 'Ada'],
    ['-iutf8', 'Grü\x7fun\r', 'Grun'],
  ]) {
    needsAddon('Terminal modes').it(`works under stty ${setting}, and is left so`, async () => {
      const { reports } = await converse(
        ({ input, modes, report }) => {
          const before = modes();
          report([input('? '), modes() === before]);
        },
        [['? ', keys]],
        { shell: `stty ${setting}; "$@"` },
      );
      expect(reports).to.eql([[line, true]]);
    });
  }

  linux.it('gives a line of 4094 bytes, and refuses one that it may have cut', async () => {
    const { reports, stderr } = await converse(
      ({ ask, attempt, input, report }) =>
        report([input('A? ').length, attempt(() => input('B? ')), ask('C? ')]),
      [
        ['A? ', `${'x'.repeat(4094)}\r`],
        ['B? ', `${'x'.repeat(4095)}\r`],
        ['C? ', `${'x'.repeat(4095)}\r`],
        ['C? ', 'short\r'],
      ],
    );
    const error =
      'ValueError: the terminal keeps only 4095 bytes of a line; ' +
      'the line editor (pyinput/readline) has no such limit';
    expect(reports).to.eql([[4094, error, 'short']]);
    expect(stderr).to.equal(
      'A? B? C? Without the line editor, a line must be under 4095 bytes.\nC? ',
    );
  });
});
