import { constants, writeSync } from 'node:fs';
import type { WriteStream } from 'node:tty';
import { IS_WINDOWS } from '../platform';
import { after, blockThread, now } from '../time';
import { describe, nodeTty, onTwin, statsOf } from './descriptors';
import { EAGAIN, EINTR } from './errno';
import { atPosition } from './files';
import {
  catchInterrupts,
  isBlockingCallUnderWay,
  isInterrupted,
  letInterruptsEndProcess,
} from './interrupts';

const RETRY_MS = 1;
/** After Ctrl-C, a pipe's reader has this long to take the rest of a prompt. */
const STUCK_AFTER_MS = 1000;
const consoles = new Map<number, WriteStream>();

/** `fs` would write in the console's code page. These streams write Unicode, and at once. */
function consoleOn(fd: number): WriteStream | undefined {
  if (!IS_WINDOWS || !nodeTty().isatty(fd)) return undefined;
  if (!consoles.has(fd)) consoles.set(fd, new (nodeTty().WriteStream)(fd));
  return consoles.get(fd);
}

export function writeSome(fd: number, data: string | Buffer): number {
  const count = atPosition(fd, (position) =>
    typeof data === 'string'
      ? writeSync(fd, data, position)
      : writeSync(fd, data, 0, data.length, position),
  );
  return count === -EAGAIN || count === -EINTR ? 0 : count;
}

/** Writes all of the data, and calls `whenFull` each time that there is no room. */
function writeAll(fd: number, data: string | Buffer, whenFull?: () => void): number {
  for (let rest = data; rest.length > 0;) {
    const count = writeSome(fd, rest);
    if (count < 0) return count;
    if (count === Buffer.byteLength(rest)) break;
    if (count === 0) {
      whenFull?.();
      blockThread(RETRY_MS);
    }
    rest = (typeof rest === 'string' ? Buffer.from(rest) : rest).subarray(count);
  }
  return 0;
}

/** A signal does not end a write that blocks, so a full pipe must not be left to hold Ctrl-C up. */
function writePromptToPipe(fd: number, data: string | Buffer): number {
  let deadline: number | undefined;
  const giveUpIfStuck = (): void => {
    if (!isInterrupted()) return;
    if (now() > (deadline ??= now() + STUCK_AFTER_MS)) letInterruptsEndProcess();
  };
  const writeTo = (twin: number): number => {
    catchInterrupts();
    return writeAll(twin, data, giveUpIfStuck);
  };
  const result = onTwin(fd, writeTo, statsOf(fd), constants.O_WRONLY);
  if (result !== undefined) return result;
  letInterruptsEndProcess();
  const status = writeAll(fd, data);
  catchInterrupts();
  return status;
}

export function write(fd: number, data: string | Buffer): number {
  // On Windows, the read of a pipe that follows could not notice Ctrl-C.
  if (isBlockingCallUnderWay() && data.length > 0 && !(IS_WINDOWS && describe(0) === 'pipe')) {
    // Ctrl-C may come as soon as the prompt shows, so each prompt pays for the watchdog's thread.
    if (describe(fd) === 'pipe') return writePromptToPipe(fd, data);
    catchInterrupts();
  }
  const screen = consoleOn(fd);
  screen?.write(data);
  return screen ? 0 : writeAll(fd, data);
}

export function watchForRoom(_fd: number, onReady: () => void): () => void {
  return after(RETRY_MS, onReady);
}
