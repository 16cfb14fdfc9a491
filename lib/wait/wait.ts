import { closedFileError, TimeoutError } from '../errors';
import { takeOutputTurn, throwIfPipeBroke } from '../node/standard-output';
import { hasAddon, type Until } from '../os/addon';
import { kindOf } from '../os/descriptor';
import { IS_WINDOWS } from '../os/platform';
import type { Source } from '../os/source';
import { now } from '../os/time';
import { UTF8 } from '../text/utf8';
import {
  type Driver,
  LEAVING_SIGNALS,
  type SignalEvent,
  type Steps,
  type WaitEvent,
  type Wanted,
  type Watcher,
} from './driver';
import { KeyboardInterrupt } from './keyboard-interrupt';
import { TerminalHold } from './terminal-hold';
import { CTRL_C, dropThroughCtrlC, emitInterrupt, mendEnters } from './type-ahead';

const PLAIN_SIGNALS: readonly NodeJS.Signals[] = ['SIGINT'];
const TERMINAL_SIGNALS: readonly NodeJS.Signals[] = IS_WINDOWS
  ? PLAIN_SIGNALS
  : [...PLAIN_SIGNALS, ...LEAVING_SIGNALS, 'SIGCONT', 'SIGWINCH'];

/** Input that is ready is read even past the deadline, but not for ever. */
const GRACE_MS = 100;
/** The event loop gets this long to deliver a signal that is already pending. */
const SIGNAL_DELAY_MS = 10;
/** The stand-in for the addon passes on a SIGINT that it has caught within this time. */
const LATE_SIGNAL_MS = 20;
/** A hang-up ends the input first, and its SIGHUP gets this long to follow. */
const HANG_UP_DELAY_MS = 100;
/** Another process may turn echo on under a password, so it is turned off again this often. */
const ECHO_CHECK_MS = 25;

interface WaitOptions {
  timeout?: number | undefined;
  /** Whether to drop what was typed at a terminal before the prompt showed. */
  discardTypeAhead?: boolean | undefined;
  /** In raw mode, makes keys such as Ctrl-C and Ctrl-S arrive as data, and do nothing else. */
  controlKeysAreData?: boolean | undefined;
}

interface Reader {
  readonly source: Source;
  readonly file: { readonly closed?: boolean };
  readonly window: { readonly codec: unknown };
}

/** One attempt to get an answer from a source: its deadline, its signals, its terminal mode. */
export class Wait {
  readonly source: Source;
  /** Whether the wait is for a question that has a prompt, and so takes only its own line. */
  hasPrompt = false;
  /** Whether the reader itself shows the keys that `hasKeysToShow` tells of. */
  showsTypeAhead = false;
  /** The wait calls this when the process continues after Ctrl-Z. */
  onResume: (() => void) | undefined;
  /** The wait calls this after a resize, and after a signal's listeners, which may have printed. */
  onScreenChange: (() => void) | undefined;
  /** The wait calls this after a Ctrl-C that the program has handled. */
  onInterrupt: (() => void) | undefined;
  #watcher: Watcher | undefined;
  #hold: TerminalHold | undefined;
  #pasteModeFd: number | undefined;
  #deadline = Infinity;
  #graceEnd: number | undefined;
  readonly #reader: Reader;
  readonly #driver: Driver;
  readonly #options: WaitOptions;
  readonly #wanted: Wanted;

  constructor(reader: Reader, driver: Driver, options: WaitOptions = {}, wanted: Wanted = 'line') {
    this.#reader = reader;
    this.#driver = driver;
    this.#options = options;
    this.#wanted = wanted;
    this.source = reader.source;
  }

  get isBlocking(): boolean {
    return this.#driver.isBlocking === true;
  }

  /** After `begin`, whether the line starts with typed-ahead keys that the screen may not show. */
  get hasKeysToShow(): boolean {
    return this.#hold?.hasKeysToShow === true;
  }

  get echoes(): boolean {
    return this.#hold?.echoes ?? true;
  }

  /**
   * Call before `begin`, to have bracketed paste on for as long as this wait holds the terminal.
   */
  bracketPastes(outputFd: number): void {
    this.#pasteModeFd = outputFd;
  }

  /** Runs the steps that use this wait, and cleans up after them. */
  *during<T>(steps: Steps<T>): Steps<T> {
    try {
      return yield* steps;
    } finally {
      this.end();
    }
  }

  /**
   * A question calls this before it shows its prompt, so that whatever the user does on seeing it
   * is handled.
   */
  begin(): Watcher {
    if (this.#watcher) return this.#watcher;
    const { source } = this;
    const { timeout } = this.#options;
    if (timeout !== undefined) this.#deadline = now() + timeout;
    source.nodeStream?.stopReading();
    if (source.kind === 'terminal') {
      const isUtf8 = this.#reader.window.codec === UTF8;
      this.#hold = new TerminalHold(source, this.#wanted, isUtf8, () => this.#takeControl());
      if (this.#options.controlKeysAreData) this.#hold.rawMode = 'verbatim';
    }
    this.#watcher = this.#driver.watch(source);
    if (this.#hold) this.#takeOverTerminal(this.#hold);
    else this.#takeControl();
    return this.#watcher;
  }

  #takeOverTerminal(hold: TerminalHold): void {
    const { source } = this;
    const discards = this.#wanted === 'password' || this.#options.discardTypeAhead === true;
    const shown = this.hasPrompt ? 'unfinished too' : 'raw keys';
    const mayHaveRawKeys = hold.readTypeAhead(this.showsTypeAhead && !discards ? shown : 'none');
    this.#takeControl();
    if (discards && hold.discardTyped()) source.append(Buffer.of(CTRL_C));
    // In a line that the terminal has edited, the byte 3 was quoted with Ctrl-V.
    if (mayHaveRawKeys || discards) this.#actOnQueuedCtrlC();
    if (this.#wanted === 'line' && !hold.hasKeysToShow && !IS_WINDOWS) mendEnters(source);
  }

  /** Gives back the terminal and the signals. */
  end(): void {
    this.#hold?.release();
    this.#watcher?.close();
    this.source.nodeStream?.offerLeftovers();
  }

  /** Waits for more bytes in the source, and returns false at the end of input. */
  *fill(until: Until, size?: number): Steps<boolean> {
    if (this.#beginsWithTypeAhead()) return true;
    const hasMore = this.#isOutOfGrace()
      ? undefined
      : yield* this.#fillBefore(this.#deadline, until, size);
    if (hasMore) this.#hold?.mendTypeAhead();
    // Once a terminal has hung up, the system no longer reports it as a terminal.
    const hasHungUp = hasMore === false && this.#hold && kindOf(this.source.fd) !== 'terminal';
    if (hasHungUp) yield* this.#awaitHangUp();
    if (hasMore !== undefined) return hasMore;
    this.#hold?.dropUnfinishedLine();
    throw new TimeoutError(`no answer within ${this.#options.timeout} ms`);
  }

  /**
   * Like `fill`, for bytes that are either on their way or not coming. Returns whether any came.
   */
  *fillSoon(milliseconds: number, until: Until, size?: number): Steps<boolean> {
    if (this.#beginsWithTypeAhead()) return true;
    return (yield* this.#fillBefore(now() + milliseconds, until, size)) ?? false;
  }

  /** Begins the wait if the reader has not done so, and returns whether that has brought bytes. */
  #beginsWithTypeAhead(): boolean {
    const { arrivals } = this.source;
    this.begin();
    return this.source.arrivals !== arrivals && this.source.size > 0;
  }

  /** Returns whether more bytes came, or undefined if the deadline passed first. */
  *#fillBefore(deadline: number, until: Until, size?: number): Steps<boolean | undefined> {
    const { source } = this;
    const { arrivals } = source;
    this.#driver.writeOutput(takeOutputTurn);
    throwIfPipeBroke();
    source.nodeStream?.takeBackReadAhead();
    if (this.#hold?.mendTypeAhead()) return true;
    if (source.arrivals === arrivals && source.takePendingEnd()) return false;
    while (source.arrivals === arrivals) {
      if (this.#hold?.isInBackground) yield* this.#stopUntilForeground();
      const left = deadline === Infinity ? Infinity : Math.max(0, deadline - now());
      const event = yield* this.#nextEvent(left);
      if (this.#reader.file.closed) throw closedFileError();
      if (typeof event === 'object' || source.arrivals !== arrivals) continue;
      const count = event === 'readable' ? yield* this.#read(until, size) : undefined;
      if (count !== undefined) {
        if (!hasAddon && !this.isBlocking && !this.#hold) yield* this.#hearLateSignal(count === 0);
        return count > 0;
      }
      if (event === 'idle' && left === 0) return undefined;
    }
    // Another reader of the descriptor has brought the bytes.
    const hasRawKeys = this.#hold?.hasRawKeys;
    this.#hold?.afterRead(0);
    if (hasRawKeys) this.#actOnQueuedCtrlC();
    return !source.takePendingEnd();
  }

  *#read(until: Until, size: number | undefined): Steps<number | undefined> {
    let count: number | undefined;
    try {
      count = this.source.read(until, size);
    } catch (error) {
      // In the instant before a terminal has hung up, Linux fails the read instead of ending it.
      if (this.#hold && (error as { code?: string }).code === 'EIO') yield* this.#awaitHangUp();
      throw error;
    }
    const arrived = this.source.pending.subarray(-(count ?? 0));
    const hasCtrlC =
      count &&
      !this.#options.controlKeysAreData &&
      this.#hold?.hasRawKeys &&
      arrived.includes(CTRL_C);
    this.#hold?.afterRead(count ?? 0);
    if (hasCtrlC) this.#actOnQueuedCtrlC();
    return count;
  }

  /** Gives a Ctrl-C that was queued as a key, under someone's raw mode, its usual effect. */
  #actOnQueuedCtrlC(): void {
    if (!dropThroughCtrlC(this.source)) return;
    if (this.#options.controlKeysAreData) this.source.prepend(Buffer.of(CTRL_C));
    else this.#onSignal({ signal: 'SIGINT', isHandled: emitInterrupt() });
  }

  #isOutOfGrace(): boolean {
    const isLate = this.#deadline !== Infinity && now() >= this.#deadline;
    return isLate && this.source.kind !== 'file' && now() > (this.#graceEnd ??= now() + GRACE_MS);
  }

  #takeControl(): void {
    this.#watcher?.watchSignals(this.#hold ? TERMINAL_SIGNALS : PLAIN_SIGNALS);
    this.#hold?.enter();
    if (this.#pasteModeFd !== undefined) this.#hold?.bracketPastes(this.#pasteModeFd);
  }

  *#nextEvent(timeout: number): Steps<WaitEvent> {
    const guardsEcho = this.#hold !== undefined && this.#wanted === 'password';
    const limit = guardsEcho ? Math.min(timeout, ECHO_CHECK_MS) : timeout;
    let event: WaitEvent;
    try {
      event = (yield this.begin().next(limit)) as WaitEvent;
    } catch (abortReason) {
      this.#hold?.dropUnfinishedLine();
      throw abortReason;
    }
    if (typeof event === 'object') this.#onSignal(event);
    // The end of a child process also ends a blocking wait, and the child may have reset the modes.
    else if (guardsEcho || (event === 'idle' && this.#wanted !== 'line')) this.#hold?.enter();
    return event;
  }

  /**
   * Without the addon, a signal that is still queued when a promised read ends would be dropped.
   * Ctrl-C also ends a pipe's writer, and the program must not take that for the end of its input.
   */
  *#hearLateSignal(isAtEnd: boolean): Steps<void> {
    const end = now() + (isAtEnd ? LATE_SIGNAL_MS : 0);
    do yield* this.#nextEvent(0);
    while (now() < end);
  }

  /** The process should die by SIGHUP, and not take the hang-up for the end of its input. */
  *#awaitHangUp(): Steps<void> {
    for (const end = now() + HANG_UP_DELAY_MS; now() < end;) {
      const event = yield* this.#nextEvent(0);
      if (typeof event === 'object' && event.signal === 'SIGHUP') return;
    }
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

  #onSignal({ signal, isHandled }: SignalEvent): void {
    if (!isHandled && signal === 'SIGINT') {
      // The terminal has dropped its part of the unfinished line.
      if (this.#hold) this.source.discard();
      throw new KeyboardInterrupt();
    }
    if (!isHandled && signal !== 'SIGCONT' && signal !== 'SIGWINCH') {
      this.#hold?.leave();
      // A listener that is not the program's, such as tsx's, would have the signal caught for ever.
      process.removeAllListeners(signal);
      this.#watcher?.watchSignals(TERMINAL_SIGNALS.filter((other) => other !== signal));
      // This returns only after Ctrl-Z, once the process is continued.
      process.kill(process.pid, signal);
    }
    // A listener may have changed the signals' handlers or the terminal's modes.
    this.#takeControl();
    if (signal === 'SIGINT') this.onInterrupt?.();
    if (this.#hold?.isInBackground) return;
    if (signal === 'SIGCONT') this.onResume?.();
    else if (signal === 'SIGWINCH' || isHandled) this.onScreenChange?.();
  }
}
