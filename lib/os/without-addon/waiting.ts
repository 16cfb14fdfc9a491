// Node cannot ask whether a descriptor is readable; it can only try. So the waits here answer
// "try", and the read that follows does the waiting. That read returns EAGAIN if nothing came.
import type { Stats } from 'node:fs';
import { constants } from 'node:os';
import { shared } from '../../shared-state';
import type { Until } from '../addon-types';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { after, now, blockThread } from '../time';
import { describe, statsOf } from './descriptors';
import { EAGAIN, EINTR, ENOSYS } from './errno';
import { readFromFile, readInto, type Room } from './files';
import {
  awaitInterrupt,
  catchInterrupts,
  isBlockingCallUnderWay,
  isInterrupted,
  letInterruptsEndProcess,
  takeInterrupt,
  wantInterrupts,
} from './interrupts';
import { consoleReader, type ReaderThread, stdinPipeReader } from './reader-thread';
import { sendKeySignal, SIGNAL_KEYS } from './signal-keys';
import { withoutBlocking } from './kept-streams';
import { enterMode, hasSignalKeys, isRaw, restoreMode } from './terminal';

const { SIGINT, SIGCONT } = constants.signals;

const LONGEST_PAUSE_MS = 25;
/**
 * Another program often answers within this long. Catching Ctrl-C starts a thread, which takes
 * longer than such an answer, so a read with no prompt tries for this moment first.
 */
const MOMENT_MS = 0.3;
/** Stands for the timeout of a read that no wait has come before. */
const NO_WAIT = -1;

/** For each descriptor that a wait has called readable, how long its next read may take. */
const nextReadTimeouts = new Map<number, number>();
/** The descriptors whose last read found nothing. The wait that follows takes them out. */
const foundEmpty = new Set<number>();
/** When a read last brought something. */
let lastInputTime = 0;
/** Whether the job has been continued after Ctrl-Z, and the blocking call has not been told yet. */
let wasContinued = false;

/** Input that flows is looked for often, and the pauses grow while none comes. */
function pauseBetweenTries(): number {
  return Math.min((now() - lastInputTime) / 4, LONGEST_PAUSE_MS);
}

/** SIGINT is the only signal that can be caught without the event loop. */
export function trapSignals(...signals: number[]): void {
  if (signals.length > 0) wantInterrupts('call');
  else holdSignals();
}

export function holdSignals(...signals: number[]): void {
  if (isBlockingCallUnderWay()) stdinPipeReader.stop();
  wasContinued = false;
  wantInterrupts(signals.includes(SIGINT) ? 'hold' : undefined);
}

export function takeSignal(): number {
  return takeInterrupt() ? SIGINT : 0;
}

/** The wait of `sleep`, which no read follows. */
function waitForInterrupt(deadline: number): number {
  catchInterrupts();
  while (!isInterrupted() && now() < deadline)
    blockThread(Math.min(LONGEST_PAUSE_MS, deadline - now()));
  return takeInterrupt() ? SIGINT : -1;
}

export function waitOrSignal(fd: number, timeout: number): number {
  const limit = timeout < 0 ? Infinity : timeout;
  if (fd < 0) return waitForInterrupt(now() + limit);
  if (takeInterrupt()) return SIGINT;
  if (wasContinued) {
    wasContinued = false;
    return SIGCONT;
  }
  return waitForInput(fd, limit) ? 0 : -1;
}

export function waitForInput(fd: number, timeout: number): boolean {
  if (foundEmpty.delete(fd) && timeout === 0) return false;
  nextReadTimeouts.set(fd, timeout);
  return true;
}

/** A blocking call may always try stdin, since that costs far less than getting ready to wait. */
export function isReadable(fd: number): boolean {
  if (fd === 0 && !shared.stdin?.waiter && !IS_WINDOWS && !IS_BUN_OR_DENO)
    nextReadTimeouts.set(fd, NO_WAIT);
  return nextReadTimeouts.has(fd);
}

export function watch(fd: number, onReady: () => void): () => void {
  if (!foundEmpty.delete(fd)) {
    nextReadTimeouts.set(fd, 0);
    // The event loop delivers signals first, so a Ctrl-C is heard before the keys that follow it.
    return after(0, onReady);
  }
  let hasFired = false;
  const cancel = after(Math.max(pauseBetweenTries(), 1), () => {
    hasFired = true;
    nextReadTimeouts.set(fd, 0);
    onReady();
  });
  return () => {
    cancel();
    if (!hasFired) stdinPipeReader.stop();
  };
}

function readOnPosix(fd: number, room: Room, timeout: number, stats: Stats | undefined): number {
  let start: number | undefined;
  // This tries to read until something comes, the deadline passes or Ctrl-C is pressed. A read
  // that blocks would miss a Ctrl-C that the watchdog caught just before it.
  const readFrom = (from: number): number => {
    for (;;) {
      const status = readInto(from, room);
      // libuv's handlers restart a read, so only the watchdog's can have interrupted this one.
      if (status === -EINTR) awaitInterrupt();
      if ((status !== -EAGAIN && status !== -EINTR) || room.count > 0) return status;
      const waited = now() - (start ??= now());
      if (timeout === 0 || waited >= timeout || isInterrupted()) return -EAGAIN;
      catchInterrupts();
      blockThread(Math.min(pauseBetweenTries(), timeout - waited));
      if (isInterrupted()) return -EAGAIN;
    }
  };
  const mayBlock = timeout === Infinity && !isRaw(fd);
  return withoutBlocking(fd, readFrom, mayBlock, stats);
}

function readFromThread(thread: ReaderThread, room: Room, timeout: number): number {
  if (timeout > 0) catchInterrupts();
  for (const deadline = now() + timeout; ;) {
    const result = thread.read(room, Math.max(0, Math.min(deadline - now(), LONGEST_PAUSE_MS)));
    if (result !== -EAGAIN || now() >= deadline || isInterrupted()) return result;
  }
}

function readOnWindows(fd: number, room: Room, timeout: number, stats: Stats | undefined): number {
  const kind = describe(fd, stats);
  if (kind === 'terminal') return readFromThread(consoleReader, room, timeout);
  if (kind === 'pipe' && timeout !== Infinity) {
    return fd === 0 ? readFromThread(stdinPipeReader, room, timeout) : -ENOSYS;
  }
  if (kind === 'pipe' && fd === 0) {
    stdinPipeReader.stop();
    if (stdinPipeReader.hasBytes) return stdinPipeReader.read(room, 0);
  }
  // Ctrl-C does not end this read.
  letInterruptsEndProcess();
  return readInto(fd, room);
}

/** Does what the terminal would have done with the key, had Node's raw mode let it. */
function onSignalKey(fd: number, signal: NodeJS.Signals): void {
  if (signal === 'SIGINT') return sendKeySignal(fd, signal);
  if (process.listenerCount(signal) === 0) restoreMode(fd);
  sendKeySignal(fd, signal);
  enterMode(fd, 'raw', true);
  wasContinued = isBlockingCallUnderWay();
}

export function read(fd: number, into: Buffer, offset: number, size: number, until: Until): number {
  const given = nextReadTimeouts.get(fd) ?? Infinity;
  // A read of one line is for a prompt that has yet to be shown, so no answer is on its way.
  const timeout = given !== NO_WAIT ? given : until === 'full' ? MOMENT_MS : 0;
  nextReadTimeouts.delete(fd);
  foundEmpty.delete(fd);
  const stats = statsOf(fd);
  const kind = describe(fd, stats);
  const bytes = into.subarray(offset, offset + size);
  if (kind === 'file') return readFromFile(fd, bytes, until);
  // In line mode a terminal gives a line at a time. In raw mode, any key may be a signal.
  const limit = kind !== 'terminal' ? until : isRaw(fd) ? 'enter' : 'full';
  const room: Room = { bytes, until: limit, count: 0 };
  const result = (IS_WINDOWS ? readOnWindows : readOnPosix)(fd, room, timeout, stats);
  if (room.count > 0) lastInputTime = now();
  else if (result === -EAGAIN) foundEmpty.add(fd);
  const signal = hasSignalKeys(fd) && SIGNAL_KEYS[room.bytes[room.count - 1] ?? 0];
  if (!signal) return room.count || result;
  onSignalKey(fd, signal);
  return -EAGAIN;
}
