import { basename, isAbsolute, join } from 'node:path';
import type { Command, Options } from './command';
import { PINNED_ENV } from './cpython/observe';
import { findDifferences, showDifferences, title } from './diff';
import { escapeControls, paint, shorten } from './display';
import { foldedTable } from './fold';
import { choosePolicy } from './policy';
import { runAll } from './pool';
import { FORMAT, formatRecord, readRecord, type MatrixRecord } from './record';
import { tryWiring, type Subject, type Trial } from './trial';
import { WIRINGS } from './wirings';

function asPyinput(subject: Subject, editor: boolean): Subject {
  const [entry, prompt] = [join(__dirname, 'index.js'), subject.prompt].map((text) =>
    JSON.stringify(text),
  );
  const program = `require(${entry}).input(${prompt}, { editor: ${editor} })`;
  return {
    ...subject,
    command: [process.execPath, '-e', program],
    env: { ...PINNED_ENV, ...subject.env },
  };
}

/** The command line without its folders, which differ between machines. */
function nameOf(command: string[]): string {
  const words = command.map((word, at) => (at === 0 || isAbsolute(word) ? basename(word) : word));
  return words.map((word) => (/^[\w./:=@+-]+$/.test(word) ? word : `'${word}'`)).join(' ');
}

function makeSubject(options: Options, command: string[], policy: string): Subject {
  const { prompt = command.length > 0 ? '' : 'Name? ', answer = 'Ada', timeout = '5' } = options;
  if (prompt === '') throw new Error('--prompt TEXT must say what the program asks');
  if (!(Number(timeout) > 0))
    throw new Error(`--timeout must be a number of seconds, not "${timeout}"`);
  // What a terminal can do must not depend on where the record is made.
  const env = { PYINPUT_POLICY: policy, TERM: 'xterm' };
  return { command, env, prompt, answer, timeout: Number(timeout) * 1000 };
}

/** Helps when no wiring went well, which usually means a mistake in the command line. */
function hint(trials: Trial[], prompt: string): string[] {
  const isSeen = trials.some((trial) => trial.prompt !== null);
  if (isSeen && trials.some((trial) => trial.outcome === 'ok')) return [];
  const problem = isSeen ? 'No run succeeded' : `"${escapeControls(prompt)}" never appeared`;
  const written = Object.entries(trials.find((trial) => trial.output)?.output ?? {})
    .filter(([place, text]) => place !== 'echo' && text !== '')
    .map(([place, text]) => `\n  ${place}: ${shorten(escapeControls(String(text)), 220)}`);
  return [
    `${problem}. The first run wrote${written.length > 0 ? `:${written.join('')}` : ' nothing.'}`,
  ];
}

function show(record: MatrixRecord): string {
  const lines = record.rows.map((row) => ({
    ...row,
    cells: [row.prompt ?? 'not seen', row.outcome],
  }));
  return `${paint('bold', title(record))}\n\n${foldedTable(['prompt', 'outcome'], lines)}`;
}

export const matrix: Command = {
  help: `Usage: pyinput matrix [options] [-- command...]

Runs a program under all 64 wirings of terminal, pipe, file and null, and shows
where its prompt lands. Without a command it runs pyinput, editor off and on.

  --prompt TEXT      the text to look for; required with a command
  --answer TEXT      the line to answer with (default: Ada)
  --policy NAME      sets PYINPUT_POLICY for the program
  --timeout SECONDS  when a run counts as hung (default: 5)
  --json             print a record
  --check FILE       compare with a saved record; exit 1 if it differs

Examples:
  pyinput matrix --policy stderr
  pyinput matrix --prompt 'Name? ' -- bash -c 'read -p "Name? "'
  pyinput matrix --prompt 'Name? ' --json -- node app.js >prompt.json
  pyinput matrix --prompt 'Name? ' --check prompt.json -- node app.js`,
  options: {
    prompt: { type: 'string' },
    answer: { type: 'string' },
    policy: { type: 'string' },
    timeout: { type: 'string' },
    check: { type: 'string' },
  },
  takesOperands: true,
  async run(options, command) {
    const policy = choosePolicy(options.policy, process.env.PYINPUT_POLICY);
    const subject = makeSubject(options, command, policy);
    const saved = options.check === undefined ? undefined : readRecord(options.check);
    const editors = command.length > 0 ? [null] : [false, true];
    const cases = WIRINGS.flatMap((wiring) => editors.map((editor) => ({ ...wiring, editor })));
    const trials = await runAll(cases, ({ editor, ...wiring }) =>
      tryWiring(editor === null ? subject : asPyinput(subject, editor), wiring),
    );
    const name = command.length > 0 ? nameOf(command) : 'pyinput';
    const record: MatrixRecord = {
      format: FORMAT,
      platform: process.platform,
      subject: policy === 'cpython' ? name : `${name} (policy ${policy})`,
      rows: trials.map(({ prompt, outcome }, at) => ({ ...cases[at]!, prompt, outcome })),
    };
    const report = saved ? showDifferences(saved, record, ['saved', 'now']) : show(record);
    console.log(options.json ? formatRecord(record) : report);
    if (options.json && saved) console.error(report);
    for (const text of hint(trials, subject.prompt)) console.error(`\n${text}`);
    return !saved || findDifferences(saved, record).length === 0;
  },
};
