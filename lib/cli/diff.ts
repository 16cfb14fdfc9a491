import { basename } from 'node:path';
import { inkOf } from '../testing/matrix/echo-search';
import type { DialogueTurn } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import { behaviourOf, describeBeside, differ, type Behaviour } from './behaviour';
import type { Command } from './command';
import { paint, shorten } from './display';
import { foldedTable, type Line } from './fold';
import { type Layout, layoutFor } from './layout';
import { identify, readRecord, type SavedRecord, type SavedRow } from './record';
import { quote } from './run-report';

export interface Difference extends Omit<Line, 'cells'> {
  /** What each record has for this wiring, or null if it lacks the row. */
  sides: (Behaviour | null)[];
}

const hasEditor = (record: SavedRecord): boolean => record.rows.some((row) => row.editor !== null);

/** Another program has no editor setting, so beside one, pyinput is taken with its editor off. */
function comparableRows(record: SavedRecord, all: SavedRecord[]): Map<string, SavedRow> {
  const rows = all.every(hasEditor)
    ? record.rows
    : record.rows.filter((row) => !row.editor).map((row) => ({ ...row, editor: null }));
  return new Map(rows.map((row) => [identify(row), row]));
}

const notSkipped = (sides: Difference['sides']): Difference['sides'] =>
  sides.filter((side) => side?.outcome !== 'skipped');
const present = (sides: Difference['sides']): Behaviour[] =>
  notSkipped(sides).filter((side) => side !== null);

export function findDifferences(records: SavedRecord[]): Difference[] {
  const tables = records.map((record) => comparableRows(record, records));
  const everyRow = new Map(tables.flatMap((rows) => [...rows]));
  return [...everyRow].flatMap(([key, { stdin, stdout, stderr, terminal, editor }]) => {
    const sides = tables.map((rows) => (rows.has(key) ? behaviourOf(rows.get(key)!) : null));
    const isMissing = sides.includes(null) && present(sides).length > 0;
    const isDifferent = isMissing || differ(present(sides));
    return isDifferent ? [{ stdin, stdout, stderr, terminal, editor, sides }] : [];
  });
}

export const title = ({ subject, platform }: SavedRecord): string =>
  `${shorten(escapeControls(subject), 60)} on ${escapeControls(platform)}`;

function describe(record: SavedRecord, side: Behaviour | null, sides: Difference['sides']): string {
  if (!side) return 'no such row';
  if (side.outcome === 'skipped') return side.outcome;
  return describeBeside(side, present(sides), record.dialogue);
}

/** `names` has the heading of each record's column. `dialogues` tells how their dialogues differ. */
export function showDifferences(
  records: SavedRecord[],
  names: string[],
  layout: Layout,
  dialogues?: string,
): string {
  const found = findDifferences(records);
  const lines = found.map((row) => ({
    ...row,
    cells: row.sides.map((side, at) => describe(records[at]!, side, row.sides)),
  }));
  const legend = records.map((record, at): [string, string] => {
    const label = escapeControls(record.label ?? '');
    return [names[at]!, title(record) + (label && label !== names[at] ? ` (${label})` : '')];
  });
  const isEditorLeftOut = records.some(hasEditor) && !records.every(hasEditor);
  const count = found.length === 1 ? '1 row differs.' : `${found.length} rows differ.`;
  return [
    layout.legend(legend),
    isEditorLeftOut && layout.sentence('pyinput is compared with its editor off.'),
    dialogues,
    found.length > 0 && foldedTable(names, lines, layout),
    found.length > 0 && layout.sentence(paint('red', count)),
    found.length === 0 && !dialogues && layout.sentence(paint('green', 'No row differs.')),
  ]
    .filter(Boolean)
    .join('\n\n');
}

/** A hidden answer is not compared, since a record holds only a stand-in for it. */
function turnsDiffer(turns: (DialogueTurn | undefined)[]): boolean {
  const answers = turns.some((turn) => turn?.hidden) ? [] : turns.map((turn) => turn?.answer);
  const prompts = turns.map((turn) => turn && inkOf(turn.prompt));
  return new Set(prompts).size > 1 || new Set(answers).size > 1;
}

/** Shows the questions at which the dialogues differ. A record of format 1 has no dialogue. */
function showDialogues(
  records: SavedRecord[],
  names: string[],
  layout: Layout,
): string | undefined {
  const dialogues = records.flatMap(({ dialogue }) => (dialogue ? [dialogue] : []));
  const length = Math.max(0, ...dialogues.map((dialogue) => dialogue.length));
  const rows = Array.from({ length }, (_, at) => dialogues.map((dialogue) => dialogue[at])).flatMap(
    (turns, at) => {
      if (!turnsDiffer(turns)) return [];
      const prompts = turns.map((turn) => (turn ? quote(shorten(turn.prompt, 40)) : 'none'));
      // An older record may hold a password, so no answer is shown.
      const isSamePrompt = new Set(prompts).size === 1;
      const answers = [...new Set(turns.map((turn) => turn?.answer))];
      const cells = prompts.map((prompt, side) =>
        isSamePrompt ? `${prompt}, answer ${answers.indexOf(turns[side]!.answer) + 1}` : prompt,
      );
      return [[String(at + 1), ...cells]];
    },
  );
  if (rows.length === 0) return undefined;
  const header = ['question', ...names.filter((_, at) => records[at]!.dialogue)];
  return `${layout.table(header, rows)}\n\n${layout.sentence(paint('red', 'The dialogues differ.'))}`;
}

/** A column takes its record's label, or else its file's name. Paths tell equal names apart. */
function columnNames(records: SavedRecord[], paths: string[]): string[] {
  const names = records.map(({ label }, at) => label || basename(paths[at]!, '.json'));
  const isShared = (name: string): boolean => names.indexOf(name) !== names.lastIndexOf(name);
  return names.map((name, at) => escapeControls(isShared(name) ? paths[at]! : name));
}

const asJson = ({ sides, ...wiring }: Difference): object =>
  sides.length === 2 ? { ...wiring, a: sides[0], b: sides[1] } : { ...wiring, sides };

export const diff: Command = {
  help: `Usage: pyinput diff A.json B.json [C.json...]

Shows the questions and the rows in which records from "pyinput matrix --json"
differ, with one column for each record, named by its label or else by its file.

  --json      print the rows as JSON
  --markdown  print the table in GitHub's Markdown

Example:
  pyinput matrix --json >default.json
  pyinput matrix --json --policy stderr >stderr.json
  pyinput diff default.json stderr.json`,
  options: { markdown: { type: 'boolean' } },
  takesOperands: true,
  run({ json, markdown }, paths) {
    if (paths.length < 2)
      throw new Error('diff needs two records or more: pyinput diff A.json B.json');
    const records = paths.map(readRecord);
    const found = findDifferences(records);
    const [names, layout] = [columnNames(records, paths), layoutFor(markdown)];
    const dialogues = showDialogues(records, names, layout);
    if (json) {
      console.log(JSON.stringify(found.map(asJson), null, 2));
      if (dialogues) console.error(dialogues);
    } else console.log(showDifferences(records, names, layout, dialogues));
    return found.length === 0 && !dialogues;
  },
};
