// Characters as GNU Readline counts them: a code point, with the zero-width ones that follow it.
import { eastAsianWidth } from 'get-east-asian-width';

/** The pattern is made from a string at its first use, because a literal would slow start-up. */
let attached: RegExp | undefined;

/** Marks, joiners and the later parts of a Hangul syllable are attached. The soft hyphen is not. */
function isAttached(text: string, at: number): boolean {
  attached ??= new RegExp(String.raw`(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]`, 'uy');
  attached.lastIndex = at;
  return attached.test(text);
}

/** Where the character that starts at `at` ends. */
export function characterEnd(text: string, at: number): number {
  let end = at;
  do end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  while (isAttached(text, end));
  return Math.min(end, text.length);
}

/** Where the character that ends at `at`, or goes on past it, starts. */
export function characterStart(text: string, at: number): number {
  let start = at;
  do start -= (text.codePointAt(start - 2) ?? 0) > 0xffff ? 2 : 1;
  while (start > 0 && isAttached(text, start));
  return Math.max(start, 0);
}

/** The length of the whole characters that two texts start with alike. */
export function sharedLength(one: string, other: string): number {
  let length = other.startsWith(one) ? one.length : 0;
  while (length < one.length && one[length] === other[length]) length++;
  const splits = (text: string): boolean =>
    characterEnd(text, characterStart(text, length)) > length;
  return length > 0 && (splits(one) || splits(other)) ? characterStart(one, length) : length;
}

const widths = new Map<number, number>();

/** The columns that one code point takes. */
export function widthOf(code: number): number {
  if (code < 0x80) return 1;
  let width = widths.get(code);
  if (width === undefined) {
    width = isAttached(String.fromCodePoint(code), 0) ? 0 : eastAsianWidth(code);
    widths.set(code, width);
  }
  return width;
}

/** What all of some sorted words start with. */
export function commonStart(sorted: readonly string[]): string {
  const [first = '', last = first] = [sorted[0], sorted.at(-1)];
  return first.slice(0, sharedLength(first, last));
}
