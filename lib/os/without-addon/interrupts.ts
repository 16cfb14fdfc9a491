// Catches SIGINT while the event loop is stopped, where a listener would never hear of it.
//
// This uses the watchdog that Node has for its REPL: a signal handler that wakes a thread, which
// sets a flag. The public way to that watchdog, `breakOnSigint` in node:vm, stops the running code
// wherever it is, and so loses the bytes of a read that has just returned.
import { IS_WINDOWS, isInRepl } from '../platform';
import { reinstallListeners } from '../reinstall-listeners';
import { after, now, blockThread } from '../time';
import { unlessRefused } from './descriptors';

interface Watchdog {
  /** Calls nest, and only the outermost one installs the handler. */
  startSigintWatchdog(): void;
  /** Returns the flag and clears it. The outermost call puts Node's fatal handler in place. */
  stopSigintWatchdog(): boolean;
  watchdogHasPendingSigint(): boolean;
}

/** The watchdog's thread has to run before the flag is set, so this much time is left for it. */
const THREAD_TURN_MS = 0.02;
/** The longest wait for the flag, when a signal is known to have reached the handler. */
const THREAD_LIMIT_MS = 1000;
/** The same thread gets this long after a handler has been replaced, where nothing waits for it. */
const LATE_FLAG_MS = 10;

/** There is no watchdog on Bun and Deno, and under Node's permission model. */
let watchdog: Watchdog | null | undefined;
let isStarted = false;
/** Whether SIGINT goes to the watchdog, which can be running and yet displaced. */
let isHandlerInstalled = false;
/** What SIGINT is caught for: a blocking call on the main thread, or the time between two. */
let purpose: 'call' | 'hold' | undefined;
let hasInterrupt = false;

function findWatchdog(): Watchdog | null {
  const { binding } = process as unknown as { binding: (name: string) => Partial<Watchdog> };
  const found = unlessRefused(() => binding('contextify'));
  if (!found?.startSigintWatchdog) return null;
  const events: NodeJS.EventEmitter = process;
  for (const event of ['newListener', 'removeListener']) {
    events.prependListener(event, onListenersChange);
  }
  return found as Watchdog;
}

function hasListeners(): boolean {
  // tsx hides its listener from listenerCount(), but not from rawListeners().
  return process.rawListeners('SIGINT').length > 0;
}

/** Whether libuv has a handler for SIGINT, which the watchdog displaces. Windows chains them. */
function displacesLibuv(): boolean {
  return !IS_WINDOWS && hasListeners();
}

/** libuv replaces the handler when the first listener is added, and when the last is removed. */
function onListenersChange(event: string | symbol): void {
  if (event === 'SIGINT' && !IS_WINDOWS && !hasListeners()) isHandlerInstalled = false;
}

function stop(): void {
  if (!isStarted) return;
  blockThread(THREAD_TURN_MS);
  if (watchdog?.stopSigintWatchdog()) hasInterrupt = true;
  isStarted = isHandlerInstalled = false;
}

/**
 * Starts catching SIGINT, if it is wanted. Call it before showing anything and before waiting. A
 * read that finds its input ready leaves the signal its usual effect.
 */
export function catchInterrupts(): void {
  // On Windows the watchdog also takes Ctrl-Break, and does not say which key it has had.
  if (IS_WINDOWS && process.listenerCount('SIGBREAK') > 0) return stop();
  if (!purpose || isHandlerInstalled) return;
  if (watchdog === undefined) watchdog = findWatchdog();
  if (!watchdog) return;
  stop();
  watchdog.startSigintWatchdog();
  isStarted = isHandlerInstalled = true;
}

export function isBlockingCallUnderWay(): boolean {
  return purpose === 'call';
}

/** Whether a SIGINT has come for a call, and has not been taken yet. */
export function isInterrupted(): boolean {
  if (!purpose) return false;
  return hasInterrupt || (isStarted && watchdog!.watchdogHasPendingSigint());
}

/** Returns whether a SIGINT has come, and forgets it. */
export function takeInterrupt(): boolean {
  if (isStarted && watchdog?.watchdogHasPendingSigint()) {
    watchdog.startSigintWatchdog();
    watchdog.stopSigintWatchdog();
    hasInterrupt = true;
  }
  const had = hasInterrupt;
  hasInterrupt = false;
  return had;
}

/** Waits for the flag, after a SIGINT that is known to have been delivered. */
export function awaitInterrupt(): void {
  const end = now() + THREAD_LIMIT_MS;
  while (isHandlerInstalled && !isInterrupted() && now() < end) blockThread(THREAD_TURN_MS);
}

/** Gives a SIGINT that no blocking call has taken the effect that it would have had. */
function passOnInterrupt(): void {
  if (takeInterrupt() && !process.emit('SIGINT', 'SIGINT')) process.kill(process.pid, 'SIGINT');
}

/** Says what SIGINT is to be caught for from now on. With no purpose, it goes back to Node. */
export function wantInterrupts(newPurpose: typeof purpose): void {
  purpose = newPurpose;
  if (purpose === 'hold' || (purpose && hasListeners())) return catchInterrupts();
  if (purpose) return;
  if (!displacesLibuv()) {
    stop();
  } else if (isHandlerInstalled) {
    // The thread is left running, because stopping it would displace libuv's handler again.
    reinstallListeners();
    after(LATE_FLAG_MS, passOnInterrupt);
  }
  passOnInterrupt();
}

/** Stops catching SIGINT until the next `catchInterrupts`, for a wait that could not notice it. */
export function letInterruptsEndProcess(): void {
  if (hasListeners()) return;
  stop();
  passOnInterrupt();
}

/** Sends SIGINT to this process alone, or to its whole job as a terminal does for Ctrl-C. */
export function interrupt(target: 'process' | 'job'): void {
  const isWanted = purpose === 'call';
  // Deno acts on a signal later, on another thread, when the listener below may be gone again.
  // The REPL would answer a real signal by stopping the call, with no error to catch.
  if (target === 'process' || (isWanted && (process.versions.deno || isInRepl()))) {
    if (isWanted) hasInterrupt = true;
    else if (!process.emit('SIGINT', 'SIGINT')) process.kill(process.pid, 'SIGINT');
    return;
  }
  catchInterrupts();
  if (!isWanted || isHandlerInstalled) {
    process.kill(0, 'SIGINT');
    return awaitInterrupt();
  }
  // With no watchdog, a listener keeps this process alive, and libuv's copy of the signal is
  // dropped.
  const survive = (): void => {};
  process.on('SIGINT', survive).kill(0, 'SIGINT');
  process.off('SIGINT', survive);
  reinstallListeners();
  hasInterrupt = true;
}

const STATUS_CONTROL_C_EXIT = 0xc000013a | 0;

/** Node reports an uncaught error only after its exit listeners, when no signal can be raised. */
export function exitByInterrupt(report: () => void): void {
  if (IS_WINDOWS) return void process.on('exit', () => (process.exitCode = STATUS_CONTROL_C_EXIT));
  // A listener would end the process too early: signal-exit runs its handlers after all of them.
  const emit = process.emit.bind(process) as (...args: unknown[]) => boolean;
  Reflect.set(process, 'emit', (event: unknown, ...args: unknown[]) => {
    const wasHeard = emit(event, ...args);
    if (event !== 'exit') return wasHeard;
    report();
    process.removeAllListeners('SIGINT');
    stop();
    return process.kill(process.pid, 'SIGINT');
  });
}
