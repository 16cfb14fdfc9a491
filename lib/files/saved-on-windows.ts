// CPython hands \r and byte-order marks to the program as data. So does pyinput, which also writes
// one note on stderr, because such a line looks right and yet equals no expected answer.
import { isUtf8 } from 'node:buffer';
import { writeNotice } from '../node/notice';
import { ALL_MARKS } from '../text/encodings';
import type { TextReader } from './text-reader';

function findCause(bytes: Buffer, isFirst: boolean, keepsReturns: boolean): string | undefined {
  const startsWith = (start: Buffer): boolean => start.equals(bytes.subarray(0, start.length));
  const mark = isFirst && ALL_MARKS.find((each) => startsWith(each.bytes));
  if (mark) return `a ${mark.codec.name.slice(0, 6).toUpperCase()} byte-order mark`;
  if (!isUtf8(bytes)) return 'bytes that are not UTF-8';
  if (!keepsReturns || !bytes.includes(0x0d)) return undefined;
  if (bytes.includes('\r\n')) return 'CRLF line ends';
  return bytes.includes(0x0a) ? undefined : 'CR line ends';
}

function areWarningsOff(): boolean {
  const flags = [...process.execArgv, ...(process.env.NODE_OPTIONS ?? '').split(/\s+/)];
  return flags.includes('--no-warnings') || process.env.NODE_NO_WARNINGS === '1';
}

export function noteIfSavedOnWindows(reader: TextReader): void {
  let isFirst = true;
  reader.onDecode = (bytes, needsOneLine) => {
    if (bytes.length === 0 || reader.source.kind === 'terminal') return undefined;
    const causeIn = (part: Buffer): string | undefined =>
      findCause(part, isFirst, reader.settings.newline !== null);
    const cause = causeIn(bytes);
    // What follows a clean line may be binary data, which the program will read as bytes.
    const lineSize = cause && needsOneLine ? bytes.indexOf(0x0a) + 1 : 0;
    const isLineClean = lineSize > 0 && !causeIn(bytes.subarray(0, lineSize));
    isFirst = false;
    if (isLineClean) return lineSize;
    if (cause) writeNote(reader, cause);
    return undefined;
  };
}

function writeNote(reader: TextReader, cause: string): void {
  reader.onDecode = undefined;
  if (areWarningsOff()) return;
  const other = cause.startsWith('bytes') ? ', or name the encoding, such as cp1252' : '';
  writeNotice(`stdin has ${cause}; for files saved on Windows set PYINPUT_IOENCODING=auto${other}`);
}
