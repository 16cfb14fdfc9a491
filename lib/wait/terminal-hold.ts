import { RuntimeError } from '../errors';
import { atExit, withdrawAtExit } from '../node/exit';
import { isMainThread } from '../node/loaded-modules';
import { takeLabel } from '../node/unfinished-line';
import { addon, hasAddon, type TerminalMode } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import type { Source } from '../os/source';
import { soon } from '../os/time';
import { shared } from '../shared-state';
import { lengthOfEnteredLines } from '../text/control-sequences';
import { unwatchChildExits, watchChildExits } from './child-exits';
import { LEAVING_SIGNALS, type Wanted } from './driver';
import {
  canReadQueue,
  CTRL_C,
  hasEnteredLine,
  mendEnters,
  readKeysOfRawStdin,
  readQueuedLine,
  refuseCutLine,
} from './type-ahead';

/** What the reader of a plain line shows: no keys, those from raw mode, or any unfinished text. */
export type TypeAheadShown = 'none' | 'raw keys' | 'unfinished too';

/** Keeps a terminal in the mode that one read needs, and restores it however the read ends. */
export class TerminalHold {
  /** Whether the user wants to see what is typed. It is false after `stty -echo`. */
  echoes = true;
  /** Whether the process is a background job. Such a job leaves the terminal's modes alone. */
  isInBackground = false;
  /** The mode for a read that takes keys one by one. */
  rawMode: Exclude<TerminalMode, 'line'> = 'raw';
  /** Whether a plain line starts with typed-ahead keys, which its reader has to show and edit. */
  hasKeysToShow = false;
  /** Whether that line is unfinished, so that the rest of it has to come key by key too. */
  #editsLineItself = false;
  #mode: TerminalMode = 'line';
  readonly #source: Source;
  readonly #wanted: Wanted;
  readonly #isUtf8: boolean;
  readonly #retake: () => void;

  /** `retake` is called when the signals and the terminal have to be taken again. */
  constructor(source: Source, wanted: Wanted, isUtf8: boolean, retake: () => void) {
    this.#source = source;
    this.#wanted = wanted;
    this.#isUtf8 = isUtf8;
    this.#retake = retake;
    if (shared.terminalOwner) throw new RuntimeError("can't re-enter readline");
    if (addon.jobStateOn(source.fd) !== 'notControlling' && !addon.takeTerminalTurn()) {
      throw new RuntimeError('another thread is asking at the terminal');
    }
    shared.terminalOwner = this;
    atExit(this.leave);
    process.on('removeListener', this.#onListenerRemoved);
    // A child Node that exits puts back the modes that it found, echo included.
    if (wanted !== 'line') watchChildExits(this.enter);
  }

  readonly enter = (): void => {
    const { fd } = this.#source;
    const showsKeys = this.#wanted === 'edited line' || this.hasKeysToShow;
    this.#mode = this.#wantedMode();
    this.isInBackground = addon.jobStateOn(fd) === 'background';
    this.echoes = addon.enterMode(fd, this.#mode, this.#isUtf8, showsKeys);
  };

  #wantedMode(): TerminalMode {
    // The rest of a password that was cut off must not be echoed.
    if (this.#wanted !== 'line' || this.#source.isDroppingLine) return this.rawMode;
    // Linux would turn a Ctrl-D that is queued behind a pending end into a NUL.
    const isOver = (): boolean => hasEnteredLine(this.#source) || this.#source.hasPendingEnd;
    this.#editsLineItself ||= this.hasKeysToShow && !isOver();
    return this.#editsLineItself ? 'unedited' : 'line';
  }

  /**
   * Call after `enter`. It asks the terminal each time, since a shell may have been there
   * meanwhile.
   */
  bracketPastes(outputFd: number): void {
    addon.bracketPastes(this.#source.fd, outputFd);
  }

  /**
   * Call before `enter`. It moves what was typed ahead into the source, as far as the read has to
   * see it before it starts. Returns whether the source may then hold keys from raw mode.
   */
  readTypeAhead(shows: TypeAheadShown): boolean {
    const source = this.#source;
    source.claim();
    source.nodeStream?.takeBackReadAhead();
    if (!canReadQueue(source)) return false;
    const hasBeenRaw = readKeysOfRawStdin(source);
    // Linux turns a queued Ctrl-D into a NUL when the terminal leaves line mode.
    if (this.#wanted === 'key' && source.size === 0) source.readIfReady('full', 1);
    if (this.#wanted !== 'line') return true;
    // Without the addon, a worker cannot put the terminal in raw mode.
    const mayShow = shows !== 'none' && (hasAddon || isMainThread());
    const isUnedited = readQueuedLine(source, mayShow && shows === 'unfinished too');
    this.hasKeysToShow = mayShow && isUnedited;
    return hasBeenRaw || isUnedited;
  }

  restore(): void {
    addon.restoreMode(this.#source.fd);
  }

  readonly leave = (): void => {
    // The next reader, which may be the shell, must not see a password.
    if (this.#wanted === 'password') this.discardTyped();
    this.restore();
  };

  release(): void {
    if (this.#wanted !== 'line') unwatchChildExits();
    process.off('removeListener', this.#onListenerRemoved);
    withdrawAtExit(this.leave);
    this.leave();
    addon.giveUpTerminalTurn();
    takeLabel();
    shared.terminalOwner = undefined;
  }

  /** Returns whether there was a Ctrl-C among the keys. */
  discardTyped(): boolean {
    const source = this.#source;
    // The Enter that ends a cut-off password may be among them.
    source.append(addon.takeInput(source.fd));
    addon.discardInput(source.fd);
    source.takePendingEnd();
    return source.takeAll().includes(CTRL_C);
  }

  /** Half a line would join the next answer. Finished lines and single keys are kept for it. */
  dropUnfinishedLine(): void {
    if (this.#wanted === 'key' || this.#wanted === 'password') return;
    this.#source.append(addon.takeInput(this.#source.fd));
    const typed = this.#source.takeAll();
    this.#source.prepend(typed.subarray(0, lengthOfEnteredLines(typed)));
  }

  /** Called after each read of `count` bytes. */
  afterRead(count: number): void {
    if (this.#wanted !== 'line' || this.#editsLineItself) return;
    if (this.#mode !== 'line') this.enter();
    else refuseCutLine(this.#source, count);
  }

  /** Whether the source ends in keys from raw mode, as no line that the terminal has edited does. */
  get hasRawKeys(): boolean {
    const { pending } = this.#source;
    return this.#wanted !== 'line' || (!IS_WINDOWS && pending.at(-1) !== 0x0a);
  }

  /** Mends an Enter that has reached a plain line from raw mode. True if there was one. */
  mendTypeAhead(): boolean {
    return (
      this.#wanted === 'line' && !this.hasKeysToShow && this.hasRawKeys && mendEnters(this.#source)
    );
  }

  /** A listener that removes itself is usually about to raise its signal again, fatally. */
  readonly #onListenerRemoved = (event: NodeJS.Signals): void => {
    if (event !== 'SIGINT' && !LEAVING_SIGNALS.includes(event)) return;
    if (process.listenerCount(event) > 0) return;
    this.restore();
    soon(() => shared.terminalOwner === this && this.#retake());
  };
}
