// The saved form of a matrix.
import { open } from '../index';
import { STREAM_KINDS } from '../testing/launch/options';
import type { OutputPlace } from '../testing/launch/types';
import type { Wiring } from './wirings';

export const FORMAT = 1;

export interface Row extends Wiring {
  editor: boolean | null;
  prompt: OutputPlace | null;
  outcome: 'ok' | 'failed' | 'hung' | 'skipped';
}

export interface MatrixRecord {
  format: typeof FORMAT;
  platform: string;
  subject: string;
  rows: Row[];
}

const ALLOWED: Record<keyof Row, readonly unknown[]> = {
  stdin: STREAM_KINDS,
  stdout: STREAM_KINDS,
  stderr: STREAM_KINDS,
  editor: [true, false, null],
  prompt: ['stdout', 'stderr', 'terminal', null],
  outcome: ['ok', 'failed', 'hung', 'skipped'],
};

export const identify = (row: Row): string =>
  `${row.stdin} ${row.stdout} ${row.stderr} ${row.editor}`;

/** One row to a line, for version control, and only ASCII, which no shell can re-encode wrongly. */
export function formatRecord({ rows, ...head }: MatrixRecord): string {
  const lines = rows.map((row) => `    ${JSON.stringify(row)}`).join(',\n');
  const opening = JSON.stringify(head, null, 2).replace(
    /[^\n -~]/g,
    (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
  return `${opening.slice(0, -2)},\n  "rows": [\n${lines}\n  ]\n}`;
}

function findFault(record: Partial<MatrixRecord> | null): string | undefined {
  if (record?.format !== FORMAT) return `it has no "format": ${FORMAT}`;
  if (!Array.isArray(record.rows) || record.rows.length === 0) return 'it has no "rows"';
  if (typeof record.platform !== 'string') return 'it has no "platform"';
  if (typeof record.subject !== 'string') return 'it has no "subject"';
  const seen = new Set<string>();
  for (const [index, row] of record.rows.entries()) {
    for (const [field, allowed] of Object.entries(ALLOWED)) {
      const value = row?.[field as keyof Row];
      if (allowed.includes(value)) continue;
      const [found = 'missing', wanted] = [value, allowed].map((each) => JSON.stringify(each));
      return `"${field}" in row ${index + 1} is ${found}, not one of ${wanted}`;
    }
    if (seen.has(identify(row))) return `row ${index + 1} repeats an earlier wiring`;
    seen.add(identify(row));
  }
  return undefined;
}

export function readRecord(path: string): MatrixRecord {
  const refusal = (why: string): Error =>
    new Error(`${path} is not a record from "pyinput matrix --json": ${why}`);
  // PowerShell's > writes UTF-16, and its other ways of saving add a byte-order mark.
  const file = open(path, 'r', { encoding: 'auto' });
  let record: MatrixRecord;
  try {
    record = JSON.parse(file.read()) as MatrixRecord;
  } catch (error) {
    throw refusal((error as Error).message);
  } finally {
    file.close();
  }
  if (typeof record?.format === 'number' && record.format > FORMAT) {
    throw new Error(`${path} has the newer format ${record.format}; upgrade pyinput to read it`);
  }
  const fault = findFault(record);
  if (fault) throw refusal(fault);
  return record;
}
