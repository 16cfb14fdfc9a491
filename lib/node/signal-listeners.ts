// Tells the program's own signal listeners from those of libraries that only watch for its end.

/** Marks the promise driver's listeners, in any copy of the package. */
export const OWN_LISTENER = Symbol.for('pyinput.listener');

type Counted = { count?: number } | undefined;

/** How many copies of signal-exit, version 3 or 4, are listening. ora and many others load it. */
function signalExitCopies(): number {
  const version4 = Reflect.get(globalThis, Symbol.for('signal-exit emitter')) as Counted;
  const version3 = Reflect.get(process, '__signal_exit_emitter__') as Counted;
  return (version4?.count ?? 0) + (version3?.count ?? 0);
}

/** signal-exit's listener counts the others, and ends the process if there are none. */
function isExitWatcher(listener: Function): boolean {
  return signalExitCopies() > 0 && /\.listeners\([^]*\.kill\(/.test(String(listener));
}

/** The listeners by which the program handles a signal. They are as `once()` has wrapped them. */
export function programListeners(signal: NodeJS.Signals): Function[] {
  // tsx hides a listener from listeners(), but not from rawListeners().
  const visible: Function[] = process.listeners(signal);
  return process.rawListeners(signal).filter((raw) => {
    const { listener = raw } = raw as { listener?: Function };
    return visible.includes(listener) && !(OWN_LISTENER in listener) && !isExitWatcher(listener);
  });
}

/** For SIGINT an exit watcher does not count: the program may catch KeyboardInterrupt and go on. */
export function isHandled(signal: NodeJS.Signals): boolean {
  if (signal === 'SIGINT') return programListeners(signal).length > 0;
  return process.listeners(signal).some((listener) => !(OWN_LISTENER in listener));
}
