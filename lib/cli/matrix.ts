import { MISTIMING_PHRASES } from '../testing/matrix/sightings';
import { findUnseenPrompt, runSurvey, type SurveyResult } from '../testing/matrix/survey';
import type { MatrixRecord, MatrixRow } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import {
  abridge,
  describeFaults,
  describeOutcome,
  describePlace,
  findChanges,
  placesOf,
} from './behaviour';
import { explainDifferences } from './check-report';
import type { Command, Options } from './command';
import { type Difference, findDifferences, showDifferences, title } from './diff';
import { paintWord, progress } from './display';
import { explainAllFaults } from './faults';
import { foldedTable } from './fold';
import { type Layout, layoutFor } from './layout';
import { makeSurvey } from './matrix-options';
import { formatRecord, isSameWiring, readRecord, replaceRecord, type SavedRecord } from './record';
import { describeEnding, describeRun, excerptsOf, indent, quote } from './run-report';

/** Reads the record that `--check` names, if there is one. */
function readBaseline({
  check: path,
  update,
  only,
  prompt,
  answer,
}: Options): SavedRecord | undefined {
  if (update && path === undefined) throw new Error('--update needs --check FILE');
  if (update && only !== undefined) {
    throw new Error('--update rewrites every row, so it cannot go with --only');
  }
  if (path === undefined) return undefined;
  const saved = readRecord(path);
  // A broken program would agree with a record in which a prompt was never seen.
  const unseen = placesOf(saved.rows[0]!).findIndex((_, at) =>
    saved.rows.every((row) => placesOf(row)[at] === null),
  );
  if (unseen >= 0 && !update) {
    throw new Error(`${path} pins nothing: prompt ${unseen + 1} is seen in none of its rows`);
  }
  const needsAnswers = saved.dialogue?.some(({ hidden }) => hidden);
  if (saved.dialogue && (prompt || (answer && !needsAnswers))) {
    const replaces = prompt ? '--prompt replaces the dialogue' : '--answer replaces the answers';
    const advice = 'Leave it out to repeat what was recorded.';
    console.error(`${replaces} of ${escapeControls(path)}. ${advice}`);
  }
  if (saved.acceptsFaults) return saved;
  // A program that was at fault when it was recorded is no less so now.
  return { ...saved, rows: saved.rows.map((row) => (row.faults ? { ...row, faults: [] } : row)) };
}

/** Tells of faults that do not fail this command. */
function showFaults(
  result: SurveyResult,
  saved: SavedRecord | undefined,
  { update }: Options,
): void {
  const lines = explainAllFaults(result);
  const isChecked = !update && saved?.rows.some(({ faults }) => faults);
  if (lines.length === 0 || isChecked) return;
  const heading = update
    ? 'The record now accepts these faults:'
    : saved
      ? 'The record is too old to check these faults. Mend them, and add --update once:'
      : 'These faults fail a check, until they are mended or accepted with --update:';
  console.error(['', heading, ...indent(lines)].join('\n'));
}

/** A program that refuses an answer asks again, or ends in another way. */
function tookAnotherPath({ sides }: Difference): boolean {
  const { placeTurns, ending } = findChanges(sides.filter((side) => side !== null));
  return placeTurns.length > 0 || ending;
}

/** Tells how to check a program that accepts only the real answer. */
function showStandIns({ dialogue }: MatrixRecord): void {
  const prompts = dialogue.filter(({ hidden }) => hidden).map(({ prompt }) => quote(prompt));
  if (prompts.length === 0) return;
  console.error(
    `\nThe record holds a stand-in for the hidden answer to ${prompts.join(' and ')}. ` +
      'If the program needs the real one, give the check an --answer for each prompt.',
  );
}

/** Helps when no wiring went well, which usually means a mistake in the command line. */
function showProblem(problem: string, { record, evidence }: SurveyResult): string {
  const excerpts = excerptsOf(evidence[0]!);
  const written =
    excerpts.length > 0 ? ['wrote:', ...indent(excerpts)].join('\n') : 'wrote nothing.';
  return `\n${problem}. The first run ${describeEnding(record.rows[0]!)}, and ${written}`;
}

function cellsOf(row: MatrixRow, { dialogue }: MatrixRecord): string[] {
  const isIgnored = row.answered === false && row.outcome === 'ok' && row.prompt !== null;
  return [
    ...row.prompts.map(
      (place, at) => describePlace(place) + (row.echoes[at] === false ? ', echo off' : ''),
    ),
    [
      describeOutcome(row),
      ...(isIgnored ? [paintWord('unread')] : []),
      ...describeFaults(row, dialogue),
    ].join(', '),
  ];
}

function showTable(record: MatrixRecord, layout: Layout): string {
  const names = record.dialogue.map(({ prompt }) => abridge(prompt));
  const header = [...(names.length > 1 ? names : ['prompt']), 'outcome'];
  const lines = record.rows.map((row) => ({ ...row, cells: cellsOf(row, record) }));
  const label = record.label === undefined ? '' : `${escapeControls(record.label)}: `;
  return `${layout.title(label + title(record))}\n\n${foldedTable(header, lines, layout)}`;
}

function showReport(
  saved: SavedRecord | undefined,
  result: SurveyResult,
  options: Options,
  command: string[],
): string {
  const { record, evidence } = result;
  const layout = layoutFor(options.markdown);
  const runs =
    options.only === undefined
      ? []
      : record.rows.map((row, at) => describeRun(row, evidence[at]!, record.dialogue));
  // After an update nothing is left to look into, and the command to repeat a run would pass.
  const explanations =
    saved && !options.update ? explainDifferences(saved, result, options, command) : [];
  return [
    saved ? showDifferences([saved, record], ['saved', 'now'], layout) : showTable(record, layout),
    ...[...runs, ...explanations].map((text) => layout.block(text)),
  ].join('\n\n');
}

/**
 * Keeps the saved rows of the wiring that `--only` ran, so that the rest do not count as missing.
 */
function narrowed(saved: SavedRecord, { rows }: MatrixRecord): SavedRecord {
  return { ...saved, rows: saved.rows.filter((row) => isSameWiring(row, rows[0]!)) };
}

export const matrix: Command = {
  help: `Usage: pyinput matrix [options] [-- command...]

Runs a program under all 64 wirings of terminal, pipe, file and null, and shows
where its prompts land. Without a command it runs pyinput, editor off and on.

  --prompt TEXT      a prompt to look for; repeat it for a dialogue
  --answer TEXT      the line to answer with; one for each prompt (default: Ada)
  --setup COMMAND    give each run a new folder, and run this there first
  --no-terminal      add 27 wirings with no controlling terminal, as under cron
  --only IN,OUT,ERR  run one wiring, such as pipe,file,tty, and show its output
  --policy NAME      set PYINPUT_POLICY for the program
  --timeout SECONDS  how long a prompt, or the end, may take (default: 5)
  --json             print a record
  --label TEXT       name the record in tables
  --markdown         print the report in GitHub's Markdown
  --check FILE       repeat a record's dialogue; exit 1 on a change or a fault
  --update           with --check, rewrite FILE after an intended change

Examples:
  pyinput matrix --prompt 'Name? ' -- bash -c 'read -p "Name? "'
  pyinput matrix --prompt 'remove' --answer y --setup 'touch f' -- rm -i f
  pyinput matrix --prompt 'Name? ' --json -- node app.js >prompt.json
  pyinput matrix --check prompt.json -- node app.js`,
  options: {
    prompt: { type: 'string', multiple: true },
    answer: { type: 'string', multiple: true },
    setup: { type: 'string' },
    'no-terminal': { type: 'boolean' },
    only: { type: 'string' },
    policy: { type: 'string' },
    timeout: { type: 'string' },
    label: { type: 'string' },
    markdown: { type: 'boolean' },
    check: { type: 'string' },
    update: { type: 'boolean' },
  },
  takesOperands: true,
  async run(options, command) {
    const { check: path, update, only, json } = options;
    const baseline = readBaseline(options);
    const survey = makeSurvey(options, command, baseline);
    const result = await runSurvey({ ...survey, onRunDone: progress(survey.runs.length) });
    const { record } = result;
    const saved = baseline && only !== undefined ? narrowed(baseline, record) : baseline;
    const report = showReport(saved, result, options, command);
    console.log(json ? formatRecord(record) : report);
    if (json && (saved ?? only)) console.error(report);

    // Under a single wiring a prompt may rightly go unseen, as it does when its stream is null.
    const unseen = only === undefined ? findUnseenPrompt(result) : undefined;
    if (unseen && (!saved || update)) {
      const problem = `${quote(unseen.prompt)} ${MISTIMING_PHRASES[unseen.mistiming]}`;
      console.error(showProblem(problem, result));
      const outcome = update ? `${path} is unchanged` : 'the record pins nothing';
      throw new Error(`a prompt was never seen in its turn, so ${outcome}; check --prompt`);
    }
    const hasNoSuccess = record.rows.every((row) => row.outcome !== 'ok');
    if (hasNoSuccess && only === undefined && (!saved || update)) {
      console.error(showProblem('No run succeeded', result));
    }
    if (only === undefined || json) showFaults(result, saved, options);
    const differences = saved ? findDifferences([saved, record]) : [];
    const isRecording = update || (json && !saved);
    if (isRecording || (!options.answer && differences.some(tookAnotherPath))) showStandIns(record);
    if (!update) return differences.length === 0;
    const { rows, ...head } = record;
    const hasFaults = rows.some(({ faults }) => faults.length > 0);
    replaceRecord(path!, { ...head, ...(hasFaults && { acceptsFaults: true }), rows });
    console.error(`Updated ${escapeControls(path!)}.`);
    return true;
  },
};
