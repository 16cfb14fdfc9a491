// Many numbers from one text. A plain word is added up digit by digit, with no string made for it.
// Any other word goes to int() or float(), which alone decide what is valid.
import { throwFromCaller } from '../errors';
import { parseDecimal } from './float';
import { parseInteger } from './int';
import { checkOnlyText, isSpace } from './literal';

const SPACE = 0x20;
const MINUS = 0x2d;
const POINT = 0x2e;
const ZERO = 0x30;

/** This many digits always make an exact number. */
const EXACT_DIGITS = 15;
const POWERS_OF_TEN = [
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15,
];

/** After this many numbers, room is made for the rest at once, which spares copying them. */
const SAMPLE_SIZE = 16 * 1024;
/** V8 turns an array into a slow dictionary if its length is set past this. */
const MOST_ROOM = 2 ** 25;

function likelyCount(fractionRead: number): number {
  return Math.min(Math.ceil((1.1 * SAMPLE_SIZE) / fractionRead), MOST_ROOM);
}

function wordEnd(text: string, from: number): number {
  let end = from;
  while (end < text.length && !isSpace(text.charCodeAt(end))) end++;
  return end;
}

function parseWord(word: string, takesPoint: boolean): number {
  try {
    return takesPoint ? parseDecimal(word) : parseInteger(word, 10);
  } catch (error) {
    throwFromCaller(error, takesPoint ? floats : ints);
  }
}

function numbersIn(text: string, takesPoint: boolean): number[] {
  const { length } = text;
  // Most rows are short, and an array made at its final size costs far less than one that grows.
  let first = 0;
  let second = 0;
  let row: number[] | undefined;
  let count = 0;
  for (let at = 0; at < length; at++) {
    const start = at;
    let unit = SPACE;
    let value = 0;
    let point = -1;
    let isNegative = false;
    for (; at < length; at++) {
      unit = text.charCodeAt(at);
      const digit = unit - ZERO;
      // As an unsigned number, what comes before zero is large too.
      if (digit >>> 0 <= 9) value = value * 10 + digit;
      else if (unit === SPACE) break;
      else if (unit === MINUS && at === start) isNegative = true;
      else if (unit === POINT && takesPoint && point < 0) point = at;
      else break;
    }
    const digits = at - start - (isNegative ? 1 : 0) - (point < 0 ? 0 : 1);
    const isWholeWord = at === length || unit === SPACE || isSpace(unit);
    if (isWholeWord && digits > 0 && digits <= EXACT_DIGITS) {
      // Both sides are exact, so the one division rounds correctly.
      if (point >= 0) value /= POWERS_OF_TEN[at - point - 1]!;
      if (isNegative) value = takesPoint ? -value : 0 - value;
    } else {
      at = wordEnd(text, at);
      if (at === start) continue;
      value = parseWord(text.slice(start, at), takesPoint);
    }
    if (row) row[count] = value;
    else if (count === 0) first = value;
    else if (count === 1) second = value;
    else row = [first, second, value];
    if (++count === SAMPLE_SIZE) row!.length = likelyCount(at / length);
  }
  if (!row) return count === 2 ? [first, second] : count === 1 ? [first] : [];
  if (count >= SAMPLE_SIZE) row.length = count;
  return row;
}

/**
 * The whole numbers in `text`, between white space: `const [a, b] = ints(input())`.
 *
 * @throws {ValueError} If `int()` refuses a word.
 */
export function ints(text: string): number[];
export function ints(text: string, extra?: unknown, list?: unknown): number[] {
  if (typeof text !== 'string' || extra !== undefined) checkOnlyText('ints', text, extra, list);
  return numbersIn(text, false);
}

/**
 * The numbers in `text`, between white space: `const [x, y] = floats(input())`.
 *
 * @throws {ValueError} If `float()` refuses a word.
 */
export function floats(text: string): number[];
export function floats(text: string, extra?: unknown, list?: unknown): number[] {
  if (typeof text !== 'string' || extra !== undefined) checkOnlyText('floats', text, extra, list);
  return numbersIn(text, true);
}
