// Runs the program's signal listeners in the middle of a blocking call, as Python runs its
// handlers.
import { inspect } from 'node:util';
import { hasMethod } from '../check';
import { writeNotice } from '../node/notice';
import { isHandled } from '../node/signal-listeners';
import { reportInterruptToTsx } from '../node/tsx';
import { soon } from '../os/time';

/** Only these ask a process to end. A listener for any other runs each time, finished or not. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

type Listener = (signal: NodeJS.Signals, number: number) => unknown;

/** The listeners of each signal whose promises cannot settle until the event loop runs again. */
const stalled = new Map<NodeJS.Signals, Listener[]>();

/** An async function that met no `await` has finished. */
function isPending(result: unknown): boolean {
  return hasMethod(result, 'then') && inspect(result, { depth: 0 }).includes('<pending>');
}

/** Clears the way for a signal to end the process, although some listeners have not finished. */
function bypass(signal: NodeJS.Signals, number: number, unfinished: Listener[]): void {
  for (const listener of unfinished) process.off(signal, listener);
  // signal-exit cleans up and ends the process only when it finds no other listener.
  if (isHandled(signal)) callListeners(signal, number);
}

/** Calls each listener as `emit` would, and returns those that have not finished. */
function callListeners(signal: NodeJS.Signals, number: number): Listener[] {
  const listeners = process.rawListeners(signal) as Listener[];
  return listeners.filter((listener) => isPending(listener.call(process, signal, number)));
}

/** Returns false if the signal is still to have its usual effect, as when nobody listens. */
export function runListeners(signal: NodeJS.Signals, number: number, isBlocking = true): boolean {
  if (signal === 'SIGINT') reportInterruptToTsx();
  const unfinishedBefore = stalled.get(signal);
  // The usual effect of SIGINT is a KeyboardInterrupt, which no listener is in the way of.
  if (unfinishedBefore && signal !== 'SIGINT') bypass(signal, number, unfinishedBefore);
  if (unfinishedBefore || !isHandled(signal)) return false;
  const unfinished = callListeners(signal, number);
  if (isBlocking && ENDING_SIGNALS.includes(signal) && unfinished.length > 0) {
    stalled.set(signal, unfinished);
    soon(() => stalled.delete(signal));
    writeNotice(
      `an async ${signal} listener cannot finish during a blocking call; ` +
        'use pyinput/promises, or send the signal again to bypass it',
    );
  }
  return true;
}
