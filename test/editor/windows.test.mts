import { expect } from 'chai';
import { program } from '../windows/programs.mts';
import { windows } from '../support/platforms.mts';
import { useFolder } from './helpers.mts';

windows.describe('a history file on Windows', () => {
  const path = useFolder();

  it('is kept within its limit', async () => {
    const file = JSON.stringify(path('history'));
    const app = program(`const readline = require('pyinput/readline');
        readline.persistHistory(${file}, { limit: 2 });
        for (const line of 'abc') readline.addHistory(line);
        attempt(() => require('fs').readFileSync(${file}, 'utf8'));`);
    expect(await app.results()).to.deep.equal(['b\nc\n']);
  });
});
