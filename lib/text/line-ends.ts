// The ends of lines: finding them in bytes before they are decoded, and translating them in text.
import type { Newline, Newlines } from '../types';
import type { Codec } from './codec';

/** The position after the last of `ends` that starts at `from` or later, or 0 if there is none. */
export function lastLineEnd(bytes: Buffer, from: number, ends: readonly Buffer[]): number {
  // The usual case in a conversation, which a search would take ten times as long to find.
  const [first] = ends;
  if (first?.length === 1 && bytes[bytes.length - 1] === first[0]) return bytes.length;
  const range = bytes.subarray(from);
  let last = 0;
  for (const end of ends) {
    let at = range.lastIndexOf(end);
    // In UTF-16, the halves of two characters can look like a line end.
    while (at > 0 && at % end.length !== 0) at = range.lastIndexOf(end, at - 1);
    if (at >= 0) last = Math.max(last, from + at + end.length);
  }
  return last;
}

/** The position after the first of `ends` that starts at `from` or later, or 0 if there is none. */
export function firstLineEnd(bytes: Buffer, from: number, ends: readonly Buffer[]): number {
  let first = 0;
  for (const end of ends) {
    let at = bytes.indexOf(end, from);
    while (at > 0 && at % end.length !== 0) at = bytes.indexOf(end, at + 1);
    if (at >= 0) first = Math.min(first || Infinity, at + end.length);
  }
  return first;
}

export function lineEndsOf(codec: Codec, newline: string | null): readonly Buffer[] {
  if (!newline) return [codec.lineFeed, codec.carriageReturn];
  return [newline === '\r' ? codec.carriageReturn : codec.lineFeed];
}

/** What ends a line in decoded text, for the `newline` settings under which it is not `\n`. */
export function terminatorOf(newline: string | null): RegExp | undefined {
  if (newline === null || newline === '\n') return undefined;
  return new RegExp(newline || '\\r\\n?|\\n', 'g');
}

export function translateLineEnds(text: string): string {
  return text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
}

/** The text as it is written under a `newline` setting. */
export function withLineEnds(text: string, newline: Newline): string {
  return newline === '\r\n' || newline === '\r' ? text.replaceAll('\n', newline) : text;
}

/** Which line ends a text has had so far, for a file's `newlines`. */
export class LineEndsSeen {
  readonly #seen = { '\r': false, '\n': false, '\r\n': false };
  #endsInReturn = false;

  get value(): Newlines {
    const kinds = (['\r', '\n', '\r\n'] as const).filter(
      (kind) => this.#seen[kind] || (kind === '\r' && this.#endsInReturn),
    );
    return kinds.length > 1 ? kinds : (kinds[0] ?? null);
  }

  /** A \r at the end of one part and a \n at the start of the next are one line end. */
  addPart(part: string): void {
    const text = this.#endsInReturn ? `\r${part}` : part;
    this.#endsInReturn = text.endsWith('\r');
    this.addWhole(this.#endsInReturn ? text.slice(0, -1) : text);
  }

  addWhole(text: string): void {
    const seen = this.#seen;
    const hasReturn = text.includes('\r');
    seen['\r'] ||= hasReturn && /\r(?!\n)/.test(text);
    seen['\n'] ||= /(?<!\r)\n/.test(text);
    seen['\r\n'] ||= hasReturn && text.includes('\r\n');
  }
}

/** Where a position in the result of `translateLineEnds` lies in its argument. */
export function untranslatedIndex(text: string, index: number): number {
  let result = index;
  for (let at = text.indexOf('\r\n'); at >= 0 && at < result; at = text.indexOf('\r\n', at + 2)) {
    result++;
  }
  return result;
}

export function countLineFeeds(text: string): number {
  let count = 0;
  for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) count++;
  return count;
}
