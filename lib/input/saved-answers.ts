// Makes a file of answers give the same answers wherever it was saved, or an error that names the
// cause. Only questions come through here, so that a filter still gets every byte of its input.
// The errors are no ValueErrors, which a loop that asks for a number again would catch for ever.
import { warnOnce } from '../check';
import { RuntimeError } from '../errors';
import type { TextReader } from '../files/text-reader';
import { possibleMark } from '../files/text-window';
import { hasEscapedByte } from '../text/codec';
import { ALL_MARKS } from '../text/encodings';
import { toBytes, UTF8 } from '../text/utf8';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';

const ADVICE = 'set PYINPUT_IOENCODING=auto to read it';

function isSavedStdin({ source, settings }: TextReader): boolean {
  return settings.tidiesAnswers && source.fd === 0 && source.kind !== 'terminal';
}

/** Whether the next line is the first of stdin, and is not known to be a plain one. */
export function hasUncheckedStart(reader: TextReader): boolean {
  if (!reader.window.isAtStart || !isSavedStdin(reader)) return false;
  const { pending } = reader.source;
  return !pending.includes(0x0a) || possibleMark(ALL_MARKS, pending) !== undefined;
}

/**
 * Skips a UTF-8 byte-order mark at the very start of stdin. UTF-16 is refused and stays unread, so
 * that the program can still choose an encoding. Returns false if there is no input at all.
 */
export function* passStart(reader: TextReader, wait: Wait): Steps<boolean> {
  if (!hasUncheckedStart(reader)) return true;
  const { source, window } = reader;
  for (;;) {
    source.claim();
    const mark = possibleMark(ALL_MARKS, source.pending);
    if (!mark) return true;
    if (source.size >= mark.bytes.length) {
      if (mark.codec !== UTF8) throw new RuntimeError(`stdin is in UTF-16; ${ADVICE}`);
      window.skipMark(mark);
      return true;
    }
    if (!(yield* reader.fill(wait))) return source.size > 0;
  }
}

/** Removes a line's `\n`, and the `\r` before it if asked to. Undefined is the end of input. */
export function withoutLineEnd(line: string, dropsReturn: boolean): string | undefined {
  if (line === '') return undefined;
  const text = line.endsWith('\n') ? line.slice(0, -1) : line;
  return dropsReturn && text.endsWith('\r') ? text.slice(0, -1) : text;
}

function loneReturnsError(): RuntimeError {
  return new RuntimeError(`the lines of stdin end in CR alone; ${ADVICE}`);
}

/** Like `passStart`, for a key that stands for its whole line and cannot wait for that line's end. */
export function* passStartForKey(reader: TextReader, wait: Wait): Steps<boolean> {
  if (!hasUncheckedStart(reader)) return true;
  const hasInput = yield* passStart(reader, wait);
  const { pending } = reader.source;
  const isAllOneLine = reader.settings.newline !== null && !pending.includes(0x0a);
  if (isAllOneLine && pending.subarray(0, -1).includes(0x0d)) throw loneReturnsError();
  return hasInput;
}

/** Reads the next line for a question, and gives it with its end. */
export function* readAnswerLine(reader: TextReader, wait: Wait): Steps<string> {
  const isFirst = hasUncheckedStart(reader);
  if (isFirst && !(yield* passStart(reader, wait))) return '';
  const line = yield* reader.readLine(wait);
  if (isFirst && !line.endsWith('\n') && line.slice(0, -1).includes('\r')) {
    // The text goes back, so that the program can still choose a newline.
    reader.window.startAgain(true);
    reader.source.append(toBytes(line));
    throw loneReturnsError();
  }
  return line;
}

/** No rule can tell which code page a file was saved in, so the person has to name it. */
export function warnIfNotUtf8(reader: TextReader, answer: string): void {
  if (!isSavedStdin(reader) || !hasEscapedByte(answer)) return;
  warnOnce('an answer on stdin is not UTF-8; name its encoding, as in PYINPUT_IOENCODING=cp1252');
}
