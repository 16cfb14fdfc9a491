// Acts on signals for a call that has no wait of its own, because its input is there already.
import { stdinSource } from '../node/stdin-source';
import { hasAddon } from '../os/addon';
import { shared } from '../shared-state';
import { LEAVING_SIGNALS } from './driver';
import { KeyboardInterrupt } from './keyboard-interrupt';
import { runListeners } from './run-listeners';
import { signalNumber, signalTrap } from './signal-trap';
import { canReadQueue, dropThroughCtrlC, emitInterrupt } from './type-ahead';

/**
 * Runs the listeners of each signal that has come since the last call, or throws KeyboardInterrupt.
 * `isBlocking` is false for a promised question.
 */
export function actOnHeldSignals(isBlocking = true): void {
  for (let signal; (signal = signalTrap.take());) {
    if (!runListeners(signal, signalNumber(signal), isBlocking)) actWithoutListener(signal);
  }
  if (isBlocking) signalTrap.hold();
  else holdForPromises();
}

/**
 * A promised question that reads lets the event loop deliver signals. The stand-in for the addon
 * cannot give SIGINT back without an instant in which it is fatal, so it holds only for lines that
 * need no read.
 */
export function holdForPromises(): void {
  if (hasAddon || stdinSource.size > 0) signalTrap.hold();
}

/**
 * Acts on a Ctrl-C that a spinner's raw mode has made a mere key, for a call that does not read the
 * terminal. The other keys are kept for the next read. Returns whether there may be more such.
 */
export function actOnCtrlCKey(): boolean {
  const source = stdinSource;
  const hasBeenRaw = !shared.terminalOwner && source.nodeStream?.takeHasBeenRaw() === true;
  if (!hasBeenRaw || !canReadQueue(source)) return false;
  source.claim();
  if (!source.readIfReady('full')) return true;
  source.nodeStream?.offerLeftovers();
  if (dropThroughCtrlC(source) && !emitInterrupt()) actWithoutListener('SIGINT');
  return true;
}

/** Gives a signal its usual effect. `untrap` must stop the signal from being caught. */
export function actWithoutListener(signal: NodeJS.Signals, untrap?: () => void): void {
  if (signal === 'SIGINT') throw new KeyboardInterrupt();
  // Any other signal that leaves us running was caught for a promised question, such as a resize.
  if (!LEAVING_SIGNALS.includes(signal)) return void process.emit(signal, signal);
  shared.terminalOwner?.restore();
  // The listener of a promised question would keep the signal waiting for the event loop.
  process.removeAllListeners(signal);
  untrap?.();
  // This returns only after Ctrl-Z, once the process is continued.
  process.kill(process.pid, signal);
  shared.terminalOwner?.enter();
}
