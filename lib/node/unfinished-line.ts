// Remembers the unfinished line on the terminal, so that the editor knows its first column.
// Stdout, stderr and /dev/tty are taken to be one screen, as they nearly always are.
import { kindOf } from '../os/descriptor';
import { IS_BUN_OR_DENO } from '../os/platform';
import { shared } from '../shared-state';

const LONGEST_LABEL = 4096;
/** Everything up to the last thing that moves the cursor in a way that we do not follow. */
const THROUGH_LAST_MOVE = /^[^]*(?:[\r\n]|\x1b\[[\d;]*[A-HJf]|\x1bc)/;
/** A lone surrogate that stands for no byte. The terminal was sent U+FFFD for it. */
const HALF_CHARACTER = /[\ud800-\udc7f\udd00-\udfff]/gu;

/** A question that is being edited. */
interface WaitingQuestion {
  /**
   * The question erases itself, if it has not done so yet, and returns the text before the cursor.
   */
  makeWay(): string | undefined;
}

interface ScreenState {
  /**
   * The label is the text before the cursor. It is undefined if nothing has been written since a
   * question last took it.
   */
  label?: string | undefined;
  /**
   * An edit that got no Enter has left this text on the screen. It becomes the label when the
   * present label is taken.
   */
  abandonedLine?: string | undefined;
  question?: WaitingQuestion | undefined;
}

const screen = (shared.screen ??= {}) as ScreenState;
const isTerminal: boolean[] = [];

function lastLineOf(text: string): string {
  return text
    .slice(-LONGEST_LABEL)
    .replace(THROUGH_LAST_MOVE, '')
    .replace(HALF_CHARACTER, '\ufffd');
}

/** Follows what a write to descriptor 1 or 2 does to the last line. A writer calls this first. */
export function noteOutput(fd: number, data: string | Buffer): void {
  if (!(isTerminal[fd] ??= kindOf(fd) === 'terminal') || data.length === 0) return;
  const before = screen.question?.makeWay() ?? screen.label ?? '';
  const tail = typeof data === 'string' ? data : data.subarray(-LONGEST_LABEL).toString();
  screen.label = tail.endsWith('\n') ? '' : lastLineOf(before + tail);
}

export function setWaitingQuestion(question: WaitingQuestion | undefined): void {
  screen.question = question;
}

/** Notes what an edit that got no Enter leaves on the screen, for the next question to follow. */
export function noteAbandonedLine(text: string): void {
  screen.abandonedLine = lastLineOf(text);
}

/**
 * Returns the text before the cursor and forgets it, because typing will move the cursor. A
 * question calls it as it starts, and again as it releases the terminal.
 */
export function takeLabel(): string {
  // On Bun and Deno we do not see console.log, so the label's line may have ended without our
  // knowing.
  const taken = IS_BUN_OR_DENO ? '' : (screen.label ?? '');
  screen.label = screen.abandonedLine;
  screen.abandonedLine = undefined;
  return taken;
}

/** Whether the program has written whole lines since the label was taken. */
export function hasPrintedLines(): boolean {
  return screen.label === '';
}
