import { constants } from 'node:buffer';
import { ValueError } from '../errors';
import { throwIfPipeBroke } from '../node/standard-output';
import type { Source } from '../os/source';
import { countCodePoints, skipCodePoints } from '../text/code-points';
import type { Fault } from '../text/codec';
import { lastLineEnd, terminatorOf } from '../text/line-ends';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import type { Settings } from './settings';
import { TextWindow } from './text-window';

/** Reads lines and characters from a source. A read that throws has consumed no good text. */
export class TextReader {
  readonly window: TextWindow;
  settings: Settings;
  /** Sees each block of bytes that is about to be handed out. */
  onDecode: ((bytes: Buffer) => void) | undefined;
  #terminator: RegExp | undefined;

  constructor(
    readonly source: Source,
    readonly file: { readonly name: string; readonly closed?: boolean },
    settings: Settings,
  ) {
    this.settings = settings;
    this.window = new TextWindow(source, settings);
    this.#terminator = terminatorOf(settings.newline);
  }

  reconfigure(settings: Settings): void {
    this.window.reconfigure(settings);
    this.settings = settings;
    this.#terminator = terminatorOf(settings.newline);
    if (!settings.readAhead) this.source.putBack();
  }

  /** Wakes a promised question that is waiting, so that it fails. */
  close(): void {
    this.source.claim();
    this.source.unread.onArrival?.();
  }

  /** Whether `window.takeLine` cuts lines where this reader does. */
  get endsLinesAtLineFeed(): boolean {
    return !this.#terminator;
  }

  get hasLine(): boolean {
    return !this.#terminator && this.window.text.includes('\n', this.window.at);
  }

  /** A line that is decoded already, with its end. */
  takeLine(): string | undefined {
    const { window } = this;
    const terminator = this.#terminator;
    if (!terminator) return window.takeLine(1);
    terminator.lastIndex = window.at;
    if (!terminator.test(window.text)) return undefined;
    // A last \r may be half of a \r\n.
    const isUndecided =
      this.settings.newline === '' &&
      !window.fault &&
      window.text.slice(terminator.lastIndex - 1) === '\r';
    return isUndecided ? undefined : window.takeTo(terminator.lastIndex);
  }

  /**
   * The first line of the next block, if one read that does not wait can bring it. This spares a
   * program that reads in bulk the setting up of a `Wait` for each block.
   */
  takeReadyLine(): string | undefined {
    const { source } = this;
    const isShared = source.unread.nodeStream ?? source.unread.onArrival;
    if (isShared || !this.settings.readAhead || source.kind === 'terminal') return undefined;
    const line = this.#decodeLine(false);
    if (line !== undefined) return line;
    throwIfPipeBroke();
    return source.isReadable && source.read('full') ? this.#decodeLine(false) : undefined;
  }

  /** `size` code points that are decoded already. */
  takeText(size: number): string | undefined {
    const end = skipCodePoints(this.window.text, this.window.at, size);
    return end === undefined ? undefined : this.window.takeTo(end);
  }

  /** The next line with its end, or '' at the end of input. */
  *readLine(wait: Wait): Steps<string> {
    for (let atEnd = false; ; atEnd = !(yield* this.#fill(wait))) {
      const line = this.takeLine() ?? this.#decodeLine(atEnd);
      if (line !== undefined) return line;
      if (atEnd) return this.window.takeTo(this.window.text.length);
    }
  }

  *read(size: number, wait: Wait): Steps<string> {
    const { source, window } = this;
    for (let atEnd = false; ;) {
      if (window.prepare(atEnd)) {
        this.#decode(atEnd ? source.size : window.codec.wholeLength(source.pending));
      }
      const text = this.takeText(size);
      // What stays in the window has not been checked against the limit.
      if (text !== undefined && window.size > this.settings.maxLineLength) window.release();
      if (text !== undefined) return text;
      if (window.fault) throw window.describeFault(window.fault, this.file.name);
      if (atEnd) return window.takeTo(window.text.length);
      // Each missing character is a byte at least, so decoding any sooner would be wasted.
      const goal = source.size + size - countCodePoints(window.text);
      do {
        if (source.size > constants.MAX_STRING_LENGTH) {
          throw new ValueError(`${this.file.name} is too long for one string; read it by lines`);
        }
        atEnd = !(yield* this.#fill(wait));
      } while (!atEnd && source.size < goal);
    }
  }

  /** Makes sure that no later read sees a line that has been begun. */
  dropUnfinishedLine(): void {
    if (this.window.prepare(false) && this.source.size > 0) this.window.dropThroughLineEnd(0);
  }

  #fill(wait: Wait): Steps<boolean> {
    if (this.settings.readAhead) return wait.fill('full');
    // In UTF-16 a line does not end on the byte 0x0A.
    return wait.fill('newline', this.window.codec.lineFeed.length > 1 ? 1 : undefined);
  }

  #decode(size: number): void {
    this.window.open(size);
    this.onDecode?.(this.source.peek(size));
  }

  /** Decodes all the whole lines that the source holds, and takes the first. */
  #decodeLine(atEnd: boolean): string | undefined {
    const { source, window } = this;
    if (!window.prepare(atEnd) || source.size === 0) return undefined;
    const unit = window.codec.lineFeed.length;
    // No line in a block of this size can be too long, which spares the hot path the check.
    const limit = Math.min(this.settings.maxLineLength, constants.MAX_STRING_LENGTH - unit);
    const block = source.peek(limit + unit);
    const end = lastLineEnd(block, window.searched, window.lineEnds);
    if (end > 0 || (atEnd && source.size <= limit)) this.#decode(end || source.size);
    else window.searched = block.length - (block.length % unit);

    let line = this.takeLine();
    if (line === undefined && end > 0 && !window.fault) {
      // What looked like an end was not one, or was a \r whose sequel decides.
      this.#decode(atEnd ? block.length : window.codec.wholeLength(block));
      line = this.takeLine();
    }
    if (line !== undefined) return line;
    if (window.fault) this.#skipBadLine(window.fault, atEnd);
    if (source.size < limit + unit) return undefined;
    throw new ValueError(
      `line ${window.linesRead + 1} of ${this.file.name} is longer than ${limit} bytes; ` +
        'raise maxLineLength to read it',
    );
  }

  /** Drops the line, so that a loop that catches the error goes on to the next one. */
  #skipBadLine(fault: Fault, atEnd: boolean): never {
    const error = this.window.describeFault(fault, this.file.name);
    this.window.release();
    this.window.dropThroughLineEnd(fault.start);
    if (atEnd) this.source.unread.dropArrivals = undefined;
    throw error;
  }
}
