import { writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { IS_WINDOWS } from '../platform';
import { after, blockThread } from '../time';
import { nodeTty } from './descriptors';
import { EAGAIN, EINTR } from './errno';
import { atPosition } from './files';
import { catchInterrupts } from './interrupts';

const RETRY_MS = 1;
const consoles = new Map<number, WriteStream>();

/** `fs` would write in the console's code page. These streams write Unicode, and at once. */
function consoleOn(fd: number): WriteStream | undefined {
  if (!IS_WINDOWS || !nodeTty().isatty(fd)) return undefined;
  if (!consoles.has(fd)) consoles.set(fd, new (nodeTty().WriteStream)(fd));
  return consoles.get(fd);
}

export function writeSome(fd: number, data: string | Buffer): number {
  const bytes = typeof data === 'string' ? Buffer.from(data) : data;
  const count = atPosition(fd, (position) => writeSync(fd, bytes, 0, bytes.length, position));
  return count === -EAGAIN || count === -EINTR ? 0 : count;
}

export function write(fd: number, data: string | Buffer): number {
  // This may be a prompt, and the user may press Ctrl-C as soon as it shows.
  catchInterrupts();
  const screen = consoleOn(fd);
  screen?.write(data);
  if (screen) return 0;
  for (let rest = typeof data === 'string' ? Buffer.from(data) : data; rest.length > 0;) {
    const count = writeSome(fd, rest);
    if (count < 0) return count;
    if (count === 0) blockThread(RETRY_MS);
    rest = rest.subarray(count);
  }
  return 0;
}

export function watchForRoom(_fd: number, onReady: () => void): () => void {
  return after(RETRY_MS, onReady);
}
