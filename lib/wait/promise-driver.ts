// The driver that waits on the event loop.
import { isMainThread } from '../node/loaded-modules';
import { isHandled, OWN_LISTENER } from '../node/signal-listeners';
import { withoutBlocking } from '../node/standard-output';
import { reportInterruptToTsx } from '../node/tsx';
import { addon, hasAddon } from '../os/addon';
import { isInRepl } from '../os/platform';
import { reinstallListeners } from '../os/reinstall-listeners';
import type { Source } from '../os/source';
import { systemError } from '../os/system-error';
import { after, nextTurn } from '../os/time';
import { unlessAborted } from './abort';
import { holdForPromises } from './between-calls';
import { type Driver, LONGEST_WAIT_MS, type Steps, type WaitEvent, type Watcher } from './driver';
import { withInnerQueue } from './queue';
import { signalNumber, signalTrap } from './signal-trap';

class EventLoopWatcher implements Watcher {
  #wanted: readonly NodeJS.Signals[] = [];
  readonly #listeners = new Map<NodeJS.Signals, () => void>();
  readonly #savedHandlers = new Set<NodeJS.Signals>();
  readonly #events: WaitEvent[] = [];
  #wake: (() => void) | undefined;
  #hasHeardInterrupt = false;
  readonly #source: Source;
  readonly #abort: AbortSignal | undefined;

  constructor(source: Source, abort: AbortSignal | undefined) {
    this.#source = source;
    this.#abort = abort;
    source.waiter = () => this.#wake?.();
    // SIGINT is fatal in the instant that the stand-in gives it back, so at a terminal that comes
    // before the prompt. It also drops a queued signal, which is likely only on a busy pipe.
    if (!hasAddon && isMainThread() && source.kind === 'terminal') signalTrap.giveBack();
  }

  watchSignals(signals: readonly NodeJS.Signals[]): void {
    this.#wanted = isMainThread() ? signals : [];
    for (const signal of this.#listeners.keys()) {
      if (!this.#wanted.includes(signal)) this.#stopListening(signal);
    }
    // Node drops a signal whose listener is removed before the event loop has seen it, so a read
    // that is about to succeed is better off with none.
    if (this.#source.kind === 'terminal' || !this.#source.isReadable) this.#listen();
  }

  async next(timeout: number): Promise<WaitEvent> {
    if (this.#events.length === 0 && !this.#abort?.aborted) {
      // Even with input ready, the rest of the program gets a turn.
      await (this.#source.isReadable ? nextTurn() : this.#sleep(timeout));
    }
    this.#abort?.throwIfAborted();
    return this.#events.shift() ?? (this.#source.isReadable ? 'readable' : 'idle');
  }

  close(): void {
    this.#wanted = [];
    for (const signal of this.#listeners.keys()) this.#stopListening(signal);
    this.#source.waiter = undefined;
    holdForPromises();
  }

  async #sleep(timeout: number): Promise<void> {
    this.#listen();
    let wake = (): void => {};
    const woken = new Promise<void>((resolve) => (wake = this.#wake = resolve));
    const cancel = addon.watch(this.#source.fd, wake);
    if (typeof cancel === 'number') throw systemError(cancel);
    // A timer waits for a millisecond at least, in which a signal that is on its way can arrive.
    const delay = Math.min(Math.max(timeout, 1), LONGEST_WAIT_MS);
    const cancelTimer = timeout === Infinity ? undefined : after(delay, wake);
    try {
      await unlessAborted(woken, this.#abort);
    } finally {
      cancelTimer?.();
      cancel();
    }
  }

  #listen(): void {
    for (const signal of this.#wanted) {
      // The program may have removed our listener, with removeAllListeners().
      if (process.listeners(signal).some((each) => each === this.#listeners.get(signal))) continue;
      if (process.rawListeners(signal).length === 0) {
        addon.saveHandler(signalNumber(signal));
        this.#savedHandlers.add(signal);
      }
      const listener = Object.assign(() => this.#onSignal(signal), { [OWN_LISTENER]: true });
      this.#listeners.set(signal, listener);
      process.prependListener(signal, listener);
      if (signal === 'SIGINT') addon.filterRelayedInterrupts(true);
    }
  }

  #stopListening(signal: NodeJS.Signals): void {
    const listener = this.#listeners.get(signal);
    if (listener) process.off(signal, listener);
    this.#listeners.delete(signal);
    if (this.#savedHandlers.delete(signal) && process.listenerCount(signal) === 0) {
      addon.restoreHandler(signalNumber(signal));
    }
    if (signal === 'SIGINT') this.#passOnUnheardInterrupt();
  }

  /**
   * Node drops a signal whose last listener is removed before the event loop has delivered it. A
   * Ctrl-C that came in the question's last moment is raised again, as if it had come just after.
   */
  #passOnUnheardInterrupt(): void {
    const isUnheard = addon.filterRelayedInterrupts(false) && !this.#hasHeardInterrupt;
    this.#hasHeardInterrupt = false;
    if (isUnheard && process.rawListeners('SIGINT').length === 0)
      process.kill(process.pid, 'SIGINT');
  }

  #onSignal(signal: NodeJS.Signals): void {
    const event = { signal, isHandled: isHandled(signal) };
    if (signal === 'SIGINT') {
      this.#hasHeardInterrupt = true;
      reportInterruptToTsx();
    }
    // Libraries such as signal-exit act only if they are the last listener, so ours steps aside
    // until the question has taken the event and watches the signals again.
    if (event.isHandled) this.#stopListening(signal);
    this.#events.push(event);
    this.#wake?.();
  }
}

export function promiseDriver(signal?: AbortSignal, beforeAttempt?: () => void): Driver {
  return {
    beforeAttempt,
    writeOutput: withoutBlocking,
    watch: (source) => new EventLoopWatcher(source, signal),
    callOut: (action) => unlessAborted(withInnerQueue(action), signal),
  };
}

/** A question that need not wait, such as a mocked one, is answered before this returns. */
export function runAsync<T>(steps: Steps<T>): T | Promise<T> {
  if (isInRepl()) return runAfterReplLine(steps);
  const step = steps.next();
  return step.done ? step.value : runRest(steps, step);
}

/** When the REPL has run a line, it replaces SIGINT's handler with one that ends the process. */
async function runAfterReplLine<T>(steps: Steps<T>): Promise<T> {
  await Promise.resolve();
  reinstallListeners();
  return runRest(steps, steps.next());
}

async function runRest<T>(steps: Steps<T>, step: IteratorResult<unknown, T>): Promise<T> {
  while (!step.done) {
    let outcome: unknown;
    try {
      outcome = await step.value;
    } catch (error) {
      step = steps.throw(error);
      continue;
    }
    step = steps.next(outcome);
  }
  return step.value;
}
