import { check, checkOptions, INTEGER, orNull, STRING } from '../check';
import { OSError, ValueError } from '../errors';
import { countCodePoints } from '../text/code-points';
import { CodePointBuffer } from '../text/code-point-buffer';
import { LineEndsSeen, translateLineEnds, withLineEnds } from '../text/line-ends';
import type {
  BinaryFile,
  ErrorMode,
  FileOptions,
  Newline,
  Newlines,
  TextFile,
  Whence,
} from '../types';
import { BaseFile, readSize } from './base-file';
import { bytesOfMemory, type MemoryBytes } from './memory-bytes';
import { checkTextSeek } from './positions';
import { TIDIES_ANSWERS } from './own-files';
import { FILE_DEFAULTS, NEWLINE, type Settings, withOptions } from './settings';

const DEFAULTS: Settings = { ...FILE_DEFAULTS, newline: '\n' };

const LINE_FEED = 0x0a;
const RETURN = 0x0d;

/** A text file in memory, as Python's `io.StringIO`. Positions and sizes count code points. */
export class StringIO extends BaseFile<string> implements TextFile {
  /** Text in memory is not encoded. This is the encoding of its `buffer`. */
  readonly encoding: string = 'utf-8';
  /** This has no effect; it is here so that any text file can be asked. */
  readonly errors: ErrorMode = 'strict';
  readonly #text = new CodePointBuffer();
  readonly #lineEndsSeen = new LineEndsSeen();
  /** As in Python, a `newline` of null given at the start translates text as it is written. */
  readonly #translatesWrites: boolean;
  #settings: Settings;
  #at = 0;
  #closed = false;
  #bytes: MemoryBytes | undefined;

  /**
   * The position starts at 0, so a write replaces `initial` rather than adding to it.
   *
   * @param options `newline` is as for `open()`, but its default is `'\n'`.
   */
  constructor(initial: string | null = '', options?: { newline?: Newline | undefined }) {
    super();
    check('initial', initial, orNull(STRING));
    checkOptions(options, { newline: NEWLINE });
    this.#settings = withOptions(DEFAULTS, options);
    this.#translatesWrites = this.#newline === null;
    this.#store(0, initial ?? '');
  }

  get #newline(): Newline {
    return this.#settings.newline;
  }

  /** @internal */
  get [TIDIES_ANSWERS](): boolean {
    return this.#settings.tidiesAnswers;
  }

  /** Whether `close()` has been called. */
  get closed(): boolean {
    return this.#closed;
  }

  /** The line ends met so far, if `newline` is `null` or `''`. */
  get newlines(): Newlines {
    return this.#lineEndsSeen.value;
  }

  /** The same text as UTF-8 bytes. It cannot seek. */
  get buffer(): BinaryFile {
    return (this.#bytes ??= bytesOfMemory(this)).buffer;
  }

  /** All the text, wherever the position is. It works on a closed file too. */
  getvalue(): string {
    return this.#text.toString() + (this.#bytes?.unwrittenText() ?? '');
  }

  /** The next line with its end, or `''` at the end. `size` limits it, in code points. */
  readline(size?: number | null): string {
    const limit = Math.min(this.#at + readSize(size), this.#text.length);
    let end = this.#at;
    while (end < limit && !this.#endsLine(end)) end++;
    return this.#takeTo(Math.min(end + 1, limit));
  }

  /** The next `size` code points. By default, all that is left. */
  read(size?: number | null): string {
    return this.#takeTo(Math.min(this.#at + readSize(size), this.#text.length));
  }

  /** Writes at the position, over what is there, and returns the count of code points. */
  write(text: string): number {
    check('write() argument', text, STRING);
    this.checkOpen();
    this.#bytes?.finishWriting();
    this.#at = this.#store(this.#at, text);
    return countCodePoints(text);
  }

  /** The position. */
  tell(): number {
    this.checkOpen();
    return this.#at;
  }

  /** Moves to `position` and returns it. `seek(0, 2)` moves to the end. */
  seek(position: number, whence: Whence = 0): number {
    this.checkOpen();
    checkTextSeek(position, whence);
    if (whence === 1) return this.#at;
    this.#bytes?.finishWriting();
    this.#bytes?.takeUnreadText();
    this.#at = whence === 0 ? position : this.#text.length;
    return this.#at;
  }

  /** Cuts the text to `size` code points, by default at the position, which does not move. */
  truncate(size?: number | null): number {
    this.checkOpen();
    const length = size ?? this.#at;
    check('size', length, INTEGER);
    if (length < 0) throw new ValueError(`Negative size value ${length}`);
    this.#text.truncate(length);
    return length;
  }

  /** Does nothing: no text is held back. */
  flush(): void {
    this.checkOpen();
  }

  /** Closes the file. Reading or writing it afterwards is a `ValueError`. */
  close(): void {
    this.#bytes?.finishWriting();
    this.#closed = true;
  }

  /** Throws an `OSError`: there is no descriptor. */
  fileno(): number {
    throw new OSError('fileno');
  }

  /** Always false. */
  isatty(): boolean {
    this.checkOpen();
    return false;
  }

  /** Always true. */
  readable(): boolean {
    this.checkOpen();
    return true;
  }

  /** Always true. */
  writable(): boolean {
    return this.readable();
  }

  /** Always true. */
  seekable(): boolean {
    return this.readable();
  }

  /**
   * Applies `newline` from the position on. The other options are about bytes, and are only
   * checked.
   */
  reconfigure(options: FileOptions): void {
    this.checkOpen();
    this.#settings = withOptions(this.#settings, options);
    if (this.#newline !== null) return;
    const unread = this.#text.slice(this.#at, Infinity);
    this.#text.truncate(this.#at);
    this.extend(unread);
  }

  /** @internal Adds text to be read, and leaves the position alone. */
  protected extend(text: string): void {
    this.checkOpen();
    if (!this.#newline) this.#lineEndsSeen.addWhole(text);
    this.#text.write(this.#text.length, this.#newline === null ? translateLineEnds(text) : text);
  }

  #store(position: number, text: string): number {
    if (!this.#newline) this.#lineEndsSeen.addWhole(text);
    const given = this.#translatesWrites ? translateLineEnds(text) : text;
    return this.#text.write(position, withLineEnds(given, this.#newline));
  }

  /** Whether the line being read ends with the character at `position`. */
  #endsLine(position: number): boolean {
    const text = this.#text;
    const point = text.at(position);
    if (point === RETURN) {
      return this.#newline === '' ? text.at(position + 1) !== LINE_FEED : this.#newline === '\r';
    }
    if (point !== LINE_FEED || this.#newline === '\r') return false;
    return this.#newline !== '\r\n' || (position > this.#at && text.at(position - 1) === RETURN);
  }

  #takeTo(end: number): string {
    this.checkOpen();
    const taken = this.#text.slice(this.#at, end);
    this.#at = Math.max(this.#at, end);
    return (this.#bytes?.takeUnreadText() ?? '') + taken;
  }
}
