import { RuntimeError } from '../errors';
import { takeLabel } from '../io/label';
import type { Source } from '../io/source';
import { native, TerminalMode } from '../native';
import { atExit, IS_WINDOWS, withdrawAtExit } from '../runtime';

/** The signals that would end or stop the process with the terminal still in our mode. */
export const LEAVING_SIGNALS: readonly NodeJS.Signals[] = [
  'SIGTERM',
  'SIGHUP',
  'SIGQUIT',
  'SIGTSTP',
];

let current: TerminalHold | undefined;
let hasRawTypeAhead = false;

export function isTerminalHeld(): boolean {
  return current !== undefined;
}

/** Keeps a terminal in a mode for one read, and restores it however the read ends. */
export class TerminalHold {
  /** False if the user has turned echo off. */
  echoes = true;

  constructor(
    private readonly source: Source,
    private readonly mode: TerminalMode,
    private readonly isSecret: boolean,
  ) {
    if (current) throw new RuntimeError("can't re-enter readline");
    // oxlint-disable-next-line typescript/no-this-alias -- there is one terminal to hold
    current = this;
    atExit(this.leave);
    process.on('removeListener', this.onListenerRemoved);
  }

  enter(): void {
    this.echoes = native.enterMode(this.source.fd, this.mode);
  }

  readonly leave = (): void => {
    // The next reader, which may be the shell, must not see a password.
    if (this.isSecret) this.discardTyped();
    hasRawTypeAhead ||= this.mode === TerminalMode.raw && native.isReadable(this.source.fd, 0);
    native.restoreMode(this.source.fd);
  };

  release(): void {
    process.off('removeListener', this.onListenerRemoved);
    withdrawAtExit(this.leave);
    this.leave();
    takeLabel();
    current = undefined;
  }

  discardTyped(): void {
    native.discardInput(this.source.fd);
    this.source.takeAll();
  }

  /** Enter typed ahead in raw mode is still a \r when the terminal hands it over in line mode. */
  mendTypeAhead(bytes: Buffer): void {
    // A Windows console keeps keys, not bytes, and so has nothing to mend.
    if (hasRawTypeAhead && !IS_WINDOWS && this.mode === TerminalMode.line) {
      bytes.forEach((byte, at) => (bytes[at] = byte === 0x0d ? 0x0a : byte));
    }
    hasRawTypeAhead = false;
  }

  /** A listener that removes itself is usually about to raise its signal again, fatally. */
  private readonly onListenerRemoved = (event: NodeJS.Signals): void => {
    if (event !== 'SIGINT' && !LEAVING_SIGNALS.includes(event)) return;
    if (process.listenerCount(event) === 0) native.restoreMode(this.source.fd);
  };
}
