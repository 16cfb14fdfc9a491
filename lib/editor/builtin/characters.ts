// Characters as GNU Readline counts them: a code point, with the zero-width ones that follow it.
import { createInterface, type Interface } from 'node:readline';
import { PassThrough } from 'node:stream';

/** Marks, joiners and the later parts of a Hangul syllable, but not the soft hyphen. */
const ATTACHED = /(?!\xad)[\p{Mn}\p{Me}\p{Cf}\u1160-\u11ff]/uy;

function isAttached(text: string, at: number): boolean {
  ATTACHED.lastIndex = at;
  return ATTACHED.test(text);
}

/** Where the character that starts at `at` ends. */
export function after(text: string, at: number): number {
  let end = at;
  do end += (text.codePointAt(end) ?? 0) > 0xffff ? 2 : 1;
  while (isAttached(text, end));
  return Math.min(end, text.length);
}

/** Where the character that ends at `at`, or goes on past it, starts. */
export function before(text: string, at: number): number {
  let start = at;
  do start -= (text.codePointAt(start - 2) ?? 0) > 0xffff ? 2 : 1;
  while (start > 0 && isAttached(text, start));
  return Math.max(start, 0);
}

/** The length of the whole characters that two texts start with alike. */
export function sharedLength(one: string, other: string): number {
  let length = other.startsWith(one) ? one.length : 0;
  while (length < one.length && one[length] === other[length]) length++;
  const splits = (text: string): boolean => after(text, before(text, length)) > length;
  return length > 0 && (splits(one) || splits(other)) ? before(one, length) : length;
}

let ruler: Interface | undefined;
const widths = new Map<string, number>();

/** The columns that one code point takes. Node tells only by way of where a prompt ends. */
export function widthOf(codePoint: string): number {
  let width = widths.get(codePoint);
  if (width === undefined) {
    ruler ??= createInterface({ input: new PassThrough(), terminal: false });
    ruler.setPrompt(codePoint);
    width = isAttached(codePoint, 0) ? 0 : ruler.getCursorPos().cols;
    widths.set(codePoint, width);
  }
  return width;
}
