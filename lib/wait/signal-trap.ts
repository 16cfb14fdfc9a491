// Decides which signals the addon catches, in a blocking call and between two of them.
//
// libuv only queues a signal for the event loop, where no blocking call can see it. So a signal
// that has a listener is held: the addon goes on catching it after a call, and whichever comes
// first takes it, the next call or the event loop. Once that loop is running, libuv has it back.
import { isMainThread } from '../node/loaded-modules';
import { noteAddedListener, noteRemovedListener, OWN_LISTENER } from '../node/signal-listeners';
import { addon } from '../os/addon';
import { after, soon } from '../os/time';
import { shared } from '../shared-state';

type Signal = NodeJS.Signals;

/** The event loop looks for signals between two turns, and delivers any that libuv has queued. */
const TURNS_TO_HOLD = 2;

let signalNumbers: Partial<Record<string, number>> | undefined;

/** Returns 0 if the event is not a signal that we may take over. */
export function signalNumber(event: string | symbol): number {
  // Most programs never need node:os, and SIGINT is 2 everywhere.
  if (event === 'SIGINT') return 2;
  // libuv needs to see SIGCHLD itself, to notice that a child process has ended.
  if (typeof event !== 'string' || !event.startsWith('SIG') || event === 'SIGCHLD') return 0;
  signalNumbers ??= (require('node:os') as typeof import('node:os')).constants.signals as {};
  return signalNumbers[event] ?? 0;
}

export function listenedSignals(): Signal[] {
  return process.eventNames().filter(signalNumber) as Signal[];
}

export interface BlockingCall {
  /** The signals that are caught for this call. */
  readonly signals: readonly Signal[];
  /** Cleans up after the call, if it was stopped and its `finally` blocks did not run. */
  abandon(): void;
}

class SignalTrap {
  /** The innermost call is last. A listener or a completer may make a call of its own. */
  readonly #calls: BlockingCall[] = [];
  #held: Signal[] = [];
  /** Held signals that have been taken from the addon, and that nobody has acted on yet. */
  readonly #caught = new Set<Signal>();
  #turnsLeft = 0;
  #mayHold = isMainThread();
  /** This spares each question of a program with no listeners the search for them. */
  #mayHaveListeners = true;
  #isCheckDue = false;

  constructor() {
    if (!this.#mayHold) return;
    // Node's own listeners for these events come first, so libuv has changed the handler by now.
    process.on('newListener', (event: Signal, listener: Function) => {
      this.#mayHaveListeners = true;
      if (!signalNumber(event) || OWN_LISTENER in listener) return;
      noteAddedListener(event, listener);
      if (this.#calls.length === 0) this.#hold([...listenedSignals(), event]);
    });
    process.on('removeListener', (event: Signal, listener: Function) => {
      noteRemovedListener(event, listener);
      if (!this.#held.includes(event) || process.listenerCount(event) > 0) return;
      this.#collect();
      this.#hold(this.#held.filter((signal) => signal !== event));
    });
    // The turns of a hold would keep the event loop alive, and so bring this event on again.
    process.prependOnceListener('beforeExit', () => (this.#mayHold = false));
    this.hold();
  }

  /** Catches the call's signals. Call it again when they or their handlers may have changed. */
  enter(call: BlockingCall): void {
    this.#collect();
    this.#held = [];
    if (!this.#calls.includes(call)) this.#calls.push(call);
    addon.trapSignals(...call.signals.map(signalNumber));
    if (!this.#isCheckDue) soon(this.#abandonStoppedCalls);
    this.#isCheckDue = true;
  }

  leave(call: BlockingCall): void {
    if (!this.#calls.includes(call)) return;
    this.#calls.length = this.#calls.indexOf(call);
    const outer = this.#calls.at(-1);
    if (outer) this.enter(outer);
    else if (this.#mayHold) this.#hold(listenedSignals());
    else addon.trapSignals();
  }

  /** Holds the signals that have listeners, until the event loop is running. */
  hold(): void {
    if (this.#held.length > 0) this.#turnsLeft = TURNS_TO_HOLD;
    else if (this.#mayHaveListeners && this.#mayHold && this.#calls.length === 0) {
      const signals = listenedSignals();
      this.#mayHaveListeners = signals.length > 0;
      if (signals.length > 0) this.#hold(signals);
    }
  }

  /** Ends a hold, because the event loop is about to deliver the signals. */
  giveBack(): void {
    this.#emitCaught();
    if (this.#calls.length > 0) return;
    // To give SIGINT back, the stand-in removes the listeners and adds them again.
    const mayHold = this.#mayHold;
    this.#mayHold = false;
    this.#held = [];
    addon.trapSignals();
    this.#mayHold = mayHold;
  }

  /** Returns a signal that came while it was held, and forgets it. */
  take(): Signal | undefined {
    this.#collect();
    if (this.#caught.size === 0) return undefined;
    for (const signal of this.#caught) {
      this.#caught.delete(signal);
      // Node drops a signal whose listeners have gone, but Ctrl-C has a meaning without any.
      if (signal === 'SIGINT' || process.rawListeners(signal).length > 0) return signal;
    }
    return undefined;
  }

  #hold(signals: Signal[]): void {
    if (!this.#mayHold) return;
    this.#held = signals;
    addon.holdSignals(...signals.map(signalNumber));
    if (signals.length === 0) return;
    if (this.#turnsLeft === 0) after(0, this.#onTurn);
    this.#turnsLeft = TURNS_TO_HOLD;
  }

  #collect(): void {
    if (this.#held.length === 0) return;
    for (let number: number; (number = addon.takeSignal()) !== 0;) {
      for (const signal of this.#held) {
        if (signalNumber(signal) === number) this.#caught.add(signal);
      }
    }
  }

  readonly #onTurn = (): void => {
    if (--this.#turnsLeft === 0) return this.giveBack();
    this.#emitCaught();
    after(0, this.#onTurn);
  };

  #emitCaught(): void {
    for (let next; (next = this.take());) {
      const signal = next;
      // A listener that throws must not keep the signals from going back to libuv.
      soon(() => (process as NodeJS.EventEmitter).emit(signal, signal, signalNumber(signal)));
    }
  }

  /**
   * Node's REPL answers Ctrl-C by stopping the code where it is, unless the addon has caught the
   * signal. No other call can still be open when a microtask runs.
   */
  readonly #abandonStoppedCalls = (): void => {
    for (const call of [...this.#calls].reverse()) call.abandon();
    this.#isCheckDue = false;
  };
}

/** A process has one handler for each signal, so the copies of the package share one trap. */
export const signalTrap = (shared.signalTrap ??= new SignalTrap()) as SignalTrap;
