import { nothingUnread, type Unread } from '../shared-state';
import { addon, type DescriptorKind, type Until } from './addon';
import { kindOf } from './descriptor';
import { systemError } from './system-error';

export const READ_SIZE = 64 * 1024;
const USUAL_CAPACITY = 2 * READ_SIZE;

/** Untouched pages cost no memory, so growing in big steps only saves copies of a long line. */
const GROWTH = 8;
const LARGEST_STEP = 256 * 1024 * 1024;

/** Reads a descriptor into a buffer, from which bytes are looked at first and consumed later. */
export class Source {
  #kind: DescriptorKind | undefined;

  constructor(
    readonly fd: number,
    readonly unread: Unread = nothingUnread(),
  ) {}

  get kind(): DescriptorKind {
    return (this.#kind ??= kindOf(this.fd));
  }

  /** For descriptor 0, which a program can reopen. Buffered bytes keep the kind they came from. */
  refreshKind(): void {
    if (this.size === 0) this.#kind = undefined;
  }

  /** Whether a read would return at once. */
  get isReadable(): boolean {
    return this.kind === 'file' || addon.isReadable(this.fd);
  }

  get size(): number {
    return this.unread.end - this.unread.start;
  }

  /** Valid until the next read. */
  get pending(): Buffer {
    return this.peek(this.size);
  }

  /** The first `size` bytes of `pending`, or all of them. */
  peek(size: number): Buffer {
    const { bytes, start, end } = this.unread;
    return bytes.subarray(start, Math.min(start + size, end));
  }

  /**
   * Must precede any look at `pending`. A decoder hands out text before it consumes the bytes, so
   * this makes the last one catch up. A caller that is a decoder itself says so.
   */
  claim(decoder?: Unread['decoder']): void {
    if (this.unread.decoder !== decoder) this.unread.decoder?.release();
    this.unread.decoder = decoder;
  }

  consume(count: number): void {
    this.unread.start += count;
  }

  takeAll(): Buffer {
    this.claim();
    const taken = Buffer.from(this.pending);
    this.consume(taken.length);
    return taken;
  }

  append(bytes: Buffer): void {
    this.#makeRoom(bytes.length);
    this.#arrive(bytes.copy(this.unread.bytes, this.unread.end));
  }

  prepend(bytes: Buffer): void {
    if (bytes.length > 0) this.append(Buffer.concat([bytes, this.takeAll()]));
  }

  /** Reads once. Returns the count, 0 at the end of input, or undefined if nothing was ready. */
  read(until: Until, size = READ_SIZE): number | undefined {
    this.#makeRoom(size);
    const count = addon.read(this.fd, this.unread.bytes, this.unread.end, size, until);
    if (count < 0) {
      const error = systemError(count);
      if (error.code === 'EAGAIN') return undefined;
      throw error;
    }
    // The end of input also ends a line.
    if (count === 0) this.unread.dropArrivals = undefined;
    this.#arrive(count);
    return count;
  }

  /** Returns a seekable stdin's read-ahead, unless another process has moved on from there. */
  readonly putBack = (): void => {
    const position = this.unread.positionAfterRead;
    if (position < 0 || addon.seek(this.fd, 0, 'current') !== position) return;
    this.claim();
    if (addon.seek(this.fd, -this.size, 'current') >= 0) this.consume(this.size);
    this.unread.positionAfterRead = -1;
  };

  #arrive(count: number): void {
    const { unread } = this;
    unread.end += count;
    unread.dropArrivals?.();
    unread.arrivals++;
    unread.onArrival?.();
  }

  #makeRoom(room: number): void {
    const { unread } = this;
    const needed = this.size + room;
    const isOversized = unread.bytes.length > USUAL_CAPACITY && needed <= USUAL_CAPACITY;
    if (unread.end + room <= unread.bytes.length && !isOversized) return;
    let target = unread.bytes;
    if (isOversized || needed > target.length) {
      const roomy = Math.min(needed * GROWTH, needed + LARGEST_STEP);
      target = Buffer.allocUnsafeSlow(needed <= USUAL_CAPACITY ? USUAL_CAPACITY : roomy);
    }
    unread.end = unread.bytes.copy(target, 0, unread.start, unread.end);
    unread.start = 0;
    unread.bytes = target;
  }
}
