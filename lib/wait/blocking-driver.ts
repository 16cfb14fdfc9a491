// The driver that waits in the addon, with the event loop stopped.
import { throwFromCaller } from '../errors';
import { isMainThread } from '../node/loaded-modules';
import { addon } from '../os/addon';
import type { Source } from '../os/source';
import { type Driver, LONGEST_WAIT_MS, type Steps, type WaitEvent, type Watcher } from './driver';
import { runListeners } from './run-listeners';

/** A worker can only be terminated while it runs JavaScript, so a wait ends this often. */
const WORKER_SLICE_MS = 50;

const IS_MAIN_THREAD = isMainThread();

let signalNumbers: Partial<Record<string, number>> | undefined;

/** Returns 0 if the event is not a signal that we may take over. */
export function signalNumber(event: string | symbol): number {
  // Most programs never need node:os, and SIGINT is 2 everywhere.
  if (event === 'SIGINT') return 2;
  // libuv needs to see SIGCHLD itself, to notice that a child process has ended.
  if (typeof event !== 'string' || !event.startsWith('SIG') || event === 'SIGCHLD') return 0;
  signalNumbers ??= (require('node:os') as typeof import('node:os')).constants.signals as {};
  return signalNumbers[event] ?? 0;
}

/** The watcher of the innermost blocking call. A listener or a completer may make one too. */
let innermostWatcher: MainThreadWatcher | undefined;

/** Catches signals in the addon, since libuv would only queue them for the event loop. */
export class MainThreadWatcher implements Watcher {
  #trapped: NodeJS.Signals[] = [];
  readonly #fd: number;
  readonly #outer = innermostWatcher;

  /** With a descriptor of -1, only a signal or the time ends a wait. */
  constructor(fd: number) {
    this.#fd = fd;
    // oxlint-disable-next-line typescript/no-this-alias -- the watchers form a stack
    innermostWatcher = this;
  }

  watchSignals(signals: readonly NodeJS.Signals[]): void {
    this.#trapped = [...signals];
    for (const event of process.eventNames() as NodeJS.Signals[]) {
      if (signalNumber(event) && !signals.includes(event)) this.#trapped.push(event);
    }
    addon.trapSignals(...this.#trapped.map(signalNumber));
  }

  next(timeout: number): WaitEvent {
    const limit = timeout === Infinity ? -1 : Math.min(Math.ceil(timeout), LONGEST_WAIT_MS);
    const number = addon.waitOrSignal(this.#fd, limit);
    const signal = number > 0 && this.#trapped.find((each) => signalNumber(each) === number);
    if (!signal) return number === 0 ? 'readable' : 'idle';
    return { signal, isHandled: runListeners(signal, number) };
  }

  close(): void {
    innermostWatcher = this.#outer;
    addon.trapSignals(...(this.#outer ? this.#outer.#trapped.map(signalNumber) : []));
  }
}

function withoutSignals(next: Watcher['next']): Watcher {
  return { watchSignals() {}, next, close() {} };
}

const ALWAYS_READY = withoutSignals(() => 'readable');

export const blockingDriver: Driver = {
  isBlocking: true,
  writeOutput: (action) => action(),
  watch({ fd, kind }: Source): Watcher {
    if (kind === 'file') return ALWAYS_READY;
    if (IS_MAIN_THREAD) return new MainThreadWatcher(fd);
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
