import type { Source } from '../io/source';

/**
 * A question, written once. It yields whatever its driver returned and gets the outcome back: the
 * blocking driver has waited already, and the promise driver returned a promise to await.
 */
export type Steps<T> = Generator<unknown, T, unknown>;

/** `idle` is anything else that ended the wait, such as the time or another reader. */
export type WaitEvent = 'readable' | 'idle' | { signal: NodeJS.Signals; hasListener: boolean };

/** One read's hold on a descriptor and on the process's signals. */
export interface Watcher {
  /** Makes exactly these signals end `next`, in place of their default action. */
  watchSignals(signals: readonly NodeJS.Signals[]): void;
  next(timeout: number): WaitEvent | Promise<WaitEvent>;
  close(): void;
}

export interface Driver {
  watch(source: Source): Watcher;
  /** Calls the program's own code in the middle of a question. Yield the result. */
  callOut(action: () => unknown): unknown;
}

/** The promise driver's listeners, which do not count as the program handling a signal. */
export const ownListeners = new WeakSet<object>();

export function hasProgramListener(signal: NodeJS.Signals): boolean {
  return process.listeners(signal).some((listener) => !ownListeners.has(listener));
}
