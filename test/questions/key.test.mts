import { expect } from 'chai';
import { EOFError, input, readKey, StringIO } from 'pyinput';
import { posix } from '../support/platforms.mts';
import { converse, run } from '../support/program.mts';

const key = (name, sequence, flags) => ({
  ...(name && { name }),
  sequence,
  ctrl: false,
  meta: false,
  shift: false,
  ...flags,
});

describe('readKey', () => {
  it('takes one character off a terminal, and leaves the rest', async () => {
    const { reports, stdout } = await run(
      ({ attempt, input, readKey, report }) =>
        report([readKey('? '), readKey(), input(), attempt(readKey)]),
      { input: 'Y😀rest' },
    );
    expect(stdout).to.match(/^\? /);
    expect(reports).to.eql([
      [
        key('y', 'Y', { shift: true }),
        key(undefined, '😀'),
        'rest',
        'EOFError: EOF when reading a line',
      ],
    ]);
  });

  it('loses nothing of a stdin that can only give lines', () => {
    const text = new StringIO('ab\n');
    const stdin = { readline: () => text.readline() };
    expect([readKey('', { stdin }).name, input('', { stdin })]).to.eql(['a', 'b']);
    expect(() => readKey('', { stdin })).to.throw(EOFError);
    expect(readKey('', { stdin: new StringIO('\x1b[A') }).name).to.equal('escape');
  });

  const KEYS = [
    key('a', 'a'),
    key('return', '\r'),
    key('up', '\x1b[A'),
    key('right', '\x1b[1;5C', { ctrl: true }),
    key('f1', '\x1bOP'),
    key('x', '\x1bx', { meta: true }),
    key('a', '\x01', { ctrl: true }),
    key(undefined, '名'),
    key('escape', '\x1b', { meta: true }),
  ];

  for (const form of ['blocking', 'promise']) {
    posix.it(`names keys as Node does, unechoed, and ends on Ctrl-D (${form})`, async () => {
      const { reports, echo } = await converse(
        async ({ args, attempt, promises, readKey, report }) => {
          for (let result; typeof result !== 'string'; report(result)) {
            result = await attempt(() => (args === 'promise' ? promises.readKey : readKey)('? '));
          }
        },
        [...KEYS.map(({ sequence }) => ['? ', sequence]), ['? ', '\x04']],
        { args: form },
      );
      expect([reports, echo]).to.eql([[...KEYS, 'EOFError: '], '']);
    });
  }

  posix.it(
    'needs no Enter when stdout is a pipe, and leaves a line typed ahead to input()',
    async () => {
      const { reports } = await converse(
        ({ input, readKey, report }) => report([readKey('? ').name, input(), input()]),
        [['? ', 'yone\rtwo\r']],
        { stdout: 'pipe' },
      );
      expect(reports).to.eql([['y', 'one', 'two']]);
    },
  );
});
