import { constants } from 'node:buffer';
import { ValueError } from '../errors';
import { throwIfPipeBroke } from '../node/standard-output';
import { hasAddon, type Until } from '../os/addon';
import { READ_SIZE, type Source } from '../os/source';
import { countCodePoints, skipCodePoints } from '../text/code-points';
import type { Fault } from '../text/codec';
import { lastLineEnd, terminatorOf } from '../text/line-ends';
import { actOnHeldSignals } from '../wait/between-calls';
import { blockingDriver, runBlocking } from '../wait/blocking-driver';
import type { Steps } from '../wait/driver';
import { promiseDriver, runAsync } from '../wait/promise-driver';
import { currentQueue, inTurn } from '../wait/queue';
import { Wait } from '../wait/wait';
import { flushFiles } from './file-writer';
import type { Settings } from './settings';
import { describeLine, TextWindow } from './text-window';

const LINE_FEED = /\n/g;

/** Reads lines and characters from a source. A read that throws has consumed no good text. */
export class TextReader {
  readonly window: TextWindow;
  settings: Settings;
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
    if (settings.readAhead === false) this.source.putBack?.();
  }

  /** Wakes a promised question that is waiting, so that it fails. */
  close(): void {
    this.source.claim();
    this.source.waiter?.();
  }

  /** Whether `window.takeLine` cuts lines where this reader does. */
  get endsLinesAtLineFeed(): boolean {
    return !this.#terminator;
  }

  get hasLine(): boolean {
    if (this.#terminator) return this.#lineEndBefore(Infinity) !== undefined;
    return this.window.text.includes('\n', this.window.at);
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
   * Takes the next line with its end, if one read that does not wait can bring it. This spares a
   * program whose input is there already the setting up of a `Wait`.
   */
  takeReadyLine(): string | undefined {
    return this.bringReadyLine(false) ? this.takeLine() : undefined;
  }

  /** Like `takeReadyLine`, but leaves the line in the window, and returns whether it is there. */
  bringReadyLine(hasPrompt: boolean): boolean {
    actOnHeldSignals();
    const { source } = this;
    const isShared = source.waiter !== undefined || source.nodeStream?.isInUse() === true;
    if (isShared || source.kind === 'terminal') return false;
    if (this.hasLine || this.#decodeLines(false)) return true;
    throwIfPipeBroke();
    return source.readAtOnce(...this.#howFar(hasPrompt)) && this.#decodeLines(false);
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
    return runBlocking(entry, wait.during(this.#afterTypeAhead(wait, steps(wait))));
  }

  /** Like `block`, but waits on the event loop, in turn with the promised questions on stdin. */
  whenReady<T>(steps: (wait: Wait) => Steps<T>): Promise<T> {
    const read = (): T | Promise<T> => {
      flushFiles();
      const wait = new Wait(this, promiseDriver());
      return runAsync(wait.during(this.#afterTypeAhead(wait, steps(wait))));
    };
    return inTurn(currentQueue(this.source.fd === 0 ? undefined : this.source), read, undefined);
  }

  /** Reads the next line with its end, or '' at the end of input. */
  *readLine(wait: Wait): Steps<string> {
    for (let atEnd = false; ; atEnd = !(yield* this.fill(wait))) {
      const line = this.takeLine() ?? this.#decodeLine(atEnd);
      if (line !== undefined) return line;
      if (atEnd) return this.window.takeTo(this.window.text.length);
    }
  }

  /** Whether input that has not been handed out, or the end of input, is there without a wait. */
  hasMoreArrived(): boolean {
    const { source } = this;
    source.claim();
    source.nodeStream?.takeBackReadAhead();
    if (source.kind === 'file') return true;
    if (hasAddon) return source.size > 0 || source.hasPendingEnd || source.isReadable;
    // The stand-in can tell only by reading, and the byte stays for our next read. It may be just
    // the second half of the last line's end.
    while (source.size === 0) {
      const count = source.readIfReady('full', 1);
      if (!count) return count === 0;
      this.window.dropLineFeed();
    }
    return true;
  }

  /** Waits for more bytes, and returns false at the end of input. */
  fill(wait: Wait): Steps<boolean> {
    return wait.fill(...this.#howFar(wait.hasPrompt));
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
        window.open(atEnd && seesAll ? source.size : window.codec.wholeLength(source.peek(reach)));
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

  /** Drops what is left of the current line, now or as it arrives. */
  dropRestOfLine(): void {
    this.source.claim();
    this.window.dropThroughLineEnd(0);
  }

  /** Makes sure that no later read sees a line that has been begun. */
  dropUnfinishedLine(): void {
    if (this.window.prepare(false) && this.source.size > 0) this.window.dropThroughLineEnd(0);
  }

  /** At a terminal, unread bytes may be keys from raw mode, which the wait mends as it begins. */
  *#afterTypeAhead<T>(wait: Wait, steps: Steps<T>): Steps<T> {
    if (this.source.kind === 'terminal' && this.source.size > 0) wait.begin();
    return yield* steps;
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
      if (!(yield* this.fill(wait))) return false;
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

  /** How far the next read of the descriptor may go. */
  #howFar(hasPrompt: boolean): [until: Until, size?: number] {
    const { source, settings, window } = this;
    // In line mode, a terminal gives one line at a time by itself.
    const sparesRest = hasPrompt && source.kind !== 'terminal' && !source.isTooLongToReadByBytes;
    if (settings.readAhead ?? !sparesRest) return ['full'];
    // In UTF-16 a line does not end on the byte 0x0A.
    return window.codec.lineFeed.length > 1 ? ['newline', 1] : ['newline'];
  }

  /** Decodes all the whole lines that the source holds, and takes the first. */
  #decodeLine(atEnd: boolean): string | undefined {
    const { source, window } = this;
    if (this.#decodeLines(atEnd)) return this.takeLine();
    if (window.fault) this.#skipBadLine(window.fault, atEnd);
    if (source.size < this.#longestLine + window.codec.lineFeed.length) return undefined;
    throw this.lineTooLong(this.#longestLine);
  }

  get #longestLine(): number {
    const { length } = this.window.codec.lineFeed;
    return Math.min(this.settings.maxLineLength, constants.MAX_STRING_LENGTH - length);
  }

  /** Decodes all the whole lines that the source holds, and returns whether there is one. */
  #decodeLines(atEnd: boolean): boolean {
    const { source, window } = this;
    if (!window.prepare(atEnd) || source.size === 0) return false;
    const unit = window.codec.lineFeed.length;
    // No line in a block of this size can be too long, which spares the hot path the check.
    const limit = this.#longestLine;
    const block = source.peek(limit + unit);
    const end = this.#endOfLines(block);
    if (end > 0 || (atEnd && source.size <= limit)) window.open(end || source.size);
    else window.searched = block.length - (block.length % unit);
    if (this.hasLine) return true;
    if (end === 0 || window.fault) return false;
    // What looked like an end was not one, or was a \r whose sequel decides.
    window.open(atEnd ? block.length : window.codec.wholeLength(block));
    return this.hasLine;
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
