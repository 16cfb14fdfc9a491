import { atExit, isExiting } from '../node/exit';
import { addon, type DescriptorKind, Until } from './addon';
import { kindOf } from './descriptor';
import { systemError } from './system-error';

export const READ_SIZE = 64 * 1024;
const USUAL_CAPACITY = 2 * READ_SIZE;

/** Untouched pages cost no memory, so growing in big steps only saves copies of a long line. */
const GROWTH = 8;
const LARGEST_STEP = 256 * 1024 * 1024;

/** Someone who has decoded the first bytes of a source without consuming them yet. */
export interface Claimant {
  /** Consumes the bytes of what has been handed out, and forgets the rest. */
  release(): void;
}

/** Another reader of the same descriptor, which is `process.stdin`. */
export interface Peer {
  /** Called before a prompt is shown, so that the peer does not take the answer. */
  standBack(): void;
  /** Moves what the peer has read ahead into the source. */
  reclaim(): void;
  /** Called when a wait is over, so that the peer can have what is left. */
  offerLeftovers(): void;
}

/** The bytes that have been read from a descriptor and not consumed. */
export class Source {
  /** Grows with each arrival, whoever caused it. */
  arrivals = 0;
  /** Set while a promise waits for this source. */
  onArrival: (() => void) | undefined;
  /** Set while the rest of a line is to be dropped. It runs before anyone sees new bytes. */
  dropArrivals: (() => void) | undefined;
  peer: Peer | undefined;
  /** The peer has seen an end of input that was meant for us. */
  hasPendingEnd = false;

  private bytes = Buffer.alloc(0);
  private start = 0;
  private end = 0;
  private claimant: Claimant | undefined;
  private positionAfterRead = -1;
  private knownKind: DescriptorKind | undefined;

  constructor(readonly fd: number) {}

  get kind(): DescriptorKind {
    return (this.knownKind ??= kindOf(this.fd));
  }

  /** For descriptor 0, which a program can reopen. */
  set kind(kind: DescriptorKind) {
    this.knownKind = kind;
  }

  /** Whether a read would return at once. */
  get isReadable(): boolean {
    return this.kind === 'file' || addon.isReadable(this.fd, 0);
  }

  get size(): number {
    return this.end - this.start;
  }

  /** Valid until the next read. */
  get pending(): Buffer {
    return this.peek(this.size);
  }

  /** The first `size` bytes of `pending`, or all of them. */
  peek(size: number): Buffer {
    return this.bytes.subarray(this.start, Math.min(this.start + size, this.end));
  }

  /** Must precede any look at `pending`. Without a claimant, it makes `pending` exact. */
  claim(claimant?: Claimant): void {
    if (this.claimant !== claimant) this.claimant?.release();
    this.claimant = claimant;
  }

  consume(count: number): void {
    this.start += count;
  }

  takeAll(): Buffer {
    this.claim();
    const taken = Buffer.from(this.pending);
    this.start = this.end;
    return taken;
  }

  append(bytes: Buffer): void {
    this.makeRoom(bytes.length);
    this.arrive(bytes.copy(this.bytes, this.end));
  }

  prepend(bytes: Buffer): void {
    if (bytes.length > 0) this.append(Buffer.concat([bytes, this.takeAll()]));
  }

  /** Reads once. Returns the count, 0 at the end of input, or undefined if nothing was ready. */
  read(until: Until, size = READ_SIZE): number | undefined {
    this.makeRoom(size);
    const limit = isExiting() && until === 'full' ? 'newline' : until;
    const count = addon.read(this.fd, this.bytes, this.end, size, limit);
    if (count < 0) {
      const error = systemError(count);
      if (error.code === 'EAGAIN') return undefined;
      throw error;
    }
    if (this.fd === 0 && this.kind === 'file') {
      this.positionAfterRead = addon.seek(0, 0, 'current');
      atExit(this.putBack);
    }
    this.arrive(count);
    return count;
  }

  /** Returns a seekable stdin's read-ahead, unless another process has moved on from there. */
  readonly putBack = (): void => {
    if (this.positionAfterRead < 0 || addon.seek(this.fd, 0, 'current') !== this.positionAfterRead)
      return;
    this.claim();
    if (addon.seek(this.fd, -this.size, 'current') >= 0) this.start = this.end;
    this.positionAfterRead = -1;
  };

  private arrive(count: number): void {
    this.end += count;
    // The end of input also ends a line.
    if (count === 0) this.dropArrivals = undefined;
    this.dropArrivals?.();
    this.arrivals++;
    this.onArrival?.();
  }

  private makeRoom(room: number): void {
    const needed = this.size + room;
    const isOversized = this.bytes.length > USUAL_CAPACITY && needed <= USUAL_CAPACITY;
    if (this.end + room <= this.bytes.length && !isOversized) return;
    let target = this.bytes;
    if (isOversized || needed > target.length) {
      const roomy = Math.min(needed * GROWTH, needed + LARGEST_STEP);
      target = Buffer.allocUnsafeSlow(needed <= USUAL_CAPACITY ? USUAL_CAPACITY : roomy);
    }
    this.end = this.bytes.copy(target, 0, this.start, this.end);
    this.start = 0;
    this.bytes = target;
  }
}

/** The one buffer behind every reader of descriptor 0. */
export const stdinSource = new Source(0);
