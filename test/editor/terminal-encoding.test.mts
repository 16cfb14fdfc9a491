import { expect } from 'chai';
import { terminalEncoding } from '../../lib/screen/terminal-encoding.ts';
import { findEncoding } from '../../lib/text/encodings.ts';
import { posix } from '../support/platforms.mts';
import { describeEditor, EDITORS, keys, reports, start } from './helpers.mts';

/** An encoding, a word, and its bytes there. */
const WORDS = [
  ['latin-1', 'Müller José', '4dfc6c6c6572204a6f73e9'],
  ['cp1252', '€œ', '809c'],
  ['cp866', 'Привет', '8fe0a8a2a5e2'],
  ['koi8-r', 'да', 'c4c1'],
  ['shift_jis', '表ｱ日', '955cb193fa'],
  ['euc-kr', '한글', 'c7d1b1db'],
  ['big5', '功能', 'a55cafe0'],
];

const terminalIn = (name) => terminalEncoding(findEncoding(name).codec);

posix.describe("a terminal's encoding", () => {
  for (const [name, word, hex] of WORDS) {
    it(`is written and read in ${name}, with control keys left alone`, () => {
      const terminal = terminalIn(name);
      const bytes = terminal.fromUtf8(Buffer.from(`${word}\x7f\x1a`));
      expect(bytes.toString('hex')).to.equal(`${hex}7f1a`);
      expect(terminal.toUtf8(bytes).toString()).to.equal(`${word}\x7f\x1a`);
    });
  }

  it('waits for the rest of a character, and can then write it', () => {
    const [terminal, bytes] = [terminalIn('gb18030'), Buffer.from('619439fc36', 'hex')];
    const lengths = [2, 3, 4, 5].map((length) => terminal.wholeLength(bytes.subarray(0, length)));
    expect(lengths).to.deep.equal([1, 1, 1, 5]);
    expect(terminal.toUtf8(bytes).toString()).to.equal('a😀');
    expect(terminal.fromUtf8(Buffer.from('a😀'))).to.deep.equal(bytes);
  });

  it('shows a character that it lacks as question marks of the same width', () => {
    expect(terminalIn('cp866').fromUtf8(Buffer.from('é日')).toString()).to.equal('???');
  });

  it('leaves a byte that is no character to the error mode', () => {
    const terminal = terminalIn('cp1252');
    expect(terminal.toUtf8(Buffer.from('e9810d', 'hex')).toString('hex')).to.equal('c3a9810d');
    expect(terminal.toAnswer('é\udc81', 'replace')).to.equal('é\ufffd');
    expect(() => terminal.toAnswer('é\udc81', 'strict')).to.throw(/byte 0x81 in position 1/);
  });
});

for (const editor of EDITORS) {
  describeEditor(editor, `the ${editor} editor`, () => {
    const cases = [
      ...WORDS.filter(([name]) => /latin|866|jis/.test(name)),
      // No terminal sends UTF-16.
      ['utf-16', '日é', 'e697a5c3a9'],
    ];
    for (const [name, word, hex] of cases) {
      it(`edits, recalls and pastes when stdin is in ${name}`, async () => {
        const body = `report([input('1> '), input('2> '), input('3> ', { initial: '${word}' })])`;
        const app = start(editor, body, { env: { PYINPUT_IOENCODING: name } });
        await app.expect('1> ');
        const typed = keys('@{Home}<{Enter}{Up}{Back}{Enter}{Paste}@{EndPaste}{Enter}');
        app.send(
          Buffer.from(typed.replaceAll('@', Buffer.from(hex, 'hex').toString('latin1')), 'latin1'),
        );
        expect(await reports(app)).to.deep.equal([
          [`<${word}`, `<${word.slice(0, -1)}`, word + word],
        ]);
      });
    }

    it("draws the prompt and the line in the terminal's encoding", async () => {
      // In cp866 these two letters are the bytes that UTF-8 takes for é.
      const body = `input('├й> ', { initial: '├й' })`;
      const app = start(editor, body, { env: { PYINPUT_IOENCODING: 'cp866' } });
      await app.expect('> ');
      app.send('\r');
      expect((await app.wait()).stdout).to.equal('é> é\n');
    });
  });
}
