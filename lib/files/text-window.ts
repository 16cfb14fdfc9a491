import { isAscii } from 'node:buffer';
import { addon } from '../os/addon';
import type { Claimant, Source } from '../os/source';
import {
  type Codec,
  decodeError,
  decodeUntilFault,
  encode,
  type Fault,
  locate,
} from '../text/codec';
import { findEncoding, type Mark } from '../text/encodings';
import {
  countLineFeeds,
  firstLineEnd,
  lastLineEnd,
  lineEndsOf,
  translateLineEnds,
  untranslatedIndex,
} from '../text/line-ends';
import { UTF8 } from '../text/unicode';
import type { Settings } from './settings';

/** In a smaller block, or for longer lines, a search for each line is quicker than an index. */
const WORTH_INDEXING = { blockSize: 1024, lineLength: 80 };
const MOST_INDEXED_LINES = 32 * 1024;

/**
 * The first bytes of a source, decoded in one go so that a line costs only a search and a slice.
 * The bytes stay in the source until `release`, which keeps them exact for any other reader.
 */
export class TextWindow implements Claimant {
  text = '';
  /** How much of `text` has been handed out. */
  at = 0;
  linesRead = 0;
  /** How many bytes `text` stands for. */
  size = 0;
  /** What stopped `text` short. */
  fault: Fault | undefined;
  /** How many of the source's bytes are known to hold no line end. */
  searched = 0;

  codec: Codec;
  lineEnds: readonly Buffer[];
  private untranslated = '';
  private marks: readonly Mark[] | undefined;
  private skipsLineFeed = false;
  /** Where the next lines of `text` end, from entry `indexAt` up to `indexEnd`. */
  private index = new Int32Array(0);
  private indexAt = 0;
  private indexEnd = 0;

  constructor(
    private readonly source: Source,
    private settings: Settings,
  ) {
    ({ codec: this.codec, marks: this.marks } = findEncoding(settings.encoding));
    this.lineEnds = lineEndsOf(this.codec, settings.newline);
  }

  reconfigure(settings: Settings): void {
    this.source.claim();
    if (settings.encoding !== this.settings.encoding) {
      ({ codec: this.codec, marks: this.marks } = findEncoding(settings.encoding));
    }
    this.settings = settings;
    this.lineEnds = lineEndsOf(this.codec, settings.newline);
  }

  /** The hot path. `endLength` is 1 to keep the `\n` and 0 to drop it. */
  takeLine(endLength: 0 | 1): string | undefined {
    const { text, at } = this;
    const end = this.indexAt < this.indexEnd ? this.index[this.indexAt++]! : text.indexOf('\n', at);
    if (end < 0) return undefined;
    this.at = end + 1;
    this.linesRead++;
    return text.slice(at, end + endLength);
  }

  takeTo(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at = end;
    this.indexEnd = 0;
    this.linesRead += countLineFeeds(taken);
    return taken;
  }

  /** Empties the window and drops what is not text. False if that takes more bytes. */
  prepare(atEnd: boolean): boolean {
    if (this.size > 0 || this.fault) this.release();
    this.source.claim(this);
    if (this.source.dropArrivals || !this.dropMark(atEnd)) return false;
    this.dropLineFeed();
    return true;
  }

  /** Decodes the source's first `size` bytes, after `prepare`. */
  open(size: number): void {
    const { errors, newline } = this.settings;
    const bytes = this.source.peek(size);
    ({ text: this.untranslated, fault: this.fault } = decodeUntilFault(bytes, this.codec, errors));
    this.text = newline === null ? translateLineEnds(this.untranslated) : this.untranslated;
    this.size = this.fault?.start ?? size;
    this.indexLines(bytes);
  }

  release(): void {
    const { size, rest } = this.handedOut();
    this.text = this.untranslated = '';
    this.fault = undefined;
    this.at = this.size = this.searched = this.indexEnd = 0;
    this.consume(size);
    const codec = this.codec.encoder ? this.codec : UTF8;
    if (rest) this.source.prepend(encode(rest, codec, 'surrogateescape'));
  }

  /** Drops the rest of the line that byte `from` is in, now or as it arrives. */
  dropThroughLineEnd(from: number): void {
    const { pending } = this.source;
    const end = firstLineEnd(pending, from, this.lineEnds);
    this.source.dropArrivals = end === 0 ? () => this.dropThroughLineEnd(0) : undefined;
    if (end > 0) this.linesRead++;
    this.searched = 0;
    this.consume(end || pending.length - (pending.length % this.codec.lineFeed.length));
  }

  describeFault(fault: Fault, fileName: string): Error {
    const { pending } = this.source;
    const line = this.linesRead + countLineFeeds(this.text.slice(this.at)) + 1;
    const lineStart = lastLineEnd(pending.subarray(0, fault.start), 0, this.lineEnds);
    // The bytes past the window may show that what looked cut short is invalid.
    const exact = this.codec.findFault(pending, fault.start) ?? fault;
    return decodeError(pending, exact, this.codec, `line ${line} of ${fileName}`, lineStart);
  }

  /** Where each byte is a character, the addon finds the lines faster than a search for each. */
  private indexLines(bytes: Buffer): void {
    this.indexAt = this.indexEnd = 0;
    if (bytes.length < WORTH_INDEXING.blockSize) return;
    if (this.text.indexOf('\n') > WORTH_INDEXING.lineLength) return;
    if (this.codec !== UTF8 || this.text !== this.untranslated || !isAscii(bytes)) return;
    if (this.index.length === 0) this.index = new Int32Array(MOST_INDEXED_LINES);
    this.indexEnd = addon.indexLines(bytes, this.index);
  }

  /** Worked out only when asked, because keeping count would slow every line. */
  private handedOut(): { size: number; rest: string } {
    const { errors, newline } = this.settings;
    const endsInReturn = this.untranslated.endsWith('\r');
    if (this.at === this.text.length && !endsInReturn) return { size: this.size, rest: '' };
    const length = newline === null ? untranslatedIndex(this.untranslated, this.at) : this.at;
    return locate(this.source.peek(this.size), length, this.codec, errors);
  }

  private consume(count: number): void {
    if (count === 0) return;
    const { carriageReturn } = this.codec;
    // Waiting to see whether \n follows would hold back a line that is already complete.
    this.skipsLineFeed =
      this.settings.newline === null &&
      carriageReturn.equals(this.source.pending.subarray(count - carriageReturn.length, count));
    this.source.consume(count);
    this.dropLineFeed();
  }

  private dropLineFeed(): void {
    if (!this.skipsLineFeed) return;
    const { codec, source } = this;
    // Bytes that are ignored can come between the two.
    while (this.settings.errors === 'ignore') {
      const fault = codec.findFault(source.pending, 0);
      if (fault?.start !== 0) break;
      if (fault.end > codec.wholeLength(source.pending)) return;
      source.consume(fault.end);
    }
    const next = source.peek(codec.lineFeed.length);
    this.skipsLineFeed = next.length < codec.lineFeed.length;
    if (next.equals(codec.lineFeed)) source.consume(next.length);
  }

  private dropMark(atEnd: boolean): boolean {
    if (!this.marks) return true;
    const { pending } = this.source;
    const mark = this.marks.find(({ bytes }) =>
      bytes.subarray(0, pending.length).equals(pending.subarray(0, bytes.length)),
    );
    if (mark && pending.length >= mark.bytes.length) {
      this.source.consume(mark.bytes.length);
      this.codec = mark.codec;
      this.lineEnds = lineEndsOf(mark.codec, this.settings.newline);
    } else if (mark && (!atEnd || pending.length === 0)) {
      return false;
    }
    this.marks = undefined;
    return true;
  }
}
