// What was typed at a terminal before a read began. Under someone's raw mode, such as a spinner's,
// the terminal has only queued the keys: nothing was echoed or edited, Enter is still `\r`, and
// Ctrl-C is the byte 3 and has sent no signal.
import { ValueError } from '../errors';
import { isHandled } from '../node/signal-listeners';
import { addon, type Until } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import type { Source } from '../os/source';
import { lengthOfEnteredLines } from '../text/control-sequences';
import { translateLineEnds } from '../text/line-ends';

export const CTRL_C = 0x03;

/** The most that a terminal keeps of one line in line mode. */
const LONGEST_LINE = process.platform === 'darwin' ? 1023 : 4095;

export class CutLineError extends ValueError {
  /** What `ask` tells the person who typed the line. */
  static readonly reason = `Without the line editor, a line must be under ${LONGEST_LINE} bytes.`;
}

/** Throws if the last `count` bytes are a line that the terminal may have cut, and drops them. */
export function refuseCutLine(source: Source, count: number): void {
  if (count <= LONGEST_LINE || IS_WINDOWS) return;
  source.prepend(source.takeAll().subarray(0, -count));
  throw new CutLineError(
    `the terminal keeps only ${LONGEST_LINE} bytes of a line; ` +
      'the line editor (pyinput/readline) has no such limit',
  );
}

/** Reads once if that needs no wait, and returns whether bytes came. */
function readQueued(source: Source, until: Until): boolean {
  const count = source.readIfReady(until) ?? 0;
  refuseCutLine(source, count);
  return count > 0;
}

/** A background job would be stopped for reading, and a Windows console keeps keys, not bytes. */
export function canReadQueue({ fd }: Source): boolean {
  return !IS_WINDOWS && addon.jobStateOn(fd) !== 'background';
}

/**
 * Reads all that was typed while `process.stdin` was raw, so as to find a Ctrl-C behind an answer.
 * Otherwise later lines stay in the terminal, for whichever program reads next. True if it was raw.
 */
export function readKeysOfRawStdin(source: Source): boolean {
  const hasBeenRaw = source.nodeStream?.takeHasBeenRaw() === true;
  if (hasBeenRaw) readQueued(source, 'full');
  return hasBeenRaw;
}

export function hasEnteredLine(source: Source): boolean {
  return lengthOfEnteredLines(source.pending) > 0;
}

/**
 * Reads the queue up to the end of its first line. Returns whether that line holds keys which the
 * screen may not show. `takesUnfinished` also takes a line that the terminal is still editing,
 * because output may have covered it since it was echoed.
 */
export function readQueuedLine(source: Source, takesUnfinished: boolean): boolean {
  if (source.size === 0) readQueued(source, 'enter');
  // The terminal gives a line that it has edited in one piece, and ends it with `\n`.
  const isEdited = /^[^\r\n]*\n/.test(source.pending.toString('latin1'));
  while (!hasEnteredLine(source) && readQueued(source, 'enter')) continue;
  if (takesUnfinished && !hasEnteredLine(source) && !source.hasPendingEnd) {
    const unfinished = addon.takeInput(source.fd);
    source.append(unfinished);
    // The terminal has no room left for the Enter of a line that fills it.
    if (unfinished.length >= LONGEST_LINE) source.append(Buffer.from('\n'));
    refuseCutLine(source, unfinished.length + 1);
  }
  return source.size > 0 && !isEdited;
}

/** Drops everything up to the last Ctrl-C, as the terminal would have. True if there was one. */
export function dropThroughCtrlC(source: Source): boolean {
  const end = source.pending.lastIndexOf(CTRL_C) + 1;
  if (end > 0) source.prepend(source.takeAll().subarray(end));
  return end > 0;
}

/** Runs the program's listeners for such a Ctrl-C. Returns false if it has none. */
export function emitInterrupt(): boolean {
  return isHandled('SIGINT') && process.emit('SIGINT', 'SIGINT');
}

/** Turns each Enter into the `\n` that line mode would have made of it. True if there was one. */
export function mendEnters(source: Source): boolean {
  if (!source.pending.includes(0x0d)) return false;
  const typed = source.takeAll().toString('latin1');
  source.append(Buffer.from(translateLineEnds(typed), 'latin1'));
  return true;
}
