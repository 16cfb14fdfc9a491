// A history file is UTF-8, one entry to a line. Reading also takes what other programs make of one.
import { toBytes, toText } from '../text/utf8';

/** Python on libedit, as on macOS, starts a file with this and spells some bytes in octal. */
const LIBEDIT_HEADER = '_HiStOrY_V2_\n';

/**
 * This stands for a line break inside an entry: Ctrl-A, as in psql's history, and then Unicode's
 * picture of a newline. Files have no other escape, so a mark that a person might type, such as
 * Ctrl-A alone, would change the entries that CPython and our earlier releases have saved.
 */
const LINE_BREAK = '\x01\u2424';

export interface ParsedHistory {
  entries: string[];
  /** Whether a plain line can be added to the file as it is. */
  isPlain: boolean;
}

export const LONGEST_HEADER = LIBEDIT_HEADER.length;

/** Whether a file that starts with these bytes is UTF-16 or libedit's. */
export function hasForeignHeader(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, LONGEST_HEADER);
  return start === LIBEDIT_HEADER || /^(?:\xff\xfe|\xfe\xff)/.test(start);
}

function decodeForeign(bytes: Buffer): string | undefined {
  const start = bytes.toString('latin1', 0, LONGEST_HEADER);
  if (start.startsWith('\xff\xfe')) return new TextDecoder('utf-16le').decode(bytes);
  if (start.startsWith('\xfe\xff')) return new TextDecoder('utf-16be').decode(bytes);
  if (start === LIBEDIT_HEADER) {
    const unescaped = bytes
      .toString('latin1', start.length)
      .replace(/\\(?:012|\^J)/g, Buffer.from(LINE_BREAK).toString('latin1'))
      .replace(/\\([0-3][0-7]{2})/g, (_, octal: string) => String.fromCharCode(parseInt(octal, 8)))
      .replaceAll('\\^I', '\t');
    return toText(Buffer.from(unescaped, 'latin1'));
  }
  const endsLinesWithReturn = bytes.includes('\r') && !bytes.includes('\n');
  return endsLinesWithReturn ? toText(bytes).replaceAll('\r', '\n') : undefined;
}

export function parseHistory(bytes: Buffer): ParsedHistory {
  const foreign = decodeForeign(bytes);
  // A crash of the machine can leave NULs where the last write should have been.
  const text = (foreign ?? toText(bytes)).replace(/^\ufeff|\0/g, '');
  const lines = text.split(/\r?\n/).filter(Boolean);
  return {
    entries: lines.map((line) => line.replaceAll(LINE_BREAK, '\n')),
    isPlain: foreign === undefined,
  };
}

export function formatHistory(entries: readonly string[]): Buffer {
  return toBytes(entries.map((entry) => `${entry.replaceAll('\n', LINE_BREAK)}\n`).join(''));
}
