// Node cannot ask whether a descriptor is readable; it can only try. So the waits here answer
// "try", and the read that follows does the waiting. It returns EAGAIN if nothing came.
import { constants } from 'node:os';
import { createContext, Script } from 'node:vm';
import type { Until } from '../addon';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { now, blockThread, timers } from '../time';
import { describe, onTwin, withoutBlocking } from './descriptors';
import { EAGAIN, EINTR, ENOSYS } from './errno';
import { readInto, type Room } from './files';
import { consoleReader, stdinPipeReader } from './reader-thread';
import { enterMode, hasSignalKeys, isRaw, restoreMode } from './terminal';

const LONGEST_PAUSE_MS = 10;
const SIGNAL_KEYS: Partial<Record<number, NodeJS.Signals>> = IS_WINDOWS
  ? { 0x03: 'SIGINT' }
  : { 0x03: 'SIGINT', 0x1a: 'SIGTSTP', 0x1c: 'SIGQUIT' };

/** How long the next read of each descriptor may wait. */
const patience = new Map<number, number>();
/** The descriptors whose last read found nothing. */
const foundEmpty = new Set<number>();
/** Whether a blocking call is waiting, on the main thread. */
let isTrapping = false;
let caughtSignal = 0;

export function trapSignals(...signals: number[]): void {
  isTrapping = signals.length > 0;
  if (isTrapping) return;
  caughtSignal = 0;
  stdinPipeReader.stop();
}

export function waitOrSignal(fd: number, timeout: number): number {
  if (fd < 0) return waitForInterrupt(timeout < 0 ? Infinity : timeout);
  const signal = caughtSignal;
  caughtSignal = 0;
  if (foundEmpty.delete(fd) && timeout === 0 && !signal) return -1;
  if (!signal) patience.set(fd, timeout < 0 ? Infinity : timeout);
  return signal;
}

export function isReadable(fd: number): boolean {
  return patience.has(fd);
}

export function watch(fd: number, onReady: () => void): () => void {
  let hasFired = false;
  const fire = (): void => {
    hasFired = true;
    patience.set(fd, 0);
    onReady();
  };
  if (!foundEmpty.delete(fd)) {
    patience.set(fd, 0);
    timers.setImmediate(onReady);
    return () => {};
  }
  const timer = timers.setTimeout(fire, LONGEST_PAUSE_MS);
  return () => {
    timers.clearTimeout(timer);
    if (!hasFired) stdinPipeReader.stop();
  };
}

const RUN_ACTION = new Script('action()');
// Made ahead, since a Ctrl-C between the prompt and the script is Node's to handle.
const sandbox = createContext();

/** Only a script can be stopped by Ctrl-C while the event loop is blocked. */
function unlessInterrupted(fd: number, action: () => number): number {
  // Node takes the SIGINT listeners off meanwhile, which the terminal's owner would see as an exit.
  const wouldLeaveRawMode = isRaw(fd) && process.listenerCount('SIGINT') > 0;
  if (!isTrapping || IS_BUN_OR_DENO || wouldLeaveRawMode) return action();
  try {
    const context = Object.assign(sandbox, { action });
    return RUN_ACTION.runInContext(context, { breakOnSigint: true }) as number;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_SCRIPT_EXECUTION_INTERRUPTED') throw error;
    caughtSignal = constants.signals.SIGINT;
    return -EAGAIN;
  }
}

/** The wait of `sleep`, which no read follows. Returns the number of SIGINT, or -1 if none came. */
function waitForInterrupt(timeout: number): number {
  unlessInterrupted(-1, () => {
    blockThread(timeout);
    return -EAGAIN;
  });
  const signal = caughtSignal;
  caughtSignal = 0;
  return signal || -1;
}

function readBefore(deadline: number, fd: number, room: Room): number {
  for (const start = now(); ;) {
    const result = readInto(fd, room);
    if ((result !== -EAGAIN && result !== -EINTR) || room.count > 0) return result;
    if (now() >= deadline) return -EAGAIN;
    // After Ctrl-C, the script is stopped in this sleep. A quick answer gets a short one.
    const pause = result === -EINTR ? Infinity : (now() - start) / 8;
    blockThread(Math.min(pause, LONGEST_PAUSE_MS, deadline - now()));
  }
}

function readOnPosix(fd: number, room: Room, timeout: number): number {
  const readFrom = (from: number): number => {
    const action = (): number => readBefore(now() + timeout, from, room);
    return timeout === 0 ? action() : unlessInterrupted(fd, action);
  };
  // Getting ready for Ctrl-C takes longer than reading what is there.
  const ready = timeout === 0 ? undefined : onTwin(fd, (twin) => readInto(twin, room));
  if (ready !== undefined && (ready !== -EAGAIN || room.count > 0)) return ready;
  return timeout === Infinity && !isRaw(fd) ? readFrom(fd) : withoutBlocking(fd, readFrom);
}

function readOnWindows(fd: number, room: Room, timeout: number): number {
  if (describe(fd) === 'terminal') {
    const action = (): number => consoleReader.read(room, timeout);
    return timeout === 0 ? action() : unlessInterrupted(fd, action);
  }
  if (describe(fd) !== 'pipe') return readInto(fd, room);
  if (fd !== 0) return timeout === Infinity ? readInto(fd, room) : -ENOSYS;
  if (timeout === Infinity) stdinPipeReader.stop();
  const needsThread = timeout !== Infinity || stdinPipeReader.hasBytes;
  return needsThread ? stdinPipeReader.read(room, timeout) : readInto(fd, room);
}

/** Does what the terminal would have done with the key, had Node's raw mode let it. */
function onSignalKey(fd: number, signal: NodeJS.Signals): void {
  if (signal === 'SIGINT') {
    if (isTrapping) caughtSignal = constants.signals.SIGINT;
    else process.emit(signal, signal);
    return;
  }
  if (process.listenerCount(signal) === 0) restoreMode(fd);
  // To the whole job. After Ctrl-Z, this returns once the job is continued.
  process.kill(0, signal);
  enterMode(fd, 'raw');
  if (isTrapping) caughtSignal = constants.signals.SIGCONT;
}

export function read(fd: number, into: Buffer, offset: number, size: number, until: Until): number {
  const timeout = patience.get(fd) ?? Infinity;
  patience.delete(fd);
  const kind = describe(fd);
  // In line mode a terminal gives a line at a time. In raw mode, any key may be a signal.
  const limit = kind !== 'terminal' ? until : isRaw(fd) ? 'enter' : 'full';
  const room: Room = { bytes: into.subarray(offset, offset + size), until: limit, count: 0 };
  const result =
    kind === 'file'
      ? readInto(fd, room)
      : (IS_WINDOWS ? readOnWindows : readOnPosix)(fd, room, timeout);
  if (room.count === 0 && result === -EAGAIN) foundEmpty.add(fd);
  const signal = hasSignalKeys(fd) && SIGNAL_KEYS[room.bytes[room.count - 1] ?? 0];
  if (!signal) return room.count || result;
  onSignalKey(fd, signal);
  return -EAGAIN;
}
