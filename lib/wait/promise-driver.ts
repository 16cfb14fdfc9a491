// The driver that waits on the event loop.
import { isMainThread } from '../node/loaded-modules';
import { addon } from '../os/addon';
import type { Source } from '../os/source';
import { systemError } from '../os/system-error';
import { soon, timers } from '../os/time';
import {
  hasProgramListener,
  LONGEST_WAIT_MS,
  ownListeners,
  signalNumber,
  type Steps,
  type WaitEvent,
  type Watcher,
} from './driver';

export class EventLoopWatcher implements Watcher {
  private wanted: readonly NodeJS.Signals[] = [];
  private readonly listeners = new Map<NodeJS.Signals, () => void>();
  private readonly savedHandlers = new Set<NodeJS.Signals>();
  private readonly events: WaitEvent[] = [];
  private wake: (() => void) | undefined;

  constructor(
    private readonly source: Source,
    private readonly abort: AbortSignal | undefined,
  ) {
    source.onArrival = () => this.wake?.();
  }

  watchSignals(signals: readonly NodeJS.Signals[]): void {
    this.wanted = isMainThread() ? signals : [];
    for (const signal of this.listeners.keys()) {
      if (!this.wanted.includes(signal)) this.stopListening(signal);
    }
    // Node drops a signal whose listener is removed before the event loop has seen it, so a read
    // that is about to succeed is better off with none.
    if (this.source.kind === 'terminal' || !this.source.isReadable) this.listen();
  }

  async next(timeout: number): Promise<WaitEvent> {
    if (this.events.length === 0 && !this.abort?.aborted) {
      // Even with input ready, the rest of the program gets a turn.
      await (this.source.isReadable
        ? new Promise((resolve) => timers.setImmediate(resolve))
        : this.sleep(timeout));
    }
    this.abort?.throwIfAborted();
    return this.events.shift() ?? (this.source.isReadable ? 'readable' : 'idle');
  }

  close(): void {
    this.wanted = [];
    for (const signal of this.listeners.keys()) this.stopListening(signal);
    this.source.onArrival = undefined;
  }

  private async sleep(timeout: number): Promise<void> {
    this.listen();
    let wake = (): void => {};
    const woken = new Promise<void>((resolve) => (wake = this.wake = resolve));
    const cancel = addon.watch(this.source.fd, wake);
    if (typeof cancel === 'number') throw systemError(cancel);
    const timer = timers.setTimeout(wake, Math.min(timeout, LONGEST_WAIT_MS));
    this.abort?.addEventListener('abort', wake);
    await woken;
    this.abort?.removeEventListener('abort', wake);
    timers.clearTimeout(timer);
    cancel();
  }

  private listen(): void {
    for (const signal of this.wanted) {
      // The program may have removed ours, with removeAllListeners().
      if (process.listeners(signal).some((each) => each === this.listeners.get(signal))) continue;
      if (process.listenerCount(signal) === 0) {
        addon.saveHandler(signalNumber(signal));
        this.savedHandlers.add(signal);
      }
      const listener = (): void => this.onSignal(signal);
      ownListeners.add(listener);
      this.listeners.set(signal, listener);
      process.prependListener(signal, listener);
    }
  }

  private stopListening(signal: NodeJS.Signals): void {
    const listener = this.listeners.get(signal);
    if (listener) process.off(signal, listener);
    this.listeners.delete(signal);
    if (this.savedHandlers.delete(signal) && process.listenerCount(signal) === 0) {
      addon.restoreHandler(signalNumber(signal));
    }
  }

  private onSignal(signal: NodeJS.Signals): void {
    const hasListener = hasProgramListener(signal);
    if (hasListener) {
      // Libraries such as signal-exit act only if they are the last listener, so step aside.
      this.stopListening(signal);
      soon(() => this.listen());
    }
    this.events.push({ signal, hasListener });
    this.wake?.();
  }
}

/** A question that need not wait, such as a mocked one, is answered before this returns. */
export function runAsync<T>(steps: Steps<T>): T | Promise<T> {
  const step = steps.next();
  return step.done ? step.value : runRest(steps, step);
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
