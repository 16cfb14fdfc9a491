import { cpSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { withGnuReadline } from '../support/gnu-readline.mts';
import { ROOT } from '../support/program.mts';
import {
  answer,
  describeEditor,
  EDITORS,
  HISTORY_LIST,
  reports,
  run,
  start,
  useFolder,
} from './helpers.mts';

for (const editor of EDITORS) {
  describeEditor(editor, `the history of the ${editor} editor`, () => {
    const path = useFolder();

    it('holds no more lines than history-size', async () => {
      const body = `readline.parseAndBind('set history-size 2');
        for (let count = 0; count < 4; count++) input('> ');
        report(${HISTORY_LIST}); report(input('> '))`;
      const lines = await run(editor, body, '> ', 'a\rb\rc\rd\r{Up}{Up}{Up}{Up}!\r');
      expect(lines).to.deep.equal([['c', 'd'], 'c!']);
    });

    it('is out of reach for a question with history: false, and does not get its answer', async () => {
      const body = `input('1> '); report(input('2> ', { history: false })); report(input('3> '))`;
      const typed = ['1> ', 'old\r', '2> ', '{Up}{C-r}o{C-e}y\r', '3> ', '{Up}\r'];
      expect(await run(editor, body, ...typed)).to.deep.equal(['y', 'old']);
    });

    it('does not get an answer that was typed with echo off', async () => {
      const body = `readline.persistHistory(${JSON.stringify(path('history'))}); input('User: ');
        require('child_process').execSync('stty -echo', { stdio: 'inherit' });
        report(input('PIN: ')); report(${HISTORY_LIST})`;
      expect(await run(editor, body, 'User: ', 'ada\r', 'PIN: ', '1234\r')).to.eql([
        '1234',
        ['ada'],
      ]);
      expect(readFileSync(path('history'), 'utf8')).to.equal('ada\n');
    });

    it('gives way to a list of entries for one question', async () => {
      const body = `input('1> '); report(input('2> ', { history: ['a', 'b'] }));
        report(input('3> ')); report(${HISTORY_LIST})`;
      const typed = ['1> ', 'old\r', '2> ', '{Up}', 'b', '{Up}{Up}!\r', '3> ', '{Up}\r'];
      expect(await run(editor, body, ...typed)).to.deep.equal(['a!', 'old', ['old']]);
    });

    it('is one list for two copies of the package, which take turns', async () => {
      for (const part of ['package.json', 'dist', 'prebuilds', 'build/Release/pyinput.node']) {
        if (existsSync(join(ROOT, part)))
          cpSync(join(ROOT, part), path(part), { recursive: true, dereference: true });
      }
      writeFileSync(path('history'), 'saved\n');
      const body = `const file = ${JSON.stringify(path('history'))};
        readline.persistHistory(file); readline.complete(() => ['first']);
        report(input('1> '));
        const requireCopy = require('module').createRequire(file);
        requireCopy('pyinput/readline').persistHistory(file);
        setImmediate(() => console.log('news'));
        report(await requireCopy('pyinput/promises').input('2> '));
        report(input('3> ')); report(${HISTORY_LIST})`;
      const typed = ['1> ', 'a\r', /news\n\r*2> /, '{Up}{Up}!\r', '3> ', '{Up} f{Tab}\r'];
      const added = ['a', 'saved!', 'saved! first'];
      expect(await run(editor, body, ...typed)).to.deep.equal([...added, ['saved', ...added]]);
      expect(readFileSync(path('history'), 'utf8')).to.equal(`saved\n${added.join('\n')}\n`);
    });
  });
}

withGnuReadline.describe('history-size in an init file', () => {
  const path = useFolder();

  it('limits what is loaded from a longer file, and so what is saved', async () => {
    writeFileSync(path('inputrc'), 'set history-size 3\n');
    writeFileSync(path('.history'), 'a\nb\nc\nd\ne\nf\n');
    const body = `readline.readHistoryFile(); input('> '); readline.writeHistoryFile()`;
    const app = start('readline', body, { env: { HOME: path(), INPUTRC: path('inputrc') } });
    await reports(await answer(app, '> ', '{M-<}!\r'));
    expect(readFileSync(path('.history'), 'utf8')).to.equal('e\nf\nd!\n');
  });
});
