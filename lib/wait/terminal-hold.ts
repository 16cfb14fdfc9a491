import { RuntimeError } from '../errors';
import { atExit, withdrawAtExit } from '../node/exit';
import { takeLabel } from '../node/unfinished-line';
import { addon, type TerminalMode } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import type { Source } from '../os/source';
import { soon } from '../os/time';
import { shared } from '../shared-state';
import { translateLineEnds } from '../text/line-ends';

/** The signals that would end or stop the process with the terminal still in our mode. */
export const LEAVING_SIGNALS: readonly NodeJS.Signals[] = [
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  'SIGTSTP',
];

/** Keeps a terminal in a mode for one read, and restores it however the read ends. */
export class TerminalHold {
  /** False if the user has turned echo off. */
  echoes = true;
  /** If so, the mode has not been entered. */
  isInBackground = false;
  readonly #source: Source;
  readonly #mode: TerminalMode;
  readonly #isSecret: boolean;
  readonly #enterAgain: () => void;

  constructor(source: Source, mode: TerminalMode, isSecret: boolean, enterAgain: () => void) {
    this.#source = source;
    this.#mode = mode;
    this.#isSecret = isSecret;
    this.#enterAgain = enterAgain;
    if (shared.terminalOwner) throw new RuntimeError("can't re-enter readline");
    if (addon.jobStateOn(source.fd) !== 'notControlling' && !addon.takeTerminalTurn()) {
      throw new RuntimeError('another thread is asking at the terminal');
    }
    shared.terminalOwner = this;
    atExit(this.leave);
    process.on('removeListener', this.#onListenerRemoved);
  }

  enter(): void {
    this.isInBackground = addon.jobStateOn(this.#source.fd) === 'background';
    this.echoes = addon.enterMode(this.#source.fd, this.#mode);
  }

  restore(): void {
    addon.restoreMode(this.#source.fd);
  }

  readonly leave = (): void => {
    // The next reader, which may be the shell, must not see a password.
    if (this.#isSecret) this.discardTyped();
    this.restore();
  };

  release(): void {
    process.off('removeListener', this.#onListenerRemoved);
    withdrawAtExit(this.leave);
    this.leave();
    addon.giveUpTerminalTurn();
    takeLabel();
    shared.terminalOwner = undefined;
  }

  discardTyped(): void {
    addon.discardInput(this.#source.fd);
    this.#source.takeAll();
  }

  /** Enter typed ahead in anyone's raw mode is still a \r in line mode. True if there was one. */
  mendTypeAhead(): boolean {
    // A Windows console keeps keys, not bytes, and so has nothing to mend.
    if (IS_WINDOWS || this.#mode !== 'line') return false;
    const { pending } = this.#source;
    if (pending.at(-1) === 0x0a || !pending.includes(0x0d)) return false;
    const typed = this.#source.takeAll().toString('latin1');
    this.#source.append(Buffer.from(translateLineEnds(typed), 'latin1'));
    return true;
  }

  /** A listener that removes itself is usually about to raise its signal again, fatally. */
  readonly #onListenerRemoved = (event: NodeJS.Signals): void => {
    if (event !== 'SIGINT' && !LEAVING_SIGNALS.includes(event)) return;
    if (process.listenerCount(event) > 0) return;
    this.restore();
    soon(() => shared.terminalOwner === this && this.#enterAgain());
  };
}
