import { fstatSync } from 'node:fs';
import { atExit, isExiting, withdrawAtExit } from '../node/exit';
import { takeOutputTurn, writeStandard } from '../node/standard-output';
import { writeAll } from '../os/descriptor';
import { timers } from '../os/time';
import { countCodePoints, hasSurrogates } from '../text/code-points';
import { encode } from '../text/codec';
import { findEncoding } from '../text/encodings';
import { withLineEnds } from '../text/line-ends';
import { UTF8 } from '../text/utf8';
import type { Settings } from './settings';

/** Output that is held back goes out once there are this many characters or bytes of it. */
const BLOCK_SIZE = 64 * 1024;

/** The writers of opened files that are holding something back. */
const holdingFiles = new Set<FileWriter>();

/**
 * Python flushes a file as soon as the program lets go of it. JavaScript cannot see that moment, so
 * a `buffered` file is also flushed at `open()`, before input, and on the event loop's next turn.
 */
export function flushFiles(): void {
  for (const writer of holdingFiles) {
    try {
      writer.flush();
    } catch {
      // The writer reports the loss when it is flushed or closed, or at exit.
    }
  }
}

/** Writes text and bytes to a descriptor, at once or in blocks. */
export class FileWriter {
  /** Whether the next text begins the file. Undefined until something is written. */
  isAtStart: boolean | undefined;
  readonly #handle: { readonly fd: number };
  readonly #isStandard: boolean;
  #settings: Settings;
  #codec = UTF8;
  #writesMark = false;
  /** What is held back is `#heldBytes` and then `#heldText`. */
  #heldBytes: Uint8Array[] = [];
  #heldText = '';
  #heldSize = 0;
  /** The error that kept held output from being written. */
  #loss: unknown;
  #isWritingArray = false;

  constructor(handle: { readonly fd: number }, settings: Settings) {
    this.#handle = handle;
    this.#settings = settings;
    this.#isStandard = handle.fd === 1 || handle.fd === 2;
    this.reconfigure(settings);
  }

  reconfigure(settings: Settings): void {
    const { codec, writesMark = false } = findEncoding(settings.encoding);
    this.flush();
    this.#settings = settings;
    this.#codec = codec;
    this.#writesMark = writesMark;
  }

  /** Writes the text, and returns the count of its code points. */
  write(given: string): number {
    if (given === '') return 0;
    const isPlain = this.#codec === UTF8 && !hasSurrogates(given);
    const text = withLineEnds(given, this.#settings.newline);
    // Bad text must fail here, not at some later flush. The addon takes plain text as it is.
    const data = isPlain ? text : this.#encode(text);
    if (this.#writesMark && (this.isAtStart ?? this.#isEmpty())) this.#put(this.#encode('\ufeff'));
    this.#put(data);
    return isPlain ? given.length : countCodePoints(given);
  }

  writeBytes(bytes: Uint8Array): void {
    if (bytes.length > 0) this.#put(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length));
  }

  /**
   * Gives each item to `file.write`, which the program may have replaced, and joins what arrives
   * here into blocks. Unless the file is `buffered`, nothing is still held when this returns.
   */
  writeInBlocks<Item>(items: Item[], file: { write(item: Item): unknown }): void {
    this.#isWritingArray = true;
    try {
      for (const item of items) file.write(item);
    } finally {
      this.#isWritingArray = false;
      if (!this.#settings.buffered) this.#finishBlocks();
    }
  }

  flush(): void {
    if (this.#heldSize === 0) return;
    const [parts, text] = [this.#heldBytes, this.#heldText];
    [this.#heldBytes, this.#heldText, this.#heldSize] = [[], '', 0];
    holdingFiles.delete(this);
    try {
      this.#send(parts.length > 0 ? Buffer.concat([...parts, Buffer.from(text)]) : text);
    } catch (error) {
      this.#loss ??= error;
      throw error;
    }
    if (!this.#loss) withdrawAtExit(this.finish);
  }

  /** Flushes, and throws if anything was lost earlier, since that error may have been swallowed. */
  readonly finish = (): void => {
    this.flush();
    if (this.#loss) throw this.#loss;
  };

  close(): void {
    withdrawAtExit(this.finish);
    this.finish();
  }

  /** The caller of `writelines` hears of a failure now, so `close()` and exit do not repeat it. */
  #finishBlocks(): void {
    try {
      this.finish();
    } finally {
      this.#loss = undefined;
      withdrawAtExit(this.finish);
    }
  }

  #encode(text: string): Buffer {
    const { errors } = this.#settings;
    const isDefault = errors === 'surrogateescape' || errors === 'backslashreplace';
    return encode(text, this.#codec, errors, this.#isStandard && isDefault);
  }

  #put(data: string | Buffer): void {
    this.isAtStart = false;
    if (this.#isStandard) takeOutputTurn(this);
    if (!(this.#settings.buffered || this.#isWritingArray) || isExiting()) {
      this.flush();
      return this.#send(data);
    }
    if (this.#heldSize === 0) this.#startHolding();
    if (typeof data === 'string') {
      this.#heldText += data;
    } else {
      if (this.#heldText) this.#heldBytes.push(Buffer.from(this.#heldText));
      // The bytes are copied, because the program may change them while they are held back.
      this.#heldBytes.push(Buffer.from(data));
      this.#heldText = '';
    }
    this.#heldSize += data.length;
    if (this.#heldSize >= BLOCK_SIZE) this.flush();
  }

  #startHolding(): void {
    atExit(this.finish);
    if (this.#isStandard) return;
    holdingFiles.add(this);
    flushFilesSoon();
  }

  #send(data: string | Buffer): void {
    (this.#isStandard ? writeStandard : writeAll)(this.#handle.fd, data);
  }

  /** Only an empty file gets a byte-order mark. A mark in the middle would be read as text. */
  #isEmpty(): boolean {
    return fstatSync(this.#handle.fd).size === 0;
  }
}

let isFlushDue = false;

function flushFilesSoon(): void {
  if (isFlushDue) return;
  isFlushDue = true;
  // A promise would come due at each `await`, and so undo the buffering of a loop that awaits.
  timers.setImmediate(() => {
    isFlushDue = false;
    flushFiles();
  });
}
