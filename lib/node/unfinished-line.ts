// Remembers the unfinished line on the terminal, so that the editor knows its first column.
// Stdout, stderr and /dev/tty are taken to be one screen, as they nearly always are.
import { kindOf } from '../os/descriptor';
import { IS_BUN_OR_DENO } from '../os/platform';

const LONGEST_LABEL = 4096;
/** Everything up to the last thing that moves the cursor in a way that we do not follow. */
const THROUGH_LAST_MOVE = /^[^]*(?:[\r\n]|\x1b\[[\d;]*[A-HJf]|\x1bc)/;

const isTerminal: boolean[] = [];
/** Undefined if nothing has been written since the label was last taken. */
let label: string | undefined;
let abandonedLine: string | undefined;

function lastLineOf(text: string): string {
  return text.slice(-LONGEST_LABEL).replace(THROUGH_LAST_MOVE, '');
}

export function noteOutput(fd: number, data: string | Buffer): void {
  if (!(isTerminal[fd] ??= kindOf(fd) === 'terminal') || data.length === 0) return;
  const tail = typeof data === 'string' ? data : data.subarray(-LONGEST_LABEL).toString();
  label = tail.endsWith('\n') ? '' : lastLineOf((label ?? '') + tail);
}

/** What an edit that got no Enter leaves before the cursor, once the terminal is released. */
export function noteAbandonedLine(text: string): void {
  abandonedLine = lastLineOf(text);
}

/** The text before the cursor. It is forgotten, since typing follows it or has followed it. */
export function takeLabel(): string {
  // A label that an unseen console.log has ended is worse than none.
  const taken = IS_BUN_OR_DENO ? '' : (label ?? '');
  label = abandonedLine;
  abandonedLine = undefined;
  return taken;
}

/** Whether the program has written whole lines since the label was taken. */
export function hasPrintedLines(): boolean {
  return label === '';
}
