// Acts on signals for a call that has no wait of its own, because its input is there already.
import { stdinSource } from '../node/stdin-source';
import { hasAddon } from '../os/addon';
import { shared } from '../shared-state';
import { LEAVING_SIGNALS } from './driver';
import { KeyboardInterrupt } from './keyboard-interrupt';
import { runListeners } from './run-listeners';
import { signalNumber, signalTrap } from './signal-trap';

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
