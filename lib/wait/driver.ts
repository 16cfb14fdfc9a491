import type { Source } from '../os/source';

/**
 * A question, written once. It yields whatever its driver returned and gets the outcome back: the
 * blocking driver has waited already, and the promise driver returned a promise to await.
 */
export type Steps<T> = Generator<unknown, T, unknown>;

/** What a read is for. At a terminal, only a plain line is left to the terminal's own editing. */
export type Wanted = 'line' | 'edited line' | 'key' | 'password';

/** `isHandled` says whether the program has listeners for it, which have run. */
export type SignalEvent = { signal: NodeJS.Signals; isHandled: boolean };

/** `idle` is anything else that ended the wait, such as the time or another reader. */
export type WaitEvent = 'readable' | 'idle' | SignalEvent;

/** The signals that would end or stop the process with the terminal still in our mode. */
export const LEAVING_SIGNALS: readonly NodeJS.Signals[] = [
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  'SIGTSTP',
];

/** One read's hold on a descriptor and on the process's signals. */
export interface Watcher {
  /** Makes exactly these signals end `next`, in place of their default action. */
  watchSignals(signals: readonly NodeJS.Signals[]): void;
  next(timeout: number): WaitEvent | Promise<WaitEvent>;
  close(): void;
}

export type Outcome = { value: unknown } | { error: unknown };

/** `poll` and `setTimeout` accept no longer timeout than this. */
export const LONGEST_WAIT_MS = 2 ** 31 - 1;

export interface Driver {
  /** A blocking question stops the event loop, so an `AbortSignal` could never reach it. */
  readonly isBlocking?: true;
  /** Throws if the question may no longer be put. */
  beforeAttempt?(): void;
  /** Runs an action that writes to stdout or stderr. Only a blocking call waits for a full pipe. */
  writeOutput(action: () => void): void;
  watch(source: Source): Watcher;
  /** Calls the program's own code in the middle of a question. Only an abort makes this fail. */
  callOut(action: () => unknown): Outcome | Promise<Outcome>;
}
