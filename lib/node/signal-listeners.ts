// Tells whether a program handles a signal itself, or has only libraries that watch for its end.
import { shared } from '../shared-state';

/** This property marks the promise driver's listeners, in any copy of the package. */
export const OWN_LISTENER = Symbol.for('pyinput.listener');

type Counted = { count?: number } | undefined;

/**
 * How many copies of signal-exit, version 3 or 4, are listening. ora and many others load it. Each
 * copy has one listener for each signal, and finds out by this same count whether there are others.
 */
function signalExitCopies(): number {
  const version4 = Reflect.get(globalThis, Symbol.for('signal-exit emitter')) as Counted;
  const version3 = Reflect.get(process, '__signal_exit_emitter__') as Counted;
  return (version4?.count ?? 0) + (version3?.count ?? 0);
}

/** The listener that was added last, if it was for SIGHUP. */
let hangUpListener: Function | undefined;
/** Listeners that were missing as this file loaded may come back, as they do in Node's REPL. */
let mayReturnUnseen = process.listenerCount('SIGINT') < signalExitCopies();

/**
 * After `removeAllListeners`, signal-exit's count is too high, so the count alone would take the
 * program's next listener for signal-exit's. That library always adds its SIGINT listener right
 * after another function for SIGHUP, so a new one that comes any other way is the program's.
 */
export function noteAddedListener(signal: NodeJS.Signals, listener: Function): void {
  if (signal === 'SIGINT' && !shared.interruptListeners.has(listener)) {
    const followsHangUp = hangUpListener !== undefined && hangUpListener !== listener;
    shared.interruptListeners.set(listener, !followsHangUp && !mayReturnUnseen);
  }
  hangUpListener = signal === 'SIGHUP' ? listener : undefined;
}

export function noteRemovedListener(signal: NodeJS.Signals, listener: Function): void {
  if (signal !== 'SIGINT') return;
  if (!shared.interruptListeners.has(listener)) shared.interruptListeners.set(listener, false);
  mayReturnUnseen = false;
}

/**
 * Whether the program listens for a signal. For SIGINT, signal-exit's listeners do not count,
 * because the program may catch KeyboardInterrupt and go on.
 */
export function isHandled(signal: NodeJS.Signals): boolean {
  const listeners = process.listeners(signal).filter((listener) => !(OWN_LISTENER in listener));
  if (listeners.length > (signal === 'SIGINT' ? signalExitCopies() : 0)) return true;
  return listeners.some((listener) => shared.interruptListeners.get(listener));
}
