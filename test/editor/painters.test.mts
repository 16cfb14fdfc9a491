import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { DIGITS, keys, reports, useScreen } from './helpers.mts';

posix.describe('the built-in editor on a dumb terminal', () => {
  const screen = useScreen('builtin');
  const { open, type, shows } = screen;

  it('edits on one row that scrolls sideways, with no escape sequence', async () => {
    const body = `readline.complete(() => ['ab', 'ac']); report(input('> '))`;
    open(body, { env: { TERM: 'dumb' } });
    await shows('> |');
    await type('日本c{Left}{Back}b', '> 日b|c');
    await type(`{C-e}{C-u}${DIGITS}abcdefg`, `> ${DIGITS}abcdefg|`);
    await type('h', '> abcdefgh|');
    await type('{Home}', `> |${DIGITS}abcdefg`);
    await type('{C-r}', "(reverse-i-search)`'", ': |0123456789abcdefg');
    await type('{C-g}{C-k}', "(reverse-i-search)`'", '> |');
    screen.app.send(keys('a{Tab}{Tab}{C-l}b{Enter}'));
    expect(await reports(screen.app)).to.deep.equal(['ab']);
    expect(screen.app.output.stdout).to.include('ab  ac').and.not.to.include('\x1b');
  });
});

// This emulator gives each emoji one cell, where the editor's table says two.
posix.describe('the built-in editor on a terminal with other widths', () => {
  const { open, type, shows } = useScreen('builtin');

  for (const [kind, glyph] of Object.entries({
    'joined emoji': '👩\u200d🌾',
    'an emoji with a skin tone': '👍🏽',
    'a flag': '🇧🇷',
    'a variation selector': '❤\ufe0f',
  })) {
    it(`keeps its prompt and its cursor right around ${kind}`, async () => {
      open(`input('name> '); input('next ')`);
      await shows('name> |');
      await type(`a${glyph}c`, `name> a${glyph}c|`);
      await type('{C-a}X', `name> X|a${glyph}c`);
      await type('{C-e}{Left}Y', `name> Xa${glyph}Y|c`);
      await type('{Enter}', `name> Xa${glyph}Yc`, 'next |');
    });
  }

  it('keeps to its own rows when the line wraps', async () => {
    open(`console.log('title'); input('🚀 '); input('next ')`);
    await shows('title', '🚀 |');
    await type(`${DIGITS}abcdefg`, 'title', `🚀 ${DIGITS}abcdefg`, '|');
    await type('{Home}😀😀', 'title', `🚀 😀😀|${DIGITS}abc`, 'defg');
    await type('{End}{Left}', 'title', `🚀 😀😀${DIGITS}abc`, 'def|g');
    await type('{C-u}{Enter}', 'title', '🚀 g', 'next |');
  });
});
