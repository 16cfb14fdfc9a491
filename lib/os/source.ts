import { addon, type DescriptorKind, hasAddon, type Until } from './addon';
import { kindOf } from './descriptor';
import { IS_WINDOWS } from './platform';
import { systemError } from './system-error';
import { Unread, type UnreadRecord } from './unread';

export const READ_SIZE = 64 * 1024;

/** A descriptor, together with the input that has been read from it and not yet consumed. */
export class Source extends Unread {
  #kind: DescriptorKind | undefined;

  constructor(
    readonly fd: number,
    record?: UnreadRecord,
  ) {
    super(record);
  }

  get kind(): DescriptorKind {
    return (this.#kind ??= kindOf(this.fd));
  }

  /**
   * Looks at the descriptor afresh, because a program can reopen descriptor 0 on something else.
   * While there are unread bytes, the kind stays that of the place that they came from.
   */
  refreshKind(): void {
    if (this.size === 0) this.#kind = undefined;
  }

  /** Whether a read would return at once. */
  get isReadable(): boolean {
    return this.kind === 'file' || addon.isReadable(this.fd);
  }

  /**
   * Where the system cannot look ahead, stopping at a line's end takes a system call for each byte.
   * An endless line would take many minutes to reach its limit, so a long one is read in blocks.
   */
  get isTooLongToReadByBytes(): boolean {
    if (this.size < READ_SIZE) return false;
    const canPeekAtPipes = process.platform === 'linux' || IS_WINDOWS;
    return !(hasAddon && (this.kind === 'file' || (this.kind === 'pipe' && canPeekAtPipes)));
  }

  /** Reads once. Returns the count, 0 at the end of input, or undefined if nothing was ready. */
  read(until: Until, size = READ_SIZE): number | undefined {
    const count = this.receive(size, (into, at) => addon.read(this.fd, into, at, size, until));
    if (count === 0) this.stopDroppingLine();
    if (count >= 0) return count;
    const error = systemError(count);
    if (error.code === 'EAGAIN') return undefined;
    throw error;
  }

  /** Like `read`, but never waits. An end of input is kept for the read that comes to it. */
  readIfReady(until: Until, size?: number): number | undefined {
    if (this.hasPendingEnd) return 0;
    // The stand-in for the addon learns only from a read that nothing is there.
    while (addon.waitForInput(this.fd, 0)) {
      const count = this.read(until, size);
      if (count === 0) this.notePendingEnd();
      if (count !== undefined) return count;
    }
    return undefined;
  }

  /** Returns a seekable stdin's read-ahead, unless another process has moved on from there. */
  readonly putBack = (): void => {
    const position = this.positionAfterRead;
    if (position < 0 || addon.seek(this.fd, 0, 'current') !== position) return;
    this.claim();
    if (addon.seek(this.fd, -this.size, 'current') >= 0) this.consume(this.size);
    this.notePositionAfterRead(-1);
  };
}
