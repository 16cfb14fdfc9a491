// Runs rows of scenarios.mts through a package, all in one process.
import { finish, PIPES, start } from '../support/program.mts';

function main({ require, args: { name, calls, scope }, report, attempt }) {
  if (name === 'prompt-sync') {
    // The original takes the keys of one read for a paste, so give it one key a read.
    const fs = require('node:fs');
    const { readSync } = fs;
    fs.readSync = (fd, buffer, ...rest) => {
      if (!require('node:tty').isatty(fd)) return readSync(fd, buffer, ...rest);
      readSync(fd, buffer, 0, 1);
      return buffer[0] === 0x1b ? 1 + readSync(fd, buffer, 1, 2) : 1;
    };
  }
  /** The interface of the prompt-sync-history package, in memory. */
  const history = (entries) => {
    let at = entries.length;
    return {
      atStart: () => at <= 0,
      atPenultimate: () => at === entries.length - 1,
      atEnd: () => at === entries.length,
      pastEnd: () => at >= entries.length,
      prev: () => entries[--at],
      next: () => entries[++at],
      reset: () => (at = entries.length),
      push: (entry) => entries.push(entry),
      save: () => entries,
    };
  };
  let folder = '<folder>';
  /** Runs `action` in a new home folder, and gives back its paths with `~` for that folder. */
  const inFolder = (action) => {
    const [fs, path, os] = ['node:fs', 'node:path', 'node:os'].map((each) => require(each));
    const before = [process.cwd(), { ...process.env }];
    folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'pyinput-paths-')));
    process.chdir(folder);
    Object.assign(process.env, { HOME: folder, USERPROFILE: folder });
    fs.mkdirSync('sub');
    fs.writeFileSync('five', '12345');
    fs.writeFileSync('a b', '');
    try {
      return action(fs).map((each) => String(each).replace(folder, '~').replaceAll(path.sep, '/'));
    } finally {
      process.chdir(before[0]);
      Object.assign(process.env, before[1]);
      fs.rmSync(folder, { recursive: true });
    }
  };
  const library = require(name);
  const defaults = library.setDefaultOptions?.();
  const results = calls.map((source, at) => {
    const shown = [];
    const print = (text) => shown.push(text.replaceAll(folder, '~'));
    library.setDefaultOptions?.({ ...defaults, print });
    // oxlint-disable-next-line no-eval -- a function can only cross to a process as its source
    const call = () => eval(source)(library, { history, inFolder });
    const inScope = () => require('pyinput/testing')[scope.name](scope.answers[at], call);
    return { value: attempt(scope ? inScope : call), shown };
  });
  // Any earlier, a report that quotes a prompt would be taken for the prompt.
  results.forEach(report);
}

export function startRows(name, rows, { scope, ...options } = {}) {
  const calls = rows.map(([, call]) => `(${call})`);
  return start(main, { args: { name, calls, scope }, columns: 200, ...options });
}

/** Types each turn's keys at a terminal, once its prompt has appeared. */
export async function typeRows(name, rows, options) {
  const turns = rows.flatMap((row) => row[2]);
  // prompt-sync draws its prompt again at each key, and that would pass for the next question.
  const repeated = turns.find(
    ([prompt], at) => name === 'prompt-sync' && turns[at - 1]?.[0].includes(prompt),
  );
  if (repeated) throw new Error(`two questions in a row show ${repeated[0]}`);
  // With stdout on a file, prompts are only on the terminal, or for prompt-sync only in the file.
  const app = startRows(name, rows, {
    stdout: name === 'prompt-sync' ? 'pipe' : 'file',
    ...options,
  });
  for (const [prompt, keys, where] of turns) {
    await app.expect(prompt, where);
    app.send(keys);
  }
  return finish(app);
}

/** Runs the rows with no terminal at all, and `input` on a pipe. */
export function pipeRows(name, rows, input, options) {
  return finish(startRows(name, rows, { ...PIPES, terminal: false, input, ...options }));
}
