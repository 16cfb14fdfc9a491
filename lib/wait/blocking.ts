// The driver that waits in the addon, with the event loop stopped.
import { throwFromCaller } from '../errors';
import type { Source } from '../io/source';
import { native } from '../native';
import { isMainThread } from '../runtime';
import {
  type Driver,
  hasProgramListener,
  type Steps,
  type WaitEvent,
  type Watcher,
} from './driver';

/** A worker can only be terminated while it runs JavaScript, so it comes up this often. */
const WORKER_SLICE_MS = 50;
const LONGEST_POLL_MS = 2 ** 31 - 1;

let signalNumbers: Partial<Record<string, number>> | undefined;

function numberOf(signal: string | symbol): number | undefined {
  // Most programs never need node:os, and SIGINT is 2 everywhere.
  if (signal === 'SIGINT') return 2;
  if (typeof signal !== 'string' || !signal.startsWith('SIG')) return undefined;
  signalNumbers ??= (require('node:os') as typeof import('node:os')).constants.signals as {};
  // libuv needs to see SIGCHLD itself, to notice that a child process has ended.
  return signal === 'SIGCHLD' ? undefined : signalNumbers[signal];
}

/** Runs the program's signal listeners during the read, as Python runs its handlers. */
class MainThreadWatcher implements Watcher {
  private wanted: readonly NodeJS.Signals[] = [];
  private trapped: NodeJS.Signals[] = [];

  constructor(private readonly fd: number) {}

  watchSignals(signals: readonly NodeJS.Signals[]): void {
    this.wanted = signals;
    this.trapped = [...signals];
    for (const event of process.eventNames() as NodeJS.Signals[]) {
      if (typeof numberOf(event) === 'number' && !signals.includes(event)) this.trapped.push(event);
    }
    native.trapSignals(...this.trapped.map((signal) => numberOf(signal) ?? 0).filter(Boolean));
  }

  next(timeout: number): WaitEvent {
    const limit = timeout === Infinity ? -1 : Math.min(Math.ceil(timeout), LONGEST_POLL_MS);
    const number = native.waitOrSignal(this.fd, limit);
    const signal = number > 0 && this.trapped.find((each) => numberOf(each) === number);
    if (!signal) return number === 0 ? 'readable' : 'idle';
    const hasListener = hasProgramListener(signal);
    if (hasListener) (process as NodeJS.EventEmitter).emit(signal, signal, number);
    // A listener may have added or removed listeners, or read input itself.
    this.watchSignals(this.wanted);
    return { signal, hasListener };
  }

  close(): void {
    native.trapSignals();
  }
}

function withoutSignals(next: Watcher['next']): Watcher {
  return { watchSignals() {}, next, close() {} };
}

const ALWAYS_READY = withoutSignals(() => 'readable');

export const blockingDriver: Driver = {
  watch({ fd, kind }: Source): Watcher {
    if (kind === 'file') return ALWAYS_READY;
    if (isMainThread()) return new MainThreadWatcher(fd);
    return withoutSignals((timeout) =>
      native.isReadable(fd, Math.min(Math.ceil(timeout), WORKER_SLICE_MS)) ? 'readable' : 'idle',
    );
  },
  callOut: (action) => action(),
};

/** Runs a question to its end. The traces of our own errors start at the caller of `entry`. */
export function runBlocking<T>(entry: Function, steps: Steps<T>): T {
  try {
    let step = steps.next();
    while (!step.done) step = steps.next(step.value);
    return step.value;
  } catch (error) {
    throwFromCaller(error, entry);
  }
}
