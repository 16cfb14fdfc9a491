// Tells whether a program handles a signal itself, or has only libraries that watch for its end.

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

/**
 * Whether the program listens for a signal. For SIGINT, signal-exit's listeners do not count,
 * because the program may catch KeyboardInterrupt and go on.
 */
export function isHandled(signal: NodeJS.Signals): boolean {
  const listeners = process.listeners(signal).filter((listener) => !(OWN_LISTENER in listener));
  return listeners.length > (signal === 'SIGINT' ? signalExitCopies() : 0);
}
