import { check, INTEGER, oneOf, orNull, STRING } from '../check';
import { OSError, ValueError } from '../errors';
import { countCodePoints, skipCodePoints } from '../text/code-points';
import type { ErrorMode, FileOptions, TextFile } from '../types';
import { BaseFile, readSize, refuseLineSize } from './base-file';
import { FILE_DEFAULTS, withOptions } from './settings';

/** A text file in memory, as Python's `io.StringIO`. Positions and sizes count code points. */
export class StringIO extends BaseFile implements TextFile {
  /** Text in memory is not encoded; this is here so that any text file can be asked. */
  readonly encoding: string = 'utf-8';
  /** As with `encoding`, this has no effect. */
  readonly errors: ErrorMode = 'strict';
  #text: string;
  /** In UTF-16 units. Past the end of the text, each unit is a code point. */
  #at = 0;

  /** The position starts at 0, so a write replaces `initial` rather than adding to it. */
  constructor(initial: string | null = '') {
    super();
    check('initial', initial, orNull(STRING));
    this.#text = initial ?? '';
  }

  /** All the text, wherever the position is. It works on a closed file too. */
  getvalue(): string {
    return this.#text;
  }

  /** The next line with its `\n`, or `''` at the end. */
  readline(size?: never): string {
    refuseLineSize(size);
    return this.#takeTo(this.#text.indexOf('\n', this.#at) + 1 || this.#text.length);
  }

  /** The next `size` code points. By default, all that is left. */
  read(size?: number | null): string {
    return this.#takeTo(skipCodePoints(this.#text, this.#at, readSize(size)) ?? this.#text.length);
  }

  /** Writes at the position, over what is there, and returns the count of code points. */
  write(text: string): number {
    check('write() argument', text, STRING);
    this.checkOpen();
    const count = countCodePoints(text);
    if (count === 0) return 0;
    const old = this.#text;
    // Appending must not slice, which would copy the whole text at each write.
    if (this.#at >= old.length) {
      this.#text = old.padEnd(this.#at, '\0') + text;
    } else {
      const after = old.slice(skipCodePoints(old, this.#at, count) ?? old.length);
      this.#text = old.slice(0, this.#at) + text + after;
    }
    this.#at += text.length;
    return count;
  }

  /** The position. */
  tell(): number {
    this.checkOpen();
    const beyond = Math.max(0, this.#at - this.#text.length);
    return countCodePoints(this.#text.slice(0, this.#at)) + beyond;
  }

  /** Moves to `position` and returns it. `seek(0, 2)` moves to the end. */
  seek(position: number, whence: 0 | 1 | 2 = 0): number {
    check('position', position, INTEGER);
    check('whence', whence, oneOf([0, 1, 2]));
    this.checkOpen();
    if (whence !== 0 && position !== 0) throw new OSError("Can't do nonzero cur-relative seeks");
    if (position < 0) throw new ValueError(`Negative seek position ${position}`);
    if (whence === 0) this.#at = this.#indexOf(position);
    if (whence === 2) this.#at = this.#text.length;
    return this.tell();
  }

  /** Cuts the text to `size` code points, by default at the position, which does not move. */
  truncate(size?: number | null): number {
    const position = this.tell();
    const length = size ?? position;
    check('size', length, INTEGER);
    if (length < 0) throw new ValueError(`Negative size value ${length}`);
    this.#text = this.#text.slice(0, this.#indexOf(length));
    this.#at = this.#indexOf(position);
    return length;
  }

  /** Does nothing: no text is held back. */
  flush(): void {
    this.checkOpen();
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

  /** Checks the options and ignores them, so that code which configures stdin runs in a test. */
  reconfigure(options: FileOptions): void {
    this.checkOpen();
    withOptions(FILE_DEFAULTS, options);
  }

  /** @internal Leaves the position alone, and so need not count code points to find it again. */
  protected extend(text: string): void {
    this.checkOpen();
    this.#text += text;
  }

  #takeTo(end: number): string {
    this.checkOpen();
    const taken = this.#text.slice(this.#at, end);
    this.#at += taken.length;
    return taken;
  }

  #indexOf(position: number): number {
    const text = this.#text;
    return skipCodePoints(text, 0, position) ?? text.length + position - countCodePoints(text);
  }
}
