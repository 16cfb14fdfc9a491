import { expect } from 'chai';
import { EXPOSE_STAND_IN, IS_ADDON_OFF, needsAddon } from '../support/addon.mts';
import { converse, run } from '../support/program.mts';

const LINES = '1\n2\n3\n4\n5\n6\n';

describe('a line that is already buffered', () => {
  it('costs no trip into the addon, in any form', async () => {
    const { reports } = await run(
      async ({ input, loadedAddon, promises, report, sys }) => {
        input();
        const addon = globalThis.standIn ?? loadedAddon();
        const calls = [];
        for (const [name, { value: real }] of Object.entries(
          Object.getOwnPropertyDescriptors(addon),
        )) {
          if (typeof real !== 'function') continue;
          addon[name] = (...args) => (calls.push(name), real(...args));
        }
        const lines = [input(), input(''), sys.stdin.readline(), await promises.input()];
        report([...lines, input('', { timeout: 1 }), [...calls]]);
        sys.stdin.readline();
        report(calls.includes('read'));
      },
      { input: LINES, before: EXPOSE_STAND_IN },
    );
    expect(reports).to.eql([['2', '3', '4\n', '5', '6', []], true]);
  });

  it('does not hide a change of stream from the very next call', async () => {
    const { reports } = await run(
      ({ attempt, input, report, require, StringIO, sys }) => {
        report(input());
        sys.stdin = new StringIO('replaced\n');
        report(input());
        sys.stdin = process.stdin;
        report(input());
        sys.stderr = null;
        report(attempt(input));
        sys.stderr = process.stderr;
        report(input());
        report(require('pyinput/testing').mockInput('mocked', () => input()));
        report(input());
        sys.stdin.close();
        report(attempt(input));
      },
      { input: LINES },
    );
    expect(reports).to.eql([
      '1',
      'replaced',
      '2',
      'RuntimeError: lost sys.stderr',
      '3',
      'mocked',
      '4',
      'ValueError: I/O operation on closed file.',
    ]);
  });

  it('does not hide a replaced method from the very next call, and is back once that is undone', async () => {
    const { reports } = await run(
      async ({ input, promises, report, sys }) => {
        const lines = [input(), input()];
        const { readline } = sys.stdin;
        sys.stdin.readline = () => 'x\n';
        lines.push(input(), input(''), await promises.input());
        sys.stdin.readline = readline;
        lines.push(input());
        for (const name of ['stdout', 'stderr']) {
          const { flush } = sys[name];
          sys[name].flush = () => lines.push(`${name} flushed`);
          lines.push(input());
          sys[name].flush = flush;
        }
        report(lines);
      },
      { input: LINES },
    );
    const flushed = ['stdout flushed', '4', 'stderr flushed', '5'];
    expect(reports).to.eql([['1', '2', 'x', 'x', 'x', '3', ...flushed]]);
  });

  it('is cut where a new newline option says', async () => {
    const { reports } = await run(
      ({ input, report, sys }) => {
        const before = [input(), input()];
        sys.stdin.reconfigure({ newline: '\r' });
        report([...before, sys.stdin.readline(), input()]);
      },
      { input: '1\n2\n3\r4\n5\r' },
    );
    expect(reports).to.eql([['1', '2', '3\r', '4\n5\r']]);
  });
});

describe('a bare input() with nothing buffered', () => {
  needsAddon('Waiting').it(
    'has the addon choose the route, and traps no signal for a line that is ready',
    async () => {
      const { reports } = await run(
        ({ input, loadedAddon, report }) => {
          const addon = loadedAddon();
          const calls = [];
          for (const name of ['chooseRoute', 'trapSignals', 'read']) {
            const real = addon[name];
            addon[name] = (...args) => (calls.push(name), real(...args));
          }
          while (!addon.isReadable(0));
          report([input(), calls]);
        },
        { input: LINES },
      );
      expect(reports).to.eql([['1', ['chooseRoute', 'read']]]);
    },
  );

  it('is routed once at a terminal', async () => {
    const { reports } = await converse(
      ({ input, report, sys }) => {
        let asked = 0;
        sys.stdout.fileno = () => (asked++, 1);
        report('ready');
        report([input(), asked]);
      },
      [['ready', 'a\r']],
    );
    expect(reports).to.eql(['ready', ['a', 1]]);
  });
});

describe('loading pyinput', () => {
  it('loads no editor, testing or command code', async () => {
    const { reports } = await run(
      ({ input, report, require }) => {
        input();
        const files = Object.keys(require.cache).map((path) => /dist[\\/](.*)/.exec(path)?.[1]);
        report(files.filter(Boolean).sort());
      },
      { input: `漢字\n${LINES}` },
    );
    const standIn = IS_ADDON_OFF ? ['without-addon.js'] : [];
    expect(reports).to.eql([['core.js', 'index.js', 'promises.js', ...standIn]]);
  });
});
