// The saved form of a matrix.
import { randomUUID } from 'node:crypto';
import { chmodSync, realpathSync, renameSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { open } from '../index';
import { STREAM_KINDS } from '../testing/launch/options';
import { checkDialogue } from '../testing/matrix/matrix';
import type { Fault, MatrixRecord, MatrixRow } from '../testing/matrix/types';
import { FAULT_KINDS } from './faults';

const NEWEST_FORMAT = 2;

type RowFieldsOfFormat1 = 'stdin' | 'stdout' | 'stderr' | 'editor' | 'prompt' | 'outcome';

/** A row lacks the fields that came after its release. The first release could skip a wiring. */
export type SavedRow = Pick<MatrixRow, Exclude<RowFieldsOfFormat1, 'outcome'>> &
  Partial<Omit<MatrixRow, 'outcome'>> & { outcome: MatrixRow['outcome'] | 'skipped' };

export interface SavedRecord extends Partial<
  Pick<MatrixRecord, 'label' | 'dialogue' | 'setup' | 'acceptsFaults'>
> {
  format: 1 | 2;
  platform: string;
  subject: string;
  rows: SavedRow[];
}

type RowKey = Pick<SavedRow, 'stdin' | 'stdout' | 'stderr' | 'editor' | 'terminal'>;

export const identify = ({ stdin, stdout, stderr, editor, terminal = true }: RowKey): string =>
  `${stdin} ${stdout} ${stderr} ${editor} ${terminal}`;

/** A row with no editor setting is set beside pyinput's row with the editor off. */
export const isSameRun = (first: RowKey, second: RowKey): boolean =>
  identify({ ...first, editor: first.editor ?? false }) ===
  identify({ ...second, editor: second.editor ?? false });

/** Whether the streams and the terminal are the same, whatever the editor setting is. */
export const isSameWiring = (
  first: Omit<RowKey, 'editor'>,
  second: Omit<RowKey, 'editor'>,
): boolean => identify({ ...first, editor: null }) === identify({ ...second, editor: null });

/**
 * A record has one row to a line, which suits version control. It holds only ASCII, so that no
 * shell can re-encode it wrongly.
 */
export function formatRecord(record: MatrixRecord): string {
  const members = Object.entries(record).map(([name, value]) => {
    if (!Array.isArray(value)) return `  "${name}": ${JSON.stringify(value)}`;
    return `  "${name}": [\n${value.map((item) => `    ${JSON.stringify(item)}`).join(',\n')}\n  ]`;
  });
  return `{\n${members.join(',\n')}\n}`.replace(
    /[^\n -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
}

/** A field's rule can look at the whole row, and its message spells values as JSON does. */
type FieldRule = [expected: string, accepts: (value: unknown, row: SavedRow) => boolean];

const among = (values: readonly unknown[]): FieldRule => [
  `one of ${JSON.stringify(values)}`,
  (value) => values.includes(value),
];
const PLACES: unknown[] = ['stdout', 'stderr', 'terminal', null];

const FIELDS_OF_FORMAT_1: Record<RowFieldsOfFormat1, FieldRule> = {
  stdin: among(STREAM_KINDS),
  stdout: among(STREAM_KINDS),
  stderr: among(STREAM_KINDS),
  editor: among([true, false, null]),
  prompt: among(PLACES),
  outcome: among(['ok', 'failed', 'hung', 'skipped']),
};

function isFault(fault: Partial<Fault> | null, turns: number): boolean {
  const { kind, turn } = fault ?? {};
  if (kind !== 'leak' && kind !== 'erased')
    return FAULT_KINDS.includes(kind!) && turn === undefined;
  return Number.isInteger(turn) && turn! >= 0 && turn! < turns;
}

const fieldsOfFormat2 = (turns: number): Record<keyof MatrixRow, FieldRule> => ({
  ...FIELDS_OF_FORMAT_1,
  terminal: among([true, false]),
  prompts: [
    'a place for each prompt of the dialogue, starting with that of "prompt"',
    (list, row) =>
      Array.isArray(list) &&
      list.length === turns &&
      list[0] === row.prompt &&
      list.every((place) => PLACES.includes(place)),
  ],
  echoes: [
    'true, false or null for each answer of the dialogue',
    (list) =>
      list === undefined ||
      (Array.isArray(list) &&
        list.length === turns &&
        list.every((echo) => echo === null || typeof echo === 'boolean')),
  ],
  answered: among([true, false, null]),
  exitCode: ['an integer or null', (value) => value === null || Number.isInteger(value)],
  signal: [
    "a signal's name or null",
    (value) => value === null || (typeof value === 'string' && /^SIG\w+$/.test(value)),
  ],
  faults: [
    'a list of faults',
    (list) =>
      list === undefined ||
      (Array.isArray(list) && list.every((fault: Fault) => isFault(fault, turns))),
  ],
});

/** Returns the fields that the record's format has, or throws an error that says what is wrong. */
function parseRecord(found: Partial<SavedRecord> | null): SavedRecord {
  const { format, platform, subject, label, dialogue, setup, acceptsFaults, rows } = found ?? {};
  if (format !== 1 && format !== 2) throw new Error('it has no "format": 1 or 2');
  if (!Array.isArray(rows) || rows.length === 0) throw new Error('it has no "rows"');
  if (typeof platform !== 'string') throw new Error('it has no "platform"');
  if (typeof subject !== 'string') throw new Error('it has no "subject"');
  if (label !== undefined && typeof label !== 'string') throw new Error('its "label" is not text');
  if (format === 2) checkDialogue(dialogue);
  const fields = Object.entries(
    format === 1 ? FIELDS_OF_FORMAT_1 : fieldsOfFormat2(dialogue!.length),
  );
  const kept = new Map<string, SavedRow>();
  for (const [index, row] of rows.entries()) {
    const entries = fields.flatMap(([field, [expected, accepts]]) => {
      const value = row?.[field as keyof SavedRow];
      if (accepts(value, row)) return value === undefined ? [] : [[field, value]];
      throw new Error(
        `"${field}" in row ${index + 1} is ${JSON.stringify(value) ?? 'missing'}, not ${expected}`,
      );
    });
    const checked = Object.fromEntries(entries) as SavedRow;
    if (kept.has(identify(checked))) throw new Error(`row ${index + 1} repeats an earlier wiring`);
    kept.set(identify(checked), checked);
  }
  return {
    format,
    platform,
    subject,
    label,
    ...(format === 2 && { dialogue, setup, acceptsFaults: acceptsFaults === true }),
    rows: [...kept.values()],
  };
}

export function readRecord(path: string): SavedRecord {
  // PowerShell's > writes UTF-16, and its other ways of saving add a byte-order mark.
  const file = open(path, 'r', { encoding: 'auto' });
  let format: number;
  try {
    const found = JSON.parse(file.read()) as SavedRecord | null;
    format = typeof found?.format === 'number' ? found.format : 0;
    if (format <= NEWEST_FORMAT) return parseRecord(found);
  } catch (cause) {
    const why = (cause as Error).message;
    throw new Error(`${path} is not a record from "pyinput matrix --json": ${why}`, { cause });
  } finally {
    file.close();
  }
  throw new Error(`${path} has the newer format ${format}; upgrade pyinput to read it`);
}

/** The new record takes the old one's place in a single step, so a full disk loses nothing. */
export function replaceRecord(path: string, record: MatrixRecord): void {
  const target = realpathSync(path);
  const draft = `${target}.${randomUUID()}`;
  try {
    writeFileSync(draft, `${formatRecord(record)}\n`, { flag: 'wx', mode: 0o600 });
    chmodSync(draft, statSync(target).mode);
    renameSync(draft, target);
  } catch (cause) {
    rmSync(draft, { force: true });
    throw new Error(`cannot update ${path}: ${(cause as Error).message}`, { cause });
  }
}
