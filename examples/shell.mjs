// A small shell with Tab completion and a history that outlives it.
import { readdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { EOFError, input, KeyboardInterrupt, print } from 'pyinput';
import * as readline from 'pyinput/readline';

const commands = new Map([
  ['cd', (folder = homedir()) => process.chdir(folder)],
  ['ls', (folder = '.') => print(readdirSync(folder).join('  '))],
  ['pwd', () => print(process.cwd())],
  ['exit', () => process.exit()],
]);

readline.persistHistory(join(homedir(), '.pyinput_shell_history'), { limit: 500 });
readline.setCompleterDelims(' ');
readline.complete((_, line) => (line.includes(' ') ? readdirSync('.') : [...commands.keys()]));

for (;;) {
  try {
    const [name, ...args] = input('$ ').trim().split(/\s+/);
    if (commands.has(name)) commands.get(name)(...args);
    else if (name) print(`${name}: no such command; try Tab`);
  } catch (error) {
    print(error instanceof EOFError || error instanceof KeyboardInterrupt ? '' : error.message);
    if (error instanceof EOFError) break;
  }
}
