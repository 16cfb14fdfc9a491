// The pure parts of launch, straight from the source.
import { expect } from 'chai';
import fc from 'fast-check';
import { ConsoleScreen } from '../../lib/testing/launch/console-screen.ts';
import { encodeKey } from '../../lib/testing/launch/keys.ts';
import { Output } from '../../lib/testing/launch/output.ts';
import { table } from '../support/table.mts';

const SEQUENCES = {
  'a colour': '\x1b[38;2;1;2;3m',
  'a private mode': '\x1b[?2004h',
  'a cursor shape': '\x1b[2 q',
  'a title': '\x1b]0;my title\x07',
  'a link': '\x1b]8;;file:///a\x1b\\',
  'a character set': '\x1b(B\x0f',
  'a saved cursor': '\x1b7',
  'a keypad mode': '\x1b=',
};

/** The record of a program that has written these pieces to a stdout of 20 columns. */
function outputOf(pieces, stdout = 'tty') {
  const output = new Output(
    { stdout, columns: 20, encoding: 'utf8' },
    { onDrawn() {}, onRead() {} },
  );
  for (const piece of pieces) output.add('stdout', Buffer.from(piece), false);
  return output;
}

const read = (text, stdout) => outputOf([text], stdout).transcript;

table('the moves of the cursor, as a person reads them', read, [
  ['Name?\x1b[7GAda', 'Name? Ada'],
  ['Name? \x1b[7GAda', 'Name? Ada'],
  ['Name?\x1b[5D\x1b[6C', 'Name? '],
  ['Name? \r\x1b[6CAda', 'Name? Ada'],
  ['日本\t?\x1b[11GAda', '日本\t? Ada'],
  [`${'x'.repeat(22)}\x1b[4Gy`, `${'x'.repeat(22)} y`],
  ['\x1b[3;1HName?\x1b[3;7HAda\x1b[4;3HAge?', 'Name? Ada\n  Age?'],
  ['a\x1b7\x1b[999C\x1b[6n\x1b8b', 'ab'],
  ['$\r\n\x1b[?2004l\r42\r\x1b[K\r\n', '$\n42\n'],
  ['10%\r20%\x1b[2K\x1b[G30%', '10%\r20%\r30%'],
  ['a\r\nb\r\n\x1b[2A\x1b[Jc', 'a\nb\nc'],
  ['a\x1b[7Gb\r\n', 'pipe', 'ab\r\n'],
]);

describe('text as a person reads it', () => {
  for (const [name, sequence] of Object.entries(SEQUENCES)) {
    it(`leaves out ${name}`, () => expect(read(`a${sequence}b`)).to.equal('ab'));
  }

  it('leaves out an image that arrives in many pieces', () => {
    const pieces = ['a\x1bPq', ...Array(20).fill('~'.repeat(4096)), '\x1b\\b'];
    expect(outputOf(pieces).transcript).to.equal('ab');
  });

  it('keeps the lines after a title that never ends', () => {
    expect(read('\x1b]0;a\nb\x07')).to.equal('0;a\nb\x07');
  });

  it('is matched and consumed alike however the output is split', () => {
    const pieces = fc.constantFrom('a', 'é', ' ', '\r\n', '\r\r\n', ...Object.values(SEQUENCES));
    const lines = fc.array(fc.array(pieces, { maxLength: 6 }), { maxLength: 6 });
    const property = fc.property(lines, fc.integer({ min: 1, max: 40 }), (parts, size) => {
      const written = Buffer.from(parts.map((part) => `${part.join('')}e\x1b[1mnd`).join(''));
      const output = outputOf([]);
      const before = [];
      for (let at = 0; at < written.length; at += size) {
        output.add('stdout', written.subarray(at, at + size), false);
        for (let found; (found = output.consumeEarliest(['end']));) before.push(found.before);
      }
      const plain = (piece) => (piece.startsWith('\x1b') ? '' : piece.replaceAll('\r', ''));
      expect(before).to.eql(parts.map((part) => part.map(plain).join('')));
      expect(output.byPlace.stdout).to.equal(String(written).replaceAll('\r\n', '\n'));
    });
    fc.assert(property, { numRuns: 2000 });
  });

  it('goes on from a match that ended inside an escape sequence, or inside its blanks', () => {
    const output = outputOf(['\x1b]0;one\x07one\x1b[3Ctwo\x1b[m']);
    const before = (pattern) => output.consumeEarliest([pattern]).before;
    expect(['\x1b]0;o', 'one ', 'two', '\x1b'].map(before)).to.eql(['', '', '  ', '']);
  });
});

describe('the keys of press', () => {
  for (const [key, sent, sentToCurses = sent] of [
    ['enter', '\r'],
    ['+', '+'],
    ['meta++', '\x1b+'],
    ['🎉', '🎉'],
    ['shift+é', 'É'],
    ['ctrl+space', '\0'],
    ['ctrl+\\', '\x1c'],
    ['ctrl+backspace', '\b'],
    ['meta+ctrl+c', '\x1b\x03'],
    ['meta+enter', '\x1b\r'],
    ['home', '\x1b[H', '\x1bOH'],
    ['shift+up', '\x1b[1;2A'],
    ['ctrl+delete', '\x1b[3;5~'],
  ]) {
    it(`have ${key}`, () => {
      expect([encodeKey(key, false), encodeKey(key, true)]).to.eql([sent, sentToCurses]);
    });
  }

  for (const key of ['', 'yes', 'Down', 'f13', 'alt+a', 'ctrl+', 'constructor']) {
    it(`have no "${key}"`, () => {
      expect(() => encodeKey(key, false)).to.throw(TypeError, 'key must be one character or');
    });
  }

  for (const key of ['ctrl+1', 'shift+enter', 'ctrl+tab', 'ctrl+shift+a', 'shift+1']) {
    it(`refuse ${key}, which a terminal cannot send`, () => {
      expect(() => encodeKey(key, false)).to.throw(TypeError, 'no code for');
    });
  }
});

describe('a Windows screen buffer', () => {
  /** Ten columns and two rows. Returns what is reported of `writes`. `^` erases a row and goes up. */
  function reported(blankCell, writes) {
    const rows = [''];
    const cells = (row) => (rows[row] ?? '').padEnd(10, row < 2 ? '\u2800' : blankCell);
    const position = () => ({
      row: rows.length - 1,
      column: Math.min(rows.at(-1).length, 9),
      top: 0,
    });
    const readCells = (row, count) => cells(row).slice(0, count);
    const screen = new ConsoleScreen({ position, readCells }, 10, 2);
    let text = '';
    for (const write of writes) {
      for (const character of write) {
        if (character === '^') {
          rows.splice(-2, 2, '');
          continue;
        }
        if (character === '\n' || rows.at(-1).length === 10) rows.push('');
        if (character !== '\n') rows[rows.length - 1] += character;
      }
      screen.followRedraw();
      text += screen.read();
    }
    return text;
  }

  for (const writes of [
    ['one  \nwraps at a space\n123456789\n1234567\n\nend'],
    ['\n\n\nwrapped-over-three-rows\n'],
    ['Full row? '],
    ['\n\n123456789', 'x'],
    ['\n\nName? ', '\nSure? ', 'y\n'],
  ]) {
    for (const [kind, blankCell] of Object.entries({ keeps: '\u2800', blanks: ' ' })) {
      it(`that ${kind} new rows gives back ${JSON.stringify(writes)}`, () => {
        expect(reported(blankCell, writes)).to.equal(writes.join(''));
      });
    }
  }

  it('reports a menu that is drawn again, and what follows it', () => {
    const writes = ['> a\n  b\n', '^^  a\n> b\n', '^^b!', ' Next? '];
    expect(reported('\u2800', writes)).to.equal('> a\n  b\n\r  a\n> b\n\rb! Next? ');
  });

  it('has every space that was printed while its rows are not blanked', () => {
    const text = '\n\nspaces  \n123456789 wrapped\n';
    expect(reported('\u2800', [text])).to.equal(text);
  });
});
