import { basename } from 'node:path';
import { escapeControls } from '../text/controls';
import { behaviourOf, describeBeside, differ, type Behaviour } from './behaviour';
import type { Command } from './command';
import { paint, shorten } from './display';
import { foldedTable, type Line } from './fold';
import { identify, readRecord, type SavedRecord, type SavedRow } from './record';

interface Difference extends Omit<Line, 'cells'> {
  /** One for each record, and null if that record lacks the row. */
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

function describe(side: Behaviour | null, sides: Difference['sides']): string {
  if (!side) return 'no such row';
  if (side.outcome === 'skipped') return side.outcome;
  return describeBeside(side, present(sides));
}

export function showDifferences(records: SavedRecord[], names: string[]): string {
  const found = findDifferences(records);
  const lines = found.map((row) => ({
    ...row,
    cells: row.sides.map((side) => describe(side, row.sides)),
  }));
  const legend = records.map((record, at) => `${paint('bold', `${names[at]}:`)} ${title(record)}`);
  if (records.some(hasEditor) && !records.every(hasEditor)) {
    legend.push('pyinput is compared with its editor off.');
  }
  const count = found.length === 1 ? '1 row differs.' : `${found.length} rows differ.`;
  const body =
    found.length > 0
      ? [foldedTable(names, lines), paint('red', count)]
      : [paint('green', 'No row differs.')];
  return [legend.join('\n'), ...body].join('\n\n');
}

/** Letters serve for two records. More are easier to tell apart by their files' names. */
function columnNames(paths: string[]): string[] {
  if (paths.length === 2) return ['A', 'B'];
  const names = paths.map((path) => basename(path, '.json'));
  return (new Set(names).size === names.length ? names : paths).map(escapeControls);
}

const asJson = ({ sides, ...wiring }: Difference): object =>
  sides.length === 2 ? { ...wiring, a: sides[0], b: sides[1] } : { ...wiring, sides };

export const diff: Command = {
  help: `Usage: pyinput diff A.json B.json [C.json...]

Shows the rows in which records from "pyinput matrix --json" differ, with one
column for each record.

  --json   print the rows as JSON

Example:
  pyinput matrix --json >default.json
  pyinput matrix --json --policy stderr >stderr.json
  pyinput diff default.json stderr.json`,
  options: {},
  takesOperands: true,
  run({ json }, paths) {
    if (paths.length < 2)
      throw new Error('diff needs two records or more: pyinput diff A.json B.json');
    const records = paths.map(readRecord);
    const found = findDifferences(records);
    console.log(
      json
        ? JSON.stringify(found.map(asJson), null, 2)
        : showDifferences(records, columnNames(paths)),
    );
    return found.length === 0;
  },
};
