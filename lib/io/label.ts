// Remembers the unfinished line on the terminal, so that the editor knows its first column.
import { kindOf } from './descriptor';

const LONGEST_LABEL = 4096;
/** Everything up to the last thing that moves the cursor in a way that we do not follow. */
const THROUGH_LAST_MOVE = /^[^]*(?:[\r\n]|\x1b\[[\d;]*[A-HJf]|\x1bc)/;

const isTerminal: boolean[] = [];
let label = '';
let labelFd = -1;

export function noteOutput(fd: number, data: string | Buffer): void {
  if (!(isTerminal[fd] ??= kindOf(fd) === 'terminal')) return;
  const tail = typeof data === 'string' ? data : data.subarray(-LONGEST_LABEL).toString();
  const line = (fd === labelFd ? label : '') + tail;
  label = line.slice(-LONGEST_LABEL).replace(THROUGH_LAST_MOVE, '');
  labelFd = fd;
}

/** The text before the cursor on `fd`. It is forgotten, since typing is about to follow it. */
export function takeLabel(fd?: number): string {
  const taken = fd === labelFd ? label : '';
  label = '';
  return taken;
}
