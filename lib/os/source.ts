import { addon, type DescriptorKind, hasAddon, type Until } from './addon';
import { ByteQueue } from './byte-queue';
import { kindOf } from './descriptor';
import { IS_WINDOWS } from './platform';
import { errnoByCode, systemError } from './system-error';

export const READ_SIZE = 64 * 1024;

/** What we need of `process.stdin`, which reads the same descriptor as we do. */
export interface NodeStdin {
  /** False for a stream that has only been looked at, as by `process.stdin.isTTY`. */
  isInUse(): boolean;
  /** A question calls this before its prompt shows, so that the stream cannot take the answer. */
  stopReading(): void;
  /** Moves what the stream has read ahead to the front of the unread bytes. */
  takeBackReadAhead(): void;
  /** A question calls this when it is over, so that the stream can have the bytes that are left. */
  offerLeftovers(): void;
  /** Whether the stream has kept the terminal in raw mode at any time since this was last asked. */
  takeHasBeenRaw(): boolean;
}

/** A descriptor, with its unread input and all that its readers have to agree on. */
export class Source extends ByteQueue {
  /** This number grows whenever input arrives, whichever reader has brought it. */
  arrivals = 0;
  /** While a promised question waits for this input, this function wakes it. */
  waiter: (() => void) | undefined;
  /** Stdin has this once the program has created `process.stdin`. */
  nodeStream: NodeStdin | undefined;
  /** Whether the input has ended after the unread bytes, and no read has been told of that yet. */
  hasPendingEnd = false;
  /** Whether the last line ended at a \r, so that a \n which comes next is part of that end. */
  hasEndedAtCarriageReturn = false;
  /** What a byte-order mark, or the lack of one, has made of the encoding that was asked for. */
  settledEncoding: { asked: string; chosen: string } | undefined;
  #dropArrivals: (() => void) | undefined;
  #kind: DescriptorKind | undefined;

  /** Only the controlling terminal changes its descriptor, because each question opens it afresh. */
  constructor(public fd: number) {
    super();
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
    if (this.kind === 'file') return !hasAddon && process.platform !== 'linux';
    return !(hasAddon && this.kind === 'pipe' && (process.platform === 'linux' || IS_WINDOWS));
  }

  /** Reads once. Returns the count, 0 at the end of input, or undefined if nothing was ready. */
  read(until: Until, size = READ_SIZE): number | undefined {
    const count = this.receive(size, (into, at) => addon.read(this.fd, into, at, size, until));
    if (count === 0) this.stopDroppingLine();
    if (count >= 0) return count;
    if (count === -errnoByCode().EAGAIN!) return undefined;
    throw systemError(count);
  }

  /** Reads once if that needs no wait, and returns whether bytes came. */
  readAtOnce(until: Until, size = READ_SIZE): boolean {
    const { readWaitingLine } = addon;
    if (until !== 'newline' || this.kind !== 'pipe' || !readWaitingLine) {
      return this.isReadable && Boolean(this.read(until, size));
    }
    // Looking ahead also tells whether anything is there, which saves each line two system calls.
    return this.receive(size, (into, at) => readWaitingLine(this.fd, into, at, size)) > 0;
  }

  /** Like `read`, but never waits. An end of input is kept for the read that comes to it. */
  readIfReady(until: Until, size?: number): number | undefined {
    if (this.hasPendingEnd) return 0;
    // The stand-in for the addon learns only from a read that nothing is there.
    while (addon.waitForInput(this.fd, 0)) {
      const count = this.read(until, size);
      if (count === 0) this.hasPendingEnd = true;
      if (count !== undefined) return count;
    }
    return undefined;
  }

  /** An end of input counts once, because a terminal can be read again after Ctrl-D. */
  takePendingEnd(): boolean {
    const { hasPendingEnd } = this;
    this.hasPendingEnd = false;
    return hasPendingEnd;
  }

  /**
   * Drops a line that nobody may see, such as the rest of a password that timed out. `dropSome` is
   * called now and after each arrival, before any reader sees the new bytes. It consumes what
   * belongs to the line, and returns true once the line has ended.
   */
  dropRestOfLine(dropSome: () => boolean): void {
    this.#dropArrivals = () => {
      if (dropSome()) this.stopDroppingLine();
    };
    this.#dropArrivals();
  }

  get isDroppingLine(): boolean {
    return this.#dropArrivals !== undefined;
  }

  /** A caller uses this when the line is over without a line end, as at the end of input. */
  stopDroppingLine(): void {
    this.#dropArrivals = undefined;
  }

  /** Throws away the unread bytes and all that is known of their line, as Ctrl-C or a seek does. */
  discard(): void {
    this.claim();
    this.consume(this.size);
    this.stopDroppingLine();
    this.hasPendingEnd = this.hasEndedAtCarriageReturn = false;
  }

  /** Returns what was read ahead to the descriptor. Only stdin can, and only if it is a file. */
  readonly putBack?: () => void;

  protected override receive(room: number, fill: (into: Buffer, offset: number) => number): number {
    const count = super.receive(room, fill);
    if (count < 0) return count;
    this.#dropArrivals?.();
    this.arrivals++;
    this.waiter?.();
    return count;
  }
}
