// Input that has been read and not yet consumed.

const USUAL_CAPACITY = 128 * 1024;

/** Untouched pages cost no memory, so growing in big steps only saves copies of a long line. */
const GROWTH = 8;
const LARGEST_STEP = 256 * 1024 * 1024;

/** A reader that hands out text before it consumes the bytes behind that text. */
export interface Decoder {
  /** Consumes the bytes of the text that was handed out, and forgets the rest of the text. */
  release(): void;
}

/** A queue of bytes, which readers look at first and consume later. */
export class ByteQueue {
  /** The unread input is the part of `#bytes` from `#start` up to `#end`. */
  #bytes: Buffer = Buffer.alloc(0);
  #start = 0;
  #end = 0;
  #decoder: Decoder | undefined;

  get size(): number {
    return this.#end - this.#start;
  }

  /** All the unread bytes. The view is valid only until more bytes arrive. */
  get pending(): Buffer {
    return this.peek(this.size);
  }

  /** The first `size` bytes of `pending`, or all of them if there are fewer. */
  peek(size: number): Buffer {
    return this.#bytes.subarray(this.#start, Math.min(this.#start + size, this.#end));
  }

  /**
   * A reader calls this before it looks at `pending`, so that the last decoder consumes what it has
   * handed out. A reader that is a decoder passes itself.
   */
  claim(decoder?: Decoder): void {
    if (this.#decoder !== decoder) this.#decoder?.release();
    this.#decoder = decoder;
  }

  consume(count: number): void {
    this.#start += count;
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
    this.#makeRoom(room);
    const count = fill(this.#bytes, this.#end);
    if (count > 0) this.#end += count;
    return count;
  }

  #makeRoom(room: number): void {
    const needed = this.size + room;
    const isOversized = this.#bytes.length > USUAL_CAPACITY && needed <= USUAL_CAPACITY;
    if (this.#end + room <= this.#bytes.length && !isOversized) return;
    let target = this.#bytes;
    if (isOversized || needed > target.length) {
      const roomy = Math.min(needed * GROWTH, needed + LARGEST_STEP);
      target = Buffer.allocUnsafeSlow(needed <= USUAL_CAPACITY ? USUAL_CAPACITY : roomy);
    }
    this.#end = this.#bytes.copy(target, 0, this.#start, this.#end);
    this.#start = 0;
    this.#bytes = target;
  }
}
