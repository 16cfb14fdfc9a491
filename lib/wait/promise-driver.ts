// The driver that waits on the event loop.
import { systemError } from '../errors';
import type { Source } from '../io/source';
import { native } from '../native';
import { isMainThread } from '../runtime';
import {
  hasProgramListener,
  ownListeners,
  type Steps,
  type WaitEvent,
  type Watcher,
} from './driver';

const LONGEST_TIMER_MS = 2 ** 31 - 1;

export class EventLoopWatcher implements Watcher {
  private wanted: readonly NodeJS.Signals[] = [];
  private readonly listeners = new Map<NodeJS.Signals, () => void>();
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
    if (this.source.kind === 'terminal' || !this.isReadable()) this.listen();
  }

  async next(timeout: number): Promise<WaitEvent> {
    if (this.events.length === 0 && !this.abort?.aborted) {
      // Even with input ready, the rest of the program gets a turn.
      await (this.isReadable() ? new Promise(setImmediate) : this.sleep(timeout));
    }
    this.abort?.throwIfAborted();
    return this.events.shift() ?? (this.isReadable() ? 'readable' : 'idle');
  }

  close(): void {
    this.wanted = [];
    for (const signal of this.listeners.keys()) this.stopListening(signal);
    this.source.onArrival = undefined;
  }

  private isReadable(): boolean {
    return this.source.kind === 'file' || native.isReadable(this.source.fd, 0);
  }

  private async sleep(timeout: number): Promise<void> {
    this.listen();
    let wake = (): void => {};
    const woken = new Promise<void>((resolve) => (wake = this.wake = resolve));
    const cancel = native.watch(this.source.fd, wake);
    if (typeof cancel === 'number') throw systemError(cancel);
    const timer = setTimeout(wake, Math.min(timeout, LONGEST_TIMER_MS));
    this.abort?.addEventListener('abort', wake);
    await woken;
    this.abort?.removeEventListener('abort', wake);
    clearTimeout(timer);
    cancel();
  }

  private listen(): void {
    for (const signal of this.wanted) {
      if (this.listeners.has(signal)) continue;
      const listener = (): void => this.onSignal(signal);
      ownListeners.add(listener);
      this.listeners.set(signal, listener);
      process.prependListener(signal, listener);
    }
  }

  private stopListening(signal: NodeJS.Signals): void {
    process.off(signal, this.listeners.get(signal) ?? ((): void => {}));
    this.listeners.delete(signal);
  }

  private onSignal(signal: NodeJS.Signals): void {
    const hasListener = hasProgramListener(signal);
    if (hasListener) {
      // Libraries such as signal-exit act only if they are the last listener, so step aside.
      this.stopListening(signal);
      process.nextTick(() => this.listen());
    }
    this.events.push({ signal, hasListener });
    this.wake?.();
  }
}

export async function runAsync<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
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
