// A small shell with Tab completion and a history that outlives it.
import { readdirSync, rmSync } from 'node:fs';
import { homedir } from 'node:os';
import { confirm, EOFError, KeyboardInterrupt, print } from 'pyinput';
import { input } from 'pyinput/promises';
import * as readline from 'pyinput/readline';

const commands = new Map([
  ['cd', (folder = homedir()) => process.chdir(folder)],
  ['ls', (folder = '.') => print(readdirSync(folder).join('  '))],
  ['pwd', () => print(process.cwd())],
  ['rm', (file) => confirm(`Remove ${file}?`) && rmSync(file)],
  // The reminder appears above whatever is being typed by then.
  ['remind-me', (seconds = 5) => setTimeout(() => print('Time is up'), seconds * 1000).unref()],
  ['exit', () => process.exit()],
]);

function paths(word) {
  const folder = word.slice(0, word.lastIndexOf('/') + 1);
  return readdirSync(folder || '.').map((name) => folder + name);
}

readline.persistHistory('~/.pyinput_shell_history', { limit: 500 });
readline.complete((word, line) => (line.includes(' ') ? paths(word) : [...commands.keys()]));

for (;;) {
  try {
    const [name, ...args] = (await input('$ ')).trim().split(/\s+/);
    if (commands.has(name)) commands.get(name)(...args);
    else if (name) print(`${name}: no such command; try Tab`);
  } catch (error) {
    print(error instanceof EOFError || error instanceof KeyboardInterrupt ? '' : error.message);
    if (error instanceof EOFError) break;
  }
}
