// The driver that waits in the addon, with the event loop stopped.
import { throwFromCaller } from '../errors';
import { isMainThread } from '../node/loaded-modules';
import { addon } from '../os/addon';
import type { Source } from '../os/source';
import { shared } from '../shared-state';
import { actOnHeldSignals } from './between-calls';
import { type Driver, LONGEST_WAIT_MS, type Steps, type WaitEvent, type Watcher } from './driver';
import { runListeners } from './run-listeners';
import { type BlockingCall, listenedSignals, signalNumber, signalTrap } from './signal-trap';

/** A worker can only be terminated while it runs JavaScript, so a wait ends this often. */
const WORKER_SLICE_MS = 50;

const IS_MAIN_THREAD = isMainThread();

/** Catches signals in the addon, since libuv would only queue them for the event loop. */
export class MainThreadWatcher implements Watcher, BlockingCall {
  signals: NodeJS.Signals[] = [];
  readonly #fd: number;
  readonly #terminal: { release(): void } | undefined;

  /**
   * With a descriptor of -1, only a signal or the time ends a wait. `terminal` is the call's hold
   * on a terminal.
   */
  constructor(fd: number, terminal?: { release(): void }) {
    this.#fd = fd;
    this.#terminal = terminal;
  }

  watchSignals(signals: readonly NodeJS.Signals[]): void {
    this.signals = [...signals, ...listenedSignals()];
    signalTrap.enter(this);
  }

  next(timeout: number): WaitEvent {
    let signal = signalTrap.take();
    if (!signal) {
      const limit = timeout === Infinity ? -1 : Math.min(Math.ceil(timeout), LONGEST_WAIT_MS);
      const number = addon.waitOrSignal(this.#fd, limit);
      if (number > 0) signal = this.signals.find((each) => signalNumber(each) === number);
      if (!signal) return number === 0 ? 'readable' : 'idle';
    }
    return { signal, isHandled: runListeners(signal, signalNumber(signal)) };
  }

  close(): void {
    signalTrap.leave(this);
  }

  abandon(): void {
    this.#terminal?.release();
    this.close();
  }
}

function withoutSignals(next: Watcher['next']): Watcher {
  return { watchSignals() {}, next, close() {} };
}

const ALWAYS_READY = withoutSignals(() => {
  actOnHeldSignals();
  return 'readable';
});

export const blockingDriver: Driver = {
  isBlocking: true,
  writeOutput: (action) => action(),
  watch({ fd, kind }: Source): Watcher {
    if (kind === 'file') return ALWAYS_READY;
    if (IS_MAIN_THREAD) {
      return new MainThreadWatcher(fd, kind === 'terminal' ? shared.terminalOwner : undefined);
    }
    return withoutSignals((timeout) =>
      addon.waitForInput(fd, Math.min(Math.ceil(timeout), WORKER_SLICE_MS)) ? 'readable' : 'idle',
    );
  },
  callOut(action) {
    try {
      return { value: action() };
    } catch (error) {
      return { error };
    }
  },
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
