import { findUnseenPrompt, runSurvey } from '../testing/matrix/survey';
import type { TrialResult } from '../testing/matrix/trial';
import type { MatrixRecord, MatrixRow } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import { describeOutcome, describePlaces } from './behaviour';
import type { Command } from './command';
import { findDifferences, showDifferences, title } from './diff';
import { paint, paintWord, progress, shorten } from './display';
import { foldedTable } from './fold';
import { makeSurvey } from './matrix-options';
import { formatRecord, readRecord, type SavedRecord } from './record';

/** Refuses a record in which a prompt was never seen, since a broken program would agree with it. */
function readBaseline(path: string): SavedRecord {
  const saved = readRecord(path);
  const columns = (saved.dialogue ?? [0]).map((_, at) =>
    saved.rows.map(({ prompt, prompts = [prompt] }) => prompts[at]),
  );
  const unseen = columns.findIndex((places) => places.every((place) => place === null));
  if (unseen < 0) return saved;
  throw new Error(`${path} pins nothing: prompt ${unseen + 1} is seen in none of its rows`);
}

/** Helps when no wiring went well, which usually means a mistake in the command line. */
function showProblem(problem: string, excerpts: TrialResult['excerpts']): string {
  const written = Object.entries(excerpts)
    .filter(([, bytes]) => bytes.length > 0)
    .map(([place, bytes]) => {
      const text = bytes.toString().replaceAll('\r\n', '\n');
      return `\n  ${place}: ${shorten(escapeControls(text), 220)}`;
    });
  return `\n${problem}. The first run wrote${written.length > 0 ? `:${written.join('')}` : ' nothing.'}`;
}

function cellsOf(row: MatrixRow): string[] {
  const isIgnored = row.answered === false && row.outcome === 'ok' && row.prompt !== null;
  return [
    ...describePlaces(row),
    describeOutcome(row) + (isIgnored ? `, ${paintWord('unread')}` : ''),
  ];
}

function show(record: MatrixRecord): string {
  const names = record.dialogue.map(({ prompt }) => shorten(escapeControls(prompt.trim()), 20));
  const header = [...(names.length > 1 ? names : ['prompt']), 'outcome'];
  const lines = record.rows.map((row) => ({ ...row, cells: cellsOf(row) }));
  return `${paint('bold', title(record))}\n\n${foldedTable(header, lines)}`;
}

export const matrix: Command = {
  help: `Usage: pyinput matrix [options] [-- command...]

Runs a program under all 64 wirings of terminal, pipe, file and null, and shows
where its prompts land. Without a command it runs pyinput, editor off and on.

  --prompt TEXT      a prompt to look for; repeat it for a dialogue
  --answer TEXT      the line to answer with; one for each prompt (default: Ada)
  --setup COMMAND    give each run a new folder, and run this there first
  --no-terminal      add 27 wirings with no controlling terminal, as under cron
  --policy NAME      sets PYINPUT_POLICY for the program
  --timeout SECONDS  when a run counts as hung (default: 5)
  --json             print a record
  --check FILE       repeat a saved record's dialogue; exit 1 if a row differs

Examples:
  pyinput matrix --policy stderr
  pyinput matrix --prompt 'Name? ' -- bash -c 'read -p "Name? "'
  pyinput matrix --prompt 'remove' --answer y --setup 'touch f' -- rm -i f
  pyinput matrix --prompt 'Name? ' --json -- node app.js >prompt.json
  pyinput matrix --check prompt.json -- node app.js`,
  options: {
    prompt: { type: 'string', multiple: true },
    answer: { type: 'string', multiple: true },
    setup: { type: 'string' },
    'no-terminal': { type: 'boolean' },
    policy: { type: 'string' },
    timeout: { type: 'string' },
    check: { type: 'string' },
  },
  takesOperands: true,
  async run(options, command) {
    const saved = options.check === undefined ? undefined : readBaseline(options.check);
    const survey = makeSurvey(options, command, saved);
    const { record, excerpts } = await runSurvey({
      ...survey,
      onRunDone: progress(survey.runs.length),
    });
    const report = saved ? showDifferences([saved, record], ['saved', 'now']) : show(record);
    console.log(options.json ? formatRecord(record) : report);
    if (options.json && saved) console.error(report);

    const unseen = findUnseenPrompt(record);
    if (unseen !== undefined) {
      console.error(showProblem(`"${escapeControls(unseen)}" never appeared`, excerpts));
      if (!saved) throw new Error('a prompt that never appears pins nothing; check --prompt');
    } else if (record.rows.every((row) => row.outcome !== 'ok')) {
      console.error(showProblem('No run succeeded', excerpts));
    }
    return !saved || findDifferences([saved, record]).length === 0;
  },
};
