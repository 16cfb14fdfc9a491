// Terminal modes, through Node's tty streams. Their raw mode also turns the signal keys into data.
import { readSync } from 'node:fs';
import type { ReadStream } from 'node:tty';
import { STDIN_RECORD, Unread } from '../unread';
import type { TerminalMode } from '../addon';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { describe, nodeTty, withoutBlocking } from './descriptors';
import { orErrno } from './errno';
import { consoleReader } from './reader-thread';

/** For each terminal that is in a mode of ours, the mode and the way back. */
const entered = new Map<number, { mode: TerminalMode; undo: () => void }>();

export function isRaw(fd: number): boolean {
  return (entered.get(fd)?.mode ?? 'line') !== 'line';
}

/** Whether a key such as Ctrl-C, which Node's raw mode delivers as data, has to become a signal. */
export function hasSignalKeys(fd: number): boolean {
  return entered.get(fd)?.mode === 'raw';
}

/** Not the stream's own method, which lib/node wraps to call back here. */
function setRawMode(stream: ReadStream, isOn: boolean): void {
  nodeTty().ReadStream.prototype.setRawMode.call(stream, isOn);
}

function enterRawMode(fd: number): () => void {
  const stream = new (nodeTty().ReadStream)(fd);
  // A terminal that has hung up has no modes left to restore.
  stream.setRawMode(true).on('error', () => {});
  return () => {
    stream.setRawMode(false);
    // Only Node's streams leave the descriptor open.
    if (!IS_BUN_OR_DENO) stream.destroy();
  };
}

/** The only raw mode that Node can see, and so undo, is that of `process.stdin`. */
function enterLineMode(fd: number): () => void {
  if (fd !== 0 || !new Unread(STDIN_RECORD).isSharedWithNode || !process.stdin.isRaw)
    return () => {};
  setRawMode(process.stdin, false);
  return () => setRawMode(process.stdin, true);
}

export function enterMode(fd: number, mode: TerminalMode): boolean {
  if (entered.get(fd)?.mode === mode) {
    // Another process may have turned echo back on. Only a new stream sets the modes again.
    if (mode !== 'line' && !IS_WINDOWS && !IS_BUN_OR_DENO) {
      new (nodeTty().ReadStream)(fd).setRawMode(true).destroy();
    }
    return true;
  }
  restoreMode(fd);
  const enter = mode === 'line' ? enterLineMode : enterRawMode;
  entered.set(fd, { mode, undo: IS_WINDOWS ? consoleReader.enter(mode) : enter(fd) });
  return true;
}

export function restoreMode(fd: number): void {
  entered.get(fd)?.undo();
  entered.delete(fd);
}

export function takeInput(fd: number): Buffer {
  if (IS_WINDOWS) {
    consoleReader.discard();
    return Buffer.alloc(0);
  }
  // An unfinished line can be read only in raw mode.
  const undo = isRaw(fd) ? undefined : enterRawMode(fd);
  const scratch = Buffer.alloc(4096);
  const readSome = (): number =>
    withoutBlocking(fd, (from) => orErrno(() => readSync(from, scratch)));
  const parts: Buffer[] = [];
  for (let count; (count = readSome()) > 0;) parts.push(Buffer.from(scratch.subarray(0, count)));
  undo?.();
  return Buffer.concat(parts);
}

export function columns(fd: number): number {
  if (describe(fd) !== 'terminal') return 0;
  // A stream asks for the size only as it is made.
  const stream = new (nodeTty().WriteStream)(fd);
  // On Windows, and outside Node, that would close the descriptor.
  if (!IS_BUN_OR_DENO && !(IS_WINDOWS && fd > 2)) stream.destroy();
  return stream.columns ?? 0;
}
