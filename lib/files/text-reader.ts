import { constants } from 'node:buffer';
import { ValueError } from '../errors';
import { throwIfPipeBroke } from '../node/standard-output';
import { READ_SIZE, type Source } from '../os/source';
import { countCodePoints, skipCodePoints } from '../text/code-points';
import type { Fault } from '../text/codec';
import { lastLineEnd, terminatorOf } from '../text/line-ends';
import { blockingDriver, runBlocking } from '../wait/blocking-driver';
import type { Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { flushFiles } from './file-writer';
import type { Settings } from './settings';
import { describeLine, TextWindow } from './text-window';

const LINE_FEED = /\n/g;

/** Reads lines and characters from a source. A read that throws has consumed no good text. */
export class TextReader {
  readonly window: TextWindow;
  settings: Settings;
  /**
   * This hook sees each block of bytes before it is decoded. If the read needs only one line, the
   * hook may return a smaller size to decode.
   */
  onDecode: ((bytes: Buffer, needsOneLine: boolean) => number | undefined) | undefined;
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
    this.source.wakeWaiter();
  }

  /** Whether `window.takeLine` cuts lines where this reader does. */
  get endsLinesAtLineFeed(): boolean {
    return !this.#terminator;
  }

  get hasLine(): boolean {
    return !this.#terminator && this.window.text.includes('\n', this.window.at);
  }

  /** Takes the next line, with its end, if it is decoded already. */
  takeLine(): string | undefined {
    const { window } = this;
    const terminator = this.#terminator;
    if (!terminator) return window.takeLine(1);
    const end = this.#lineEndBefore(Infinity);
    return end === undefined ? undefined : window.takeTo(end);
  }

  /**
   * The first line of the next block, if one read that does not wait can bring it. This spares a
   * program that reads in bulk the setting up of a `Wait` for each block.
   */
  takeReadyLine(): string | undefined {
    const { source } = this;
    const isShared = source.isSharedWithNode || source.hasWaiter;
    if (isShared || !this.settings.readAhead || source.kind === 'terminal') return undefined;
    const line = this.#decodeLine(false);
    if (line !== undefined) return line;
    throwIfPipeBroke();
    return source.isReadable && source.read('full') ? this.#decodeLine(false) : undefined;
  }

  /**
   * Takes `size` code points that are decoded already, or a shorter line if the read stops at one.
   */
  takeText(size: number, stopsAtLineEnd = false): string | undefined {
    const { text, at } = this.window;
    const lineEnd = stopsAtLineEnd ? this.#lineEndBefore(at + 2 * size) : undefined;
    const end = skipCodePoints(text.slice(0, lineEnd), at, size) ?? lineEnd;
    return end === undefined ? undefined : this.window.takeTo(end);
  }

  /** Runs a read that may have to wait. Errors are traced from the caller of `entry`. */
  block<T>(entry: Function, steps: (wait: Wait) => Steps<T>): T {
    flushFiles();
    const wait = new Wait(this, blockingDriver);
    return runBlocking(entry, wait.during(steps(wait)));
  }

  /** Reads the next line with its end, or '' at the end of input. */
  *readLine(wait: Wait): Steps<string> {
    for (let atEnd = false; ; atEnd = !(yield* this.#fill(wait))) {
      const line = this.takeLine() ?? this.#decodeLine(atEnd);
      if (line !== undefined) return line;
      if (atEnd) return this.window.takeTo(this.window.text.length);
    }
  }

  *read(size: number, wait: Wait, stopsAtLineEnd = false): Steps<string> {
    const { source, window } = this;
    const { maxLineLength } = this.settings;
    // Four bytes are enough for a character. What is decoded past the limit would be thrown away.
    let reach = Math.max(4 * size, Math.min(window.reach, maxLineLength));
    if (stopsAtLineEnd) reach = Math.min(reach, window.reach, READ_SIZE);
    for (let atEnd = false; ; reach *= 4) {
      const isPrepared = window.prepare(atEnd);
      const seesAll = !isPrepared || reach >= source.size;
      if (isPrepared) {
        this.#decode(atEnd && seesAll ? source.size : window.codec.wholeLength(source.peek(reach)));
      }
      const text = this.takeText(size, stopsAtLineEnd);
      // What stays in the window has not been checked against the limit.
      if (text !== undefined && window.size > maxLineLength) window.release();
      if (text !== undefined) return text;
      if (window.fault) throw window.describeFault(window.fault, this.file.name);
      if (!seesAll) continue;
      if (atEnd) return window.takeRest();
      // Each missing character is a byte at least, so decoding any sooner would be wasted.
      const missing =
        size === Infinity ? size : size - countCodePoints(window.text.slice(window.at));
      atEnd = !(yield* this.#fillUpTo(source.size + missing, stopsAtLineEnd, wait));
    }
  }

  lineTooLong(limit: number): ValueError {
    const line = describeLine(this.window.linesRead + 1, this.file.name);
    return new ValueError(`${line} is longer than ${limit} bytes; raise maxLineLength to read it`);
  }

  /** Makes sure that no later read sees a line that has been begun. */
  dropUnfinishedLine(): void {
    if (this.window.prepare(false) && this.source.size > 0) this.window.dropThroughLineEnd(0);
  }

  #lineEndBefore(limit: number): number | undefined {
    const { text, at, fault } = this.window;
    const terminator = this.#terminator ?? LINE_FEED;
    terminator.lastIndex = at;
    if (!terminator.test(text.slice(0, limit))) return undefined;
    // A last \r may be half of a \r\n.
    const end = terminator.lastIndex;
    const isUndecided = this.settings.newline === '' && !fault && text.slice(end - 1) === '\r';
    return isUndecided ? undefined : end;
  }

  /**
   * Waits until the source has `goal` bytes, or perhaps a line. Returns false at the end of input.
   */
  *#fillUpTo(goal: number, stopsAtLineEnd: boolean, wait: Wait): Steps<boolean> {
    const { source, window } = this;
    for (;;) {
      if (source.size > constants.MAX_STRING_LENGTH) {
        throw new ValueError(`${this.file.name} is too long for one string; read it by lines`);
      }
      // The last few bytes count too: they may hold a \r that the next byte decides.
      const from = Math.max(0, source.size - (source.size % 2) - 4);
      if (!(yield* this.#fill(wait))) return false;
      if (source.size >= goal) return true;
      if (stopsAtLineEnd && lastLineEnd(source.pending, from, window.lineEnds) > 0) return true;
    }
  }

  /** Where the whole lines end that are worth decoding now, or 0 if there are none. */
  #endOfLines(block: Buffer): number {
    const { searched, lineEnds } = this.window;
    for (let { reach } = this.window; ; reach *= 4) {
      const isAll = reach >= block.length;
      const end = lastLineEnd(isAll ? block : block.subarray(0, reach), searched, lineEnds);
      if (end > 0 || isAll) return end;
    }
  }

  #fill(wait: Wait): Steps<boolean> {
    if (this.settings.readAhead) return wait.fill('full');
    // In UTF-16 a line does not end on the byte 0x0A.
    return wait.fill('newline', this.window.codec.lineFeed.length > 1 ? 1 : undefined);
  }

  #decode(size: number, needsOneLine = false): void {
    this.window.open(this.onDecode?.(this.source.peek(size), needsOneLine) ?? size);
  }

  /** Decodes all the whole lines that the source holds, and takes the first. */
  #decodeLine(atEnd: boolean): string | undefined {
    const { source, window } = this;
    if (!window.prepare(atEnd) || source.size === 0) return undefined;
    const unit = window.codec.lineFeed.length;
    // No line in a block of this size can be too long, which spares the hot path the check.
    const limit = Math.min(this.settings.maxLineLength, constants.MAX_STRING_LENGTH - unit);
    const block = source.peek(limit + unit);
    const end = this.#endOfLines(block);
    if (end > 0 || (atEnd && source.size <= limit)) this.#decode(end || source.size, true);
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
    throw this.lineTooLong(limit);
  }

  /** Drops the line, so that a loop that catches the error goes on to the next one. */
  #skipBadLine(fault: Fault, atEnd: boolean): never {
    const error = this.window.describeFault(fault, this.file.name);
    this.window.release();
    this.window.dropThroughLineEnd(fault.start);
    if (atEnd) this.source.stopDroppingLine();
    throw error;
  }
}
