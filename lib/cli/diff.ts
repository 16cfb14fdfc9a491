import type { Command } from './command';
import { escapeControls, paint, paintWord, shorten } from './display';
import { foldedTable } from './fold';
import { identify, readRecord, type MatrixRecord, type Row } from './record';

type Behaviour = Pick<Row, 'prompt' | 'outcome'>;

/** A side is null if its record lacks the row. */
export interface Difference extends Omit<Row, keyof Behaviour> {
  a: Behaviour | null;
  b: Behaviour | null;
}

const hasEditor = (record: MatrixRecord): boolean => record.rows.some((row) => row.editor !== null);

/** Another program has no editor setting, so beside one, pyinput is taken with its editor off. */
function comparableRows(record: MatrixRecord, other: MatrixRecord): Map<string, Row> {
  const rows = hasEditor(other)
    ? record.rows
    : record.rows.filter((row) => !row.editor).map((row) => ({ ...row, editor: null }));
  return new Map(rows.map((row) => [identify(row), row]));
}

export function findDifferences(first: MatrixRecord, second: MatrixRecord): Difference[] {
  const sides = [comparableRows(first, second), comparableRows(second, first)] as const;
  return [...new Map([...sides[0], ...sides[1]])].flatMap(
    ([key, { stdin, stdout, stderr, editor }]) => {
      const [a = null, b = null] = sides.map((rows) => {
        const row = rows.get(key);
        return row && { prompt: row.prompt, outcome: row.outcome };
      });
      const isSkipped = a?.outcome === 'skipped' || b?.outcome === 'skipped';
      const isSame = a?.prompt === b?.prompt && a?.outcome === b?.outcome;
      return isSkipped || isSame ? [] : [{ stdin, stdout, stderr, editor, a, b }];
    },
  );
}

export const title = ({ subject, platform }: MatrixRecord): string =>
  `${shorten(escapeControls(subject), 60)} on ${escapeControls(platform)}`;

/** Names the outcome only where it is news, which keeps the table narrow. */
function describe(side: Behaviour | null, other: Behaviour | null): string {
  if (!side) return 'no such row';
  const prompt = paintWord(side.prompt ?? 'not seen');
  return [other?.outcome, 'ok'].includes(side.outcome)
    ? prompt
    : `${prompt}, ${paintWord(side.outcome)}`;
}

export function showDifferences(
  first: MatrixRecord,
  second: MatrixRecord,
  names = ['A', 'B'],
): string {
  const found = findDifferences(first, second);
  const lines = found.map((row) => ({
    ...row,
    cells: [describe(row.a, row.b), describe(row.b, row.a)],
  }));
  const legend = [first, second].map(
    (record, at) => `${paint('bold', `${names[at]}:`)} ${title(record)}`,
  );
  if (hasEditor(first) !== hasEditor(second))
    legend.push('pyinput is compared with its editor off.');
  const count = found.length === 1 ? '1 row differs.' : `${found.length} rows differ.`;
  const body =
    found.length > 0
      ? [foldedTable(names, lines), paint('red', count)]
      : [paint('green', 'No row differs.')];
  return [legend.join('\n'), ...body].join('\n\n');
}

export const diff: Command = {
  help: `Usage: pyinput diff A.json B.json

Shows the rows in which two records from "pyinput matrix --json" differ.

  --json   print the rows as JSON

Example:
  pyinput matrix --json >default.json
  pyinput matrix --json --policy stderr >stderr.json
  pyinput diff default.json stderr.json`,
  options: {},
  takesOperands: true,
  run({ json }, paths) {
    if (paths.length !== 2) throw new Error('diff needs two records: pyinput diff A.json B.json');
    const [first, second] = paths.map(readRecord) as [MatrixRecord, MatrixRecord];
    const found = findDifferences(first, second);
    console.log(json ? JSON.stringify(found, null, 2) : showDifferences(first, second));
    return found.length === 0;
  },
};
