import { type Codec, decodeError, decodeUntilFault, type Fault } from '../text/codec';
import { findEncoding, type Mark } from '../text/encodings';
import {
  countLineFeeds,
  firstLineEnd,
  lastLineEnd,
  lineEndsOf,
  translateLineEnds,
} from '../text/line-ends';
import type { Settings } from './settings';
import type { Claimant, Source } from './source';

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
  private marks: readonly Mark[] | undefined;
  private skipsLineFeed = false;
  private skipsLine = false;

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
    const end = text.indexOf('\n', at);
    if (end < 0) return undefined;
    this.at = end + 1;
    this.linesRead++;
    return text.slice(at, end + endLength);
  }

  takeTo(end: number): string {
    const taken = this.text.slice(this.at, end);
    this.at = end;
    this.linesRead += countLineFeeds(taken);
    return taken;
  }

  /** Empties the window and drops what is not text. False if that takes more bytes. */
  prepare(atEnd: boolean): boolean {
    this.source.claim(this);
    if (this.size > 0 || this.fault) this.release();
    if (this.skipsLine) this.dropThroughLineEnd(0);
    if (this.skipsLine || !this.dropMark(atEnd)) return false;
    this.dropLineFeed();
    return true;
  }

  /** Decodes the source's first `size` bytes, after `prepare`. */
  open(size: number): void {
    ({ text: this.text, fault: this.fault } = this.decode(size));
    this.size = this.fault?.start ?? size;
  }

  release(): void {
    const used = this.at === this.text.length ? this.size : this.bytesHandedOut();
    this.text = '';
    this.fault = undefined;
    this.at = this.size = this.searched = 0;
    this.consume(used);
  }

  /** Drops the rest of the line that byte `from` is in, now or as it arrives. */
  dropThroughLineEnd(from: number): void {
    const { pending } = this.source;
    const end = firstLineEnd(pending, from, this.lineEnds);
    this.skipsLine = end === 0;
    if (end > 0) this.linesRead++;
    this.searched = 0;
    this.consume(end || pending.length - (pending.length % this.codec.lineFeed.length));
  }

  describeFault(fault: Fault, fileName: string): Error {
    const { pending } = this.source;
    const line = this.linesRead + countLineFeeds(this.text.slice(this.at)) + 1;
    const lineStart = lastLineEnd(pending.subarray(0, fault.start), 0, this.lineEnds);
    return decodeError(pending, fault, this.codec, `line ${line} of ${fileName}`, lineStart);
  }

  private decode(size: number): { text: string; fault: Fault | undefined } {
    const bytes = this.source.pending.subarray(0, size);
    const decoded = decodeUntilFault(bytes, this.codec, this.settings.errors);
    if (this.settings.newline === null) decoded.text = translateLineEnds(decoded.text);
    return decoded;
  }

  /** A search, because keeping count would slow every line and this is seldom asked. */
  private bytesHandedOut(): number {
    const handedOut = this.text.slice(0, this.at);
    let [low, high] = [0, Math.min(this.size, this.at)];
    const covers = (size: number): boolean => this.decode(size).text.startsWith(handedOut);
    while (!covers(high) && high < this.size) [low, high] = [high, Math.min(this.size, high * 2)];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (covers(middle)) high = middle;
      else low = middle + 1;
    }
    // One replacement character can stand for several bytes.
    const isReplaced = this.settings.errors === 'replace';
    while (isReplaced && high < this.size && this.decode(high + 1).text === handedOut) high++;
    return high;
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
    const { lineFeed } = this.codec;
    if (!this.skipsLineFeed || this.source.size < lineFeed.length) return;
    this.skipsLineFeed = false;
    const follows = lineFeed.equals(this.source.pending.subarray(0, lineFeed.length));
    if (follows) this.source.consume(lineFeed.length);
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
