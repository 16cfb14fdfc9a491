// What a terminal sends besides keys: replies to queries, and focus and mouse reports.
import { expect } from 'chai';
import { withGnuReadline } from '../support/gnu-readline.mts';
import { posix } from '../support/platforms.mts';
import { answer, describeEditor, EDITORS, reports, start, useScreen } from './helpers.mts';

const REPORTS = [
  '\x1b[?62;4c',
  '\x1b[12;40R',
  '\x1b[?2004;1$y',
  '\x1b[I',
  '\x1b[O',
  '\x1b[<0;120;40M',
  '\x1b[M !!',
  '\x1b]11;rgb:0000/0000/0000\x1b\\',
  '\x1b]10;rgb:ffff/ffff/ffff\x07',
  '\x1bP>|XTerm(390)\x1b\\',
  '\x1b_Gi=31;OK\x1b\\',
  `\x1b]52;c;${'QUJD'.repeat(3000)}\x07`,
];
const NEVER_ENDING = ['\x1b]', '\x1b]11;', '\x1bP', '\x1b[', '\x1b[?62;', '\x1bO'];
const FORMS = { blocking: `require('pyinput')`, promised: 'promises' };

/** Asks once for each of the texts, types it, and gives the answers. */
async function answersTo(editor, call, texts) {
  const app = start(editor, `for (let n = 0; n < ${texts.length}; n++) report(await ${call})`);
  for (const text of texts) {
    await app.expect('Q: ');
    app.send(text);
  }
  return reports(app);
}

function itTakesOnlyTyping(editor, call) {
  it('leaves replies and reports out of the answer', async () => {
    const texts = REPORTS.map((sequence) => `ab${sequence}cd\r`);
    expect(await answersTo(editor, call, texts)).to.eql(REPORTS.map(() => 'abcd'));
  });

  it('keeps what is typed after a sequence that never ends', async () => {
    const texts = NEVER_ENDING.map((opening) => `ab${opening}42\r`);
    expect(await answersTo(editor, call, texts)).to.eql(NEVER_ENDING.map(() => 'ab42'));
  });
}

for (const [form, api] of Object.entries(FORMS)) {
  for (const editor of EDITORS) {
    describeEditor(editor, `a ${form} question in the ${editor} editor`, () => {
      itTakesOnlyTyping(editor, `${api}.input('Q: ')`);
    });
  }

  posix.describe(`a ${form} getpass`, () => {
    itTakesOnlyTyping('builtin', `${api}.getpass('Q: ')`);
  });

  posix.describe(`a ${form} readKey`, () => {
    it('gives a reply or a report as one key with no name', async () => {
      const expected = REPORTS.map((sequence) => {
        return { sequence, ctrl: false, meta: false, shift: false };
      });
      expect(await answersTo('builtin', `${api}.readKey('Q: ')`, REPORTS)).to.eql(expected);
    });

    it('gives the keys after a sequence that never ends one by one', async () => {
      const keys = await answersTo('builtin', `${api}.readKey('Q: ')`, ['\x1b]ab', '', '']);
      expect(keys.map(({ sequence }) => sequence)).to.eql(['\x1b]', 'a', 'b']);
    });
  });
}

for (const editor of EDITORS) {
  describeEditor(editor, `a sequence that arrives slowly in the ${editor} editor`, () => {
    const screen = useScreen(editor);

    it('is shown as typing until its end comes, and then is gone', async () => {
      screen.open(`report(input('> '))`);
      await screen.shows('> |');
      await screen.type('ab\x1b', '> ab|');
      await screen.type(']11;rgb', '> abrgb|');
      await screen.type(':00\x1b', '> abrgb:00|');
      await screen.type('\\', '> ab|');
      await screen.type('{C-_}', '> |');
      await screen.type('\x1b]hi', '> hi|');
      await screen.type('{Left}!', '> h!|i');
      expect(await reports(await answer(screen.app, '', '{Enter}'))).to.eql(['h!i']);
    });

    it('does not end a search, as Escape does', async () => {
      screen.open(`readline.addHistory('one'); input('> ')`, { columns: 80 });
      await answer(screen.app, '> ', '{C-r}o\x1b[In');
      await screen.app.expectScreen("`on'");
      screen.app.send('\x1b');
      await screen.app.expectScreen('i-search', { absent: true });
    });
  });
}

posix.describe('an Escape that comes alone at getpass', () => {
  /** A mask shows an Escape only once the rest of a sequence has failed to follow it at once. */
  async function afterEscape(keys) {
    const app = start('builtin', `report(require('pyinput').getpass('Q: ', { echoChar: '*' }))`);
    await answer(app, 'Q: ', 'a\x1b', '**', `${keys}\r`);
    return reports(app);
  }

  for (const typed of ['Pass', 'Xy', '_1', '^1', ']1', '[1']) {
    it(`is a key, which takes nothing from ${typed}`, async () => {
      expect(await afterEscape(typed)).to.eql([`a\x1b${typed}`]);
    });
  }

  it('is still the start of a reply, if the rest of one follows', async () => {
    expect(await afterEscape('P>|XTerm(390)\x1b\\b')).to.eql(['ab']);
  });
});

withGnuReadline.it('GNU Readline gets the sequences that are bound, and no others', async () => {
  const body = `readline.parseAndBind('"\\\\e[13;2u": "!"'); report(input('> '))`;
  const app = await answer(start('readline', body), '> ', 'a\x1b[13;2u\x1b[15~b{Enter}');
  expect(await reports(app)).to.eql(['a!b']);
});
