// Runs the program's signal listeners in the middle of a blocking call, as Python runs its handlers.
import { inspect } from 'node:util';
import { hasMethod } from '../check';
import { writeNotice } from '../node/notice';
import { isHandled, programListeners } from '../node/signal-listeners';
import { reportInterruptToTsx } from '../node/tsx';
import { soon } from '../os/time';

/** Only these ask a process to end. A listener for any other runs each time, finished or not. */
const ENDING_SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'];

/** The signals whose listeners have returned a promise, which cannot settle until we return. */
const stalled = new Set<NodeJS.Signals>();

/** An async function that met no `await` has finished. */
function isPending(result: unknown): boolean {
  return hasMethod(result, 'then') && inspect(result, { depth: 0 }).includes('<pending>');
}

/** Takes the program's listeners away for as long as the event loop stays stopped. */
function suspendListeners(signal: NodeJS.Signals): void {
  const listeners = programListeners(signal) as (() => void)[];
  for (const listener of listeners) process.off(signal, listener);
  soon(() => listeners.forEach((listener) => process.on(signal, listener)));
}

/** Returns false if nobody listens, and the signal is still to have its usual effect. */
export function runListeners(signal: NodeJS.Signals, number: number): boolean {
  if (stalled.has(signal)) suspendListeners(signal);
  if (signal === 'SIGINT') reportInterruptToTsx();
  if (!isHandled(signal)) return false;
  // emit() would not show what they return.
  const results = process.rawListeners(signal).map((each) => each.call(process, signal, number));
  if (ENDING_SIGNALS.includes(signal) && results.some(isPending)) {
    stalled.add(signal);
    soon(() => stalled.delete(signal));
    writeNotice(
      `an async ${signal} listener cannot finish during a blocking call; ` +
        'use pyinput/promises, or send the signal again to bypass it',
    );
  }
  return true;
}
