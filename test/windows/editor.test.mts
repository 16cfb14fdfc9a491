// Only the lines are checked: Wine's console does not interpret what the editor draws.
import { expect } from 'chai';
import { keys } from '../editor/helpers.mts';
import { windows } from '../support/platforms.mts';
import { program } from './programs.mts';

const CALLS = [
  ['bc{Home}a{End}e{Left}d{Enter}', 'abcde'],
  ['日本😀{Back}語{Enter}', '日本語'],
  ['one two{C-w}{C-a}{C-y} {Enter}', 'two one'],
  ['{Up}{Up}{Enter}', '日本語'],
  ['{C-r}bcd{Enter}', 'abcde'],
  ['sta{Tab}{Enter}', 'status'],
  ['half\x03', 'KeyboardInterrupt'],
  ['{C-z}{Enter}', 'EOFError'],
];

windows.describe('the built-in editor at a Windows console', () => {
  for (const [form, from] of Object.entries({ blocking: '', promise: 'promises.' })) {
    it(`edits, recalls and completes in the ${form} form, then restores line mode`, async () => {
      const app = program(`
          require('pyinput/readline').complete(() => ['status']);
          for (let i = 0; i < ${CALLS.length}; i++) {
            await attemptAsync((async () => ${from}input('[' + i + ']'))());
          }
          print('plain');
          results.push(require('fs').readSync(0, Buffer.alloc(99)));`);
      for (const [index, [typed]] of CALLS.entries()) {
        expect(await app.expect(`[${index}]`)).to.equal('stdout');
        const [text, interrupt] = keys(typed).split(/(\x03)/);
        app.send(text);
        if (interrupt) await app.answer(text, interrupt);
      }
      await app.answer('plain', 'x\r');
      const lines = (await app.results()).map((line) => line.trimEnd?.() ?? line);
      expect(lines).to.deep.equal([...CALLS.map(([, line]) => line), 'x\r\n'.length]);
      expect(app.output.echo).to.equal('x\n');
    });
  }

  it('takes a marked paste as one answer with multiline, and then restores line mode', async () => {
    const app = program(`
        attempt(() => input('you>', { multiline: true }));
        attempt(() => input('plain>', { editor: false }));`);
    await app.answer('you>', keys('{Paste}a\r\tb{EndPaste}c{Back}{Enter}'));
    await app.answer('plain>', 'x\r');
    expect(await app.results()).to.deep.equal(['a\n\tb', 'x']);
  });
});
