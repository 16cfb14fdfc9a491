import { isAscii } from 'node:buffer';
import { addon } from '../os/addon';
import { READ_SIZE, type Source } from '../os/source';
import {
  type Codec,
  decodeError,
  decodeUntilFault,
  type Fault,
  locate,
  type PartlyRead,
} from '../text/codec';
import { findEncoding, type Mark } from '../text/encodings';
import {
  countLineFeeds,
  firstLineEnd,
  lastLineEnd,
  lineEndsOf,
  LineEndsSeen,
  translateLineEnds,
  untranslatedIndex,
} from '../text/line-ends';
import { UTF8 } from '../text/utf8';
import type { Settings } from './settings';

/** In a smaller block, or for longer lines, a search for each line is quicker than an index. */
const WORTH_INDEXING = { blockSize: 1024, lineLength: 80 };
/** The bounds of `TextWindow.reach`, in bytes. */
const REACH = { shortest: 64, first: 1024, longest: 1024 * 1024 };
const MOST_INDEXED_LINES = 32 * 1024;

const CARRIAGE_RETURN = 0x0d;

/** The name under which the codec and the marks are looked up. */
function encodingOf({ encoding, dropsMark }: Settings): string {
  return dropsMark ? 'utf-8-sig' : encoding;
}

/** The mark that these bytes start with, or would start with if more of them came. */
export function possibleMark(marks: readonly Mark[], start: Buffer): Mark | undefined {
  return marks.find(({ bytes }) =>
    bytes.subarray(0, start.length).equals(start.subarray(0, bytes.length)),
  );
}

export function describeLine(number: number, fileName: string): string {
  return `${Number.isNaN(number) ? 'a line' : `line ${number}`} of ${fileName}`;
}

/**
 * The first bytes of a source, decoded in one go so that a line costs only a search and a slice.
 * The bytes stay in the source until `release`, which keeps them exact for any other reader.
 */
export class TextWindow {
  text = '';
  /** How much of `text` has been handed out. */
  at = 0;
  /** The count of lines handed out, or NaN once a seek or a read of bytes has lost it. */
  linesRead = 0;
  /** How many bytes `text` stands for. */
  size = 0;
  /** The bad bytes at which decoding stopped, if it did. */
  fault: Fault | undefined;
  /** How many of the source's bytes are known to hold no line end. */
  searched = 0;
  /**
   * How many bytes are worth decoding ahead. It grows with each block, and is small again when
   * another reader cuts in. Small first blocks also show V8 a block's end before it optimizes.
   */
  reach = REACH.first;
  readonly lineEndsSeen = new LineEndsSeen();

  codec: Codec;
  lineEnds: readonly Buffer[];
  #untranslated = '';
  #hasConsumed = false;
  /** Knowing this for the whole of `text` spares most input a look at the end of each line. */
  #hasReturnsToDrop = false;
  /**
   * Bad bytes at the head of the source. They stay there until all of their escape is handed out.
   */
  #partlyRead: PartlyRead | undefined;
  #marks: readonly Mark[] | undefined;
  /** Where the next lines of `text` end, from entry `indexAt` up to `indexEnd`. */
  #index = new Int32Array(0);
  #indexAt = 0;
  #indexEnd = 0;
  readonly #source: Source;
  #settings: Settings;

  constructor(source: Source, settings: Settings) {
    this.#source = source;
    this.#settings = settings;
    ({ codec: this.codec, marks: this.#marks } = findEncoding(encodingOf(settings)));
    this.lineEnds = lineEndsOf(this.codec, settings.newline);
  }

  reconfigure(settings: Settings): void {
    this.#source.claim();
    const encoding = encodingOf(settings);
    const isNewEncoding = encoding !== encodingOf(this.#settings);
    if (isNewEncoding || settings.errors !== this.#settings.errors) this.#partlyRead = undefined;
    if (isNewEncoding) {
      ({ codec: this.codec, marks: this.#marks } = findEncoding(encoding));
      if (this.#source.settledEncoding?.asked !== encoding)
        this.#source.settledEncoding = undefined;
    }
    this.#settings = settings;
    this.lineEnds = lineEndsOf(this.codec, settings.newline);
  }

  /** Whether nothing has been taken from the input yet. */
  get isAtStart(): boolean {
    return !this.#hasConsumed && this.at === 0;
  }

  /**
   * Takes the next line, if it is whole. This is the hot path. `endLength` is 1 to keep the `\n`,
   * and 0 to drop the line's end as `input()` does.
   */
  takeLine(endLength: 0 | 1): string | undefined {
    const { text, at } = this;
    const end =
      this.#indexAt < this.#indexEnd ? this.#index[this.#indexAt++]! : text.indexOf('\n', at);
    if (end < 0) return undefined;
    this.at = end + 1;
    this.linesRead++;
    const dropsReturn =
      this.#hasReturnsToDrop && endLength === 0 && text.charCodeAt(end - 1) === CARRIAGE_RETURN;
    return text.slice(at, dropsReturn ? end - 1 : end + endLength);
  }

  takeTo(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at = end;
    this.#indexEnd = 0;
    this.linesRead += countLineFeeds(taken);
    return taken;
  }

  /** Takes all the text that is left, at the end of input. */
  takeRest(): string {
    if (this.text.length - this.at <= READ_SIZE) return this.takeTo(this.text.length);
    // Counting a whole file's lines would take longer than reading it.
    const rest = this.text.slice(this.at);
    this.at = this.text.length;
    this.linesRead = NaN;
    this.release();
    return rest;
  }

  /** Consumes bytes that were read as bytes, after `claim`. */
  skipBytes(count: number): void {
    if (count === 0) return;
    this.#hasConsumed = true;
    this.#source.consume(count);
    this.#partlyRead = undefined;
    this.searched = 0;
    this.linesRead = NaN;
  }

  /** Consumes a byte-order mark, after `claim`. */
  skipMark({ bytes }: Mark): void {
    this.#consume(bytes.length);
  }

  /** Forgets what was read ahead, after a seek. */
  startAgain(isAtStart: boolean): void {
    this.#source.discard();
    this.#partlyRead = undefined;
    this.searched = 0;
    this.linesRead = isAtStart ? 0 : NaN;
    this.#hasConsumed = !isAtStart;
    if (!isAtStart) return;
    this.#source.settledEncoding = undefined;
    this.#marks = findEncoding(encodingOf(this.#settings)).marks;
  }

  get awaitsMark(): boolean {
    return this.#marks !== undefined;
  }

  /** Empties the window and drops what is not text. Returns false if that needs more bytes. */
  prepare(atEnd: boolean): boolean {
    if (this.size > 0 || this.fault) {
      this.#empty();
      this.reach = Math.min(4 * this.reach, REACH.longest);
    }
    this.#source.claim(this);
    if (this.#source.isDroppingLine || !this.#dropMark(atEnd)) return false;
    this.dropLineFeed();
    return true;
  }

  /** Decodes the source's first `size` bytes, after `prepare`. */
  open(size: number): void {
    const { errors, newline, tidiesAnswers } = this.#settings;
    const bytes = this.#source.peek(size);
    ({ text: this.#untranslated, fault: this.fault } = decodeUntilFault(bytes, this.codec, errors));
    this.text = newline === null ? translateLineEnds(this.#untranslated) : this.#untranslated;
    this.#hasReturnsToDrop = tidiesAnswers && this.text.includes('\r');
    this.size = this.fault?.start ?? size;
    this.#indexLines(bytes);
    const partlyRead = this.#partlyRead;
    if (!partlyRead || size === 0) return;
    // Another reader of stdin may have taken those bytes meanwhile.
    const isStillFirst = partlyRead.bytes.equals(bytes.subarray(0, partlyRead.bytes.length));
    if (isStillFirst) this.at = partlyRead.length;
    this.#partlyRead = undefined;
  }

  release(): void {
    if (this.at < this.text.length) this.reach = REACH.shortest;
    this.#empty();
  }

  #empty(): void {
    const { newline } = this.#settings;
    const isAll = this.at === this.text.length;
    const length = isAll
      ? this.#untranslated.length
      : newline === null
        ? untranslatedIndex(this.#untranslated, this.at)
        : this.at;
    if (!newline) this.lineEndsSeen.addPart(this.#untranslated.slice(0, length));
    const { size, partlyRead } = this.#handedOut(length);
    this.text = this.#untranslated = '';
    this.fault = undefined;
    this.at = this.size = this.searched = this.#indexEnd = 0;
    this.#consume(size);
    if (partlyRead) this.#partlyRead = partlyRead;
  }

  /** Drops the rest of the line that byte `from` is in, now or as it arrives. */
  dropThroughLineEnd(from: number): void {
    this.#source.dropRestOfLine(() => {
      const { pending } = this.#source;
      const end = firstLineEnd(pending, from, this.lineEnds);
      from = this.searched = 0;
      if (end > 0) this.linesRead++;
      this.#consume(end || pending.length - (pending.length % this.codec.lineFeed.length));
      return end > 0;
    });
  }

  describeFault(fault: Fault, fileName: string): Error {
    const { pending } = this.#source;
    const line = this.linesRead + countLineFeeds(this.text.slice(this.at)) + 1;
    const lineStart = lastLineEnd(pending.subarray(0, fault.start), 0, this.lineEnds);
    // The bytes past the window may show that what looked cut short is invalid.
    const exact = this.codec.findFault(pending, fault.start) ?? fault;
    return decodeError(pending, exact, this.codec, describeLine(line, fileName), lineStart);
  }

  /** Where each byte is a character, the addon finds the lines faster than a search for each. */
  #indexLines(bytes: Buffer): void {
    this.#indexAt = this.#indexEnd = 0;
    if (bytes.length < WORTH_INDEXING.blockSize) return;
    if (this.text.indexOf('\n') > WORTH_INDEXING.lineLength) return;
    if (this.codec !== UTF8 || this.text !== this.#untranslated || !isAscii(bytes)) return;
    if (this.#index.length === 0) this.#index = new Int32Array(MOST_INDEXED_LINES);
    this.#indexEnd = addon.indexLines(bytes, this.#index);
  }

  /**
   * The bytes behind the text that was handed out. Counting them all along would slow each line.
   */
  #handedOut(length: number): ReturnType<typeof locate> {
    const isAll = this.at === this.text.length && !this.#untranslated.endsWith('\r');
    if (isAll) return { size: this.size };
    return locate(this.#source.peek(this.size), length, this.codec, this.#settings.errors);
  }

  #consume(count: number): void {
    if (count === 0) return;
    this.#hasConsumed = true;
    this.#partlyRead = undefined;
    const { carriageReturn } = this.codec;
    // Waiting to see whether \n follows would hold back a line that is already complete.
    this.#source.hasEndedAtCarriageReturn =
      this.#settings.newline === null &&
      carriageReturn.equals(this.#source.pending.subarray(count - carriageReturn.length, count));
    this.#source.consume(count);
    this.dropLineFeed();
  }

  /** Drops a \n that has arrived since its \r ended a line. */
  dropLineFeed(): void {
    if (!this.#source.hasEndedAtCarriageReturn) return;
    const { codec } = this;
    const source = this.#source;
    // Bytes that are ignored can come between the two.
    while (this.#settings.errors === 'ignore') {
      const fault = codec.findFault(source.pending, 0);
      if (fault?.start !== 0) break;
      if (fault.end > codec.wholeLength(source.pending)) return;
      source.consume(fault.end);
    }
    const next = source.peek(codec.lineFeed.length);
    source.hasEndedAtCarriageReturn = next.length < codec.lineFeed.length;
    if (!next.equals(codec.lineFeed)) return;
    source.consume(next.length);
    this.lineEndsSeen.addPart('\n');
  }

  #dropMark(atEnd: boolean): boolean {
    if (!this.#marks) return true;
    const { pending } = this.#source;
    const asked = encodingOf(this.#settings);
    // Another reader of the same bytes may have seen the start already.
    const settled = this.#source.settledEncoding;
    let chosen = settled?.asked === asked ? settled.chosen : undefined;
    if (!chosen) {
      const mark = possibleMark(this.#marks, pending);
      const isWhole = mark !== undefined && pending.length >= mark.bytes.length;
      if (mark && !isWhole && (!atEnd || pending.length === 0)) return false;
      if (isWhole) this.#source.consume(mark.bytes.length);
      chosen = (isWhole ? mark : this).codec.name;
      this.#source.settledEncoding = { asked, chosen };
    }
    this.codec = findEncoding(chosen).codec;
    this.lineEnds = lineEndsOf(this.codec, this.#settings.newline);
    this.#marks = undefined;
    return true;
  }
}
