// The one owner of input that has been read from a descriptor and not yet consumed.
import { shared } from '../shared-state';

const USUAL_CAPACITY = 128 * 1024;

/** Untouched pages cost no memory, so growing in big steps only saves copies of a long line. */
const GROWTH = 8;
const LARGEST_STEP = 256 * 1024 * 1024;

/** A reader that hands out text before it consumes the bytes behind that text. */
export interface Decoder {
  /** Consumes the bytes of the text that was handed out, and forgets the rest of the text. */
  release(): void;
}

/** What we need of `process.stdin`, which reads the same descriptor as we do. */
export interface NodeStdin {
  stopReading(): void;
  takeBackReadAhead(): void;
  offerLeftovers(): void;
  takeHasBeenRaw(): boolean;
}

/**
 * The data behind an `Unread`. Every copy of the package in a process works on the same record for
 * stdin, and a copy may be an older release, so the names and meanings of these fields are fixed.
 */
interface Fields {
  /** The unread input is the part of `bytes` from `start` up to `end`. */
  bytes: Buffer;
  start: number;
  end: number;
  arrivals: number;
  /** The position of a seekable stdin after our last read of it, or -1. */
  positionAfterRead: number;
  decoder?: Decoder | undefined;
  marked?: { asked: string; chosen: string } | undefined;
  skipsLineFeed?: boolean;
  onArrival?: (() => void) | undefined;
  dropArrivals?: (() => void) | undefined;
  nodeStream?: NodeStdin;
  hasPendingEnd?: boolean;
}

declare const OPAQUE: unique symbol;

/** The record as other files see it. They can pass it to an `Unread`, and cannot look inside. */
export type UnreadRecord = { readonly [OPAQUE]: true };

function emptyRecord(): UnreadRecord {
  const bytes = Buffer.alloc(0);
  const fields: Fields = { bytes, start: 0, end: 0, arrivals: 0, positionAfterRead: -1 };
  return fields as unknown as UnreadRecord;
}

export const STDIN_RECORD = (shared.stdin ??= emptyRecord()) as UnreadRecord;

/** The record of the controlling terminal, for a process whose stdin is something else. */
export const KEYBOARD_RECORD = (shared.keyboard ??= emptyRecord()) as UnreadRecord;

/** A queue of bytes, which readers look at first and consume later. */
export class Unread {
  /** Another copy of the package looks for the record under this name. */
  readonly unread: UnreadRecord;
  readonly #fields: Fields;

  constructor(record: UnreadRecord = emptyRecord()) {
    this.unread = record;
    this.#fields = record as unknown as Fields;
  }

  get size(): number {
    return this.#fields.end - this.#fields.start;
  }

  /** All the unread bytes. The view is valid only until more bytes arrive. */
  get pending(): Buffer {
    return this.peek(this.size);
  }

  /** The first `size` bytes of `pending`, or all of them if there are fewer. */
  peek(size: number): Buffer {
    const { bytes, start, end } = this.#fields;
    return bytes.subarray(start, Math.min(start + size, end));
  }

  /**
   * A reader calls this before it looks at `pending`, so that the last decoder consumes what it has
   * handed out. A reader that is a decoder passes itself.
   */
  claim(decoder?: Decoder): void {
    if (this.#fields.decoder !== decoder) this.#fields.decoder?.release();
    this.#fields.decoder = decoder;
  }

  consume(count: number): void {
    this.#fields.start += count;
  }

  takeAll(): Buffer {
    this.claim();
    const taken = Buffer.from(this.pending);
    this.consume(taken.length);
    return taken;
  }

  append(bytes: Buffer): void {
    this.receive(bytes.length, (into, offset) => bytes.copy(into, offset));
  }

  prepend(bytes: Buffer): void {
    if (bytes.length > 0) this.append(Buffer.concat([bytes, this.takeAll()]));
  }

  /** Lets `fill` add up to `room` bytes in place. It returns their count, or a negative errno. */
  protected receive(room: number, fill: (into: Buffer, offset: number) => number): number {
    const fields = this.#fields;
    this.#makeRoom(room);
    const count = fill(fields.bytes, fields.end);
    if (count < 0) return count;
    fields.end += count;
    fields.dropArrivals?.();
    fields.arrivals++;
    this.wakeWaiter();
    return count;
  }

  #makeRoom(room: number): void {
    const fields = this.#fields;
    const needed = this.size + room;
    const isOversized = fields.bytes.length > USUAL_CAPACITY && needed <= USUAL_CAPACITY;
    if (fields.end + room <= fields.bytes.length && !isOversized) return;
    let target = fields.bytes;
    if (isOversized || needed > target.length) {
      const roomy = Math.min(needed * GROWTH, needed + LARGEST_STEP);
      target = Buffer.allocUnsafeSlow(needed <= USUAL_CAPACITY ? USUAL_CAPACITY : roomy);
    }
    fields.end = fields.bytes.copy(target, 0, fields.start, fields.end);
    fields.start = 0;
    fields.bytes = target;
  }

  // Waiting for input. Another reader of the descriptor may bring the bytes that a question needs.

  /** This number grows whenever input arrives, whichever reader has brought it. */
  get arrivals(): number {
    return this.#fields.arrivals;
  }

  /** Whether a promised question is waiting for this input. */
  get hasWaiter(): boolean {
    return this.#fields.onArrival !== undefined;
  }

  /** A promised question passes the function that wakes it, and `undefined` when it is done. */
  setWaiter(wake: (() => void) | undefined): void {
    this.#fields.onArrival = wake;
  }

  wakeWaiter(): void {
    this.#fields.onArrival?.();
  }

  // Dropping a line that nobody may see, such as the rest of a password that timed out.

  /**
   * Calls `dropSome` now and after each arrival, before any reader sees the new bytes. It consumes
   * what belongs to the line, and returns true once the line has ended.
   */
  dropRestOfLine(dropSome: () => boolean): void {
    this.#fields.dropArrivals = () => {
      if (dropSome()) this.stopDroppingLine();
    };
    this.#fields.dropArrivals();
  }

  get isDroppingLine(): boolean {
    return this.#fields.dropArrivals !== undefined;
  }

  /** A caller uses this when the line is over without a line end, as at the end of input. */
  stopDroppingLine(): void {
    this.#fields.dropArrivals = undefined;
  }

  /** Throws away the unread bytes and all that is known of their line, as Ctrl-C or a seek does. */
  discard(): void {
    this.claim();
    this.consume(this.size);
    this.stopDroppingLine();
    this.takePendingEnd();
    this.setEndedAtCarriageReturn(false);
  }

  // Facts about the text that every decoder of these bytes has to agree on.

  /** Whether the last line ended at a \r, so that a \n which comes next is part of that end. */
  get hasEndedAtCarriageReturn(): boolean {
    return this.#fields.skipsLineFeed === true;
  }

  setEndedAtCarriageReturn(hasEnded: boolean): void {
    this.#fields.skipsLineFeed = hasEnded;
  }

  /** The encoding that the start of the input has settled, for readers that asked for `asked`. */
  settledEncoding(asked: string): string | undefined {
    const { marked } = this.#fields;
    return marked?.asked === asked ? marked.chosen : undefined;
  }

  /** Records that a byte-order mark, or the lack of one, has turned `asked` into `chosen`. */
  settleEncoding(asked: string, chosen: string): void {
    this.#fields.marked = { asked, chosen };
  }

  unsettleEncoding(): void {
    this.#fields.marked = undefined;
  }

  // Taking turns with process.stdin. These do nothing until the program has created that stream.

  shareWithNode(stream: NodeStdin): void {
    this.#fields.nodeStream = stream;
  }

  get isSharedWithNode(): boolean {
    return this.#fields.nodeStream !== undefined;
  }

  /**
   * A question calls this before it shows its prompt, so that the stream cannot take the answer.
   */
  stopNodeReading(): void {
    this.#fields.nodeStream?.stopReading();
  }

  /** Moves what the stream has read ahead to the front of the unread bytes. */
  takeBackFromNode(): void {
    this.#fields.nodeStream?.takeBackReadAhead();
  }

  /** A question calls this when it is over, so that the stream can have the bytes that are left. */
  offerLeftoversToNode(): void {
    this.#fields.nodeStream?.offerLeftovers();
  }

  /** Whether the stream has kept the terminal in raw mode at any time since this was last asked. */
  takeHasNodeBeenRaw(): boolean {
    return this.#fields.nodeStream?.takeHasBeenRaw() === true;
  }

  /** Adds a chunk that the stream has read. `null` stands for the end of input. */
  receiveFromNode(chunk: Buffer | null): void {
    this.#fields.hasPendingEnd = chunk === null && this.hasWaiter;
    this.append(chunk ?? Buffer.alloc(0));
  }

  /** Whether the input has ended after the unread bytes, and no read has been told of that yet. */
  get hasPendingEnd(): boolean {
    return this.#fields.hasPendingEnd === true;
  }

  notePendingEnd(): void {
    this.#fields.hasPendingEnd = true;
  }

  /** An end of input counts once, because a terminal can be read again after Ctrl-D. */
  takePendingEnd(): boolean {
    const { hasPendingEnd } = this;
    this.#fields.hasPendingEnd = false;
    return hasPendingEnd;
  }

  // Returning the read-ahead of a seekable stdin to the next command.

  /** Where our last read left the file's position, or -1 if there is nothing to return. */
  protected get positionAfterRead(): number {
    return this.#fields.positionAfterRead;
  }

  protected notePositionAfterRead(position: number): void {
    this.#fields.positionAfterRead = position;
  }
}
