import { stripVTControlCharacters } from 'node:util';
import { expect } from 'chai';
import { foldedTable } from '../../lib/cli/fold.ts';
import { cellsOf } from './run.mts';

const KINDS = ['tty', 'pipe', 'file', 'null'];
const WIRINGS = KINDS.flatMap((stdin) =>
  KINDS.flatMap((stdout) => KINDS.map((stderr) => ({ stdin, stdout, stderr, editor: null }))),
);
const each = (changes) => WIRINGS.map((wiring) => ({ ...wiring, ...changes }));

describe('folding a table of wirings', () => {
  for (const [title, wirings, result, expected] of [
    [
      'makes one line of wirings that all agree',
      WIRINGS,
      () => 'a',
      ['stdin|stdout|stderr|result', 'any|any|any|a'],
    ],
    [
      'splits on only the streams that matter',
      WIRINGS,
      ({ stdin, stdout }) => (stdin === 'tty' && stdout === 'tty' ? 'a' : 'b'),
      [
        'stdin|stdout|stderr|result',
        'tty|tty|any|a',
        'tty|pipe,file,null|any|b',
        'pipe,file,null|any|any|b',
      ],
    ],
    [
      'does not say "any" of a kind that was not tried',
      WIRINGS.filter(({ stderr }) => stderr !== 'file'),
      () => 'a',
      ['stdin|stdout|stderr|result', 'any|any|tty,pipe,null|a'],
    ],
    [
      'has a column for the editor when it was varied',
      [...each({ editor: false }), ...each({ editor: true })],
      ({ stdin, editor }) => (stdin === 'tty' && editor ? 'a' : 'b'),
      [
        'stdin|stdout|stderr|editor|result',
        'tty|any|any|off|b',
        'tty|any|any|on|a',
        'pipe,file,null|any|any|any|b',
      ],
    ],
    [
      'lists the wirings without a terminal last',
      [{ ...WIRINGS.at(-1), terminal: false }, ...WIRINGS],
      () => 'a',
      ['/dev/tty|stdin|stdout|stderr|result', 'yes|any|any|any|a', 'no|null|null|null|a'],
    ],
  ]) {
    it(title, () => {
      const lines = wirings.map((wiring) => ({ ...wiring, cells: [result(wiring)] }));
      const text = stripVTControlCharacters(foldedTable(['result'], lines));
      expect(cellsOf(text)).to.deep.equal(expected);
    });
  }
});
