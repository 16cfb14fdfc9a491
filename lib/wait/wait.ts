import { closedFileError, TimeoutError } from '../errors';
import { takeOutputTurn, throwIfPipeBroke } from '../node/standard-output';
import type { TerminalMode, Until } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import type { Source } from '../os/source';
import { now } from '../os/time';
import type { Driver, Steps, WaitEvent, Watcher } from './driver';
import { KeyboardInterrupt } from './keyboard-interrupt';
import { LEAVING_SIGNALS, TerminalHold } from './terminal-hold';

const PLAIN_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT'];
const TERMINAL_SIGNALS: readonly NodeJS.Signals[] = IS_WINDOWS
  ? PLAIN_SIGNALS
  : [...PLAIN_SIGNALS, ...LEAVING_SIGNALS, 'SIGCONT', 'SIGWINCH'];

/** Input that is ready is read even past the deadline, but not for ever. */
const GRACE_MS = 100;
/** Time for the event loop to deliver a signal that is already pending. */
const SIGNAL_DELAY_MS = 10;

export interface WaitOptions {
  timeout?: number | undefined;
  /** At a terminal, drops what was typed before the prompt. */
  discardTypeAhead?: boolean | undefined;
  /** Applies if the source is a terminal. Default: line mode. */
  mode?: TerminalMode;
  /** Nothing typed before or during this wait may reach a later read. */
  isSecret?: boolean;
}

interface Reader {
  readonly source: Source;
  readonly file: { readonly closed?: boolean };
}

/** One attempt to get an answer from a source: its deadline, its signals, its terminal mode. */
export class Wait {
  readonly source: Source;
  /** Called when the process continues after Ctrl-Z. */
  onResume: (() => void) | undefined;
  onResize: (() => void) | undefined;
  /** Called after a Ctrl-C that the program has handled. */
  onInterrupt: (() => void) | undefined;
  #watcher: Watcher | undefined;
  #hold: TerminalHold | undefined;
  #deadline = Infinity;
  #graceEnd: number | undefined;
  readonly #reader: Reader;
  readonly #driver: Driver;
  readonly #options: WaitOptions;

  constructor(reader: Reader, driver: Driver, options: WaitOptions = {}) {
    this.#reader = reader;
    this.#driver = driver;
    this.#options = options;
    this.source = reader.source;
  }

  get echoes(): boolean {
    return this.#hold?.echoes ?? true;
  }

  /** Runs the steps that use this wait, and cleans up after them. */
  *during<T>(steps: Steps<T>): Steps<T> {
    try {
      return yield* steps;
    } finally {
      this.end();
    }
  }

  /** Gives back the terminal and the signals. */
  end(): void {
    this.#hold?.release();
    this.#watcher?.close();
    this.source.unread.nodeStream?.offerLeftovers();
  }

  /** Call before showing a prompt, so that whatever the user does on seeing it is handled. */
  begin(): Watcher {
    if (this.#watcher) return this.#watcher;
    const { source } = this;
    const options = this.#options;
    if (options.timeout !== undefined) this.#deadline = now() + options.timeout;
    source.unread.nodeStream?.stopReading();
    if (source.kind === 'terminal') {
      const { mode = 'line', isSecret = false } = options;
      this.#hold = new TerminalHold(source, mode, isSecret, () => this.#takeSignalsAndTerminal());
    }
    this.#watcher = this.#driver.watch(source);
    this.#takeSignalsAndTerminal();
    if (this.#hold && (options.isSecret || options.discardTypeAhead)) {
      source.unread.nodeStream?.takeBackReadAhead();
      this.#hold.discardTyped();
    }
    return this.#watcher;
  }

  /** Waits for more bytes in the source. False at the end of input. */
  *fill(until: Until, size?: number): Steps<boolean> {
    this.begin();
    const outcome = this.#isOutOfGrace()
      ? undefined
      : yield* this.#fillBefore(this.#deadline, until, size);
    if (outcome) this.#hold?.mendTypeAhead();
    if (outcome !== undefined) return outcome;
    this.#hold?.discardTyped();
    throw new TimeoutError(`no answer within ${this.#options.timeout} ms`);
  }

  /** Like `fill`, for bytes that are either on their way or not coming. False if none came. */
  *fillSoon(milliseconds: number, until: Until, size?: number): Steps<boolean> {
    this.begin();
    return (yield* this.#fillBefore(now() + milliseconds, until, size)) ?? false;
  }

  *#fillBefore(deadline: number, until: Until, size?: number): Steps<boolean | undefined> {
    const { source } = this;
    const { unread } = source;
    const { arrivals } = unread;
    this.#driver.writeOutput(takeOutputTurn);
    throwIfPipeBroke();
    source.unread.nodeStream?.takeBackReadAhead();
    if (this.#hold?.mendTypeAhead()) return true;
    while (unread.arrivals === arrivals) {
      if (this.#hold?.isInBackground) yield* this.#stopUntilForeground();
      const left = deadline === Infinity ? Infinity : Math.max(0, deadline - now());
      const event = yield* this.#nextEvent(left);
      if (this.#reader.file.closed) throw closedFileError();
      if (typeof event === 'object') continue;
      if (event === 'readable' && unread.arrivals === arrivals) {
        const count = source.read(until, size);
        if (count !== undefined) return count > 0;
      } else if (left === 0 && unread.arrivals === arrivals) {
        return undefined;
      }
    }
    const hasEnded = unread.hasPendingEnd;
    unread.hasPendingEnd = false;
    return !hasEnded;
  }

  #isOutOfGrace(): boolean {
    if (this.#deadline === Infinity || this.source.kind === 'file' || now() < this.#deadline)
      return false;
    return now() > (this.#graceEnd ??= now() + GRACE_MS);
  }

  #takeSignalsAndTerminal(): void {
    this.#watcher?.watchSignals(this.#hold ? TERMINAL_SIGNALS : PLAIN_SIGNALS);
    this.#hold?.enter();
  }

  *#nextEvent(timeout: number): Steps<WaitEvent> {
    let event: WaitEvent;
    try {
      event = (yield this.begin().next(timeout)) as WaitEvent;
    } catch (abortReason) {
      this.#hold?.discardTyped();
      throw abortReason;
    }
    if (typeof event === 'object') this.#onSignal(event);
    return event;
  }

  /** The system would stop us for touching the terminal, but before we had seen a SIGTERM. */
  *#stopUntilForeground(): Steps<void> {
    // A stop that no signal follows was ignored, as it is when no shell is there to resume us.
    for (let hasStopped = false; this.#hold?.isInBackground;) {
      const hadSignal: boolean = typeof (yield* this.#nextEvent(SIGNAL_DELAY_MS)) === 'object';
      if (!hadSignal && hasStopped) return;
      hasStopped = !hadSignal;
      if (hasStopped) process.kill(process.pid, 'SIGTTIN');
      this.#hold.enter();
    }
  }

  #onSignal({ signal, hasListener }: WaitEvent & object): void {
    if (!hasListener && signal === 'SIGINT') {
      // The terminal has dropped its part of the unfinished line.
      if (this.#hold) this.source.takeAll();
      throw new KeyboardInterrupt();
    }
    if (!hasListener && LEAVING_SIGNALS.includes(signal)) {
      this.#hold?.leave();
      this.#watcher?.watchSignals(TERMINAL_SIGNALS.filter((other) => other !== signal));
      // This returns only after Ctrl-Z, once the process is continued.
      process.kill(process.pid, signal);
    }
    // A listener may have changed the signals' handlers or the terminal's modes.
    this.#takeSignalsAndTerminal();
    if (signal === 'SIGINT') this.onInterrupt?.();
    if (signal === 'SIGCONT' && !this.#hold?.isInBackground) this.onResume?.();
    if (signal === 'SIGWINCH') this.onResize?.();
  }
}
