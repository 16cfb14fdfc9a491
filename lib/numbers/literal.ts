// What int() and float() share: Python's white space and digits, and its way of refusing a text.
import { check, STRING } from '../check';
import { ValueError } from '../errors';
import { backslashed } from '../text/code-points';

// These patterns are inside functions because making them takes a noticeable part of start-up.
const isUnicodeSpace = (character: string): boolean => /\p{White_Space}/u.test(character);
const isDigit = (character: string): boolean => /\p{Nd}/u.test(character);

/** Whether Python's `split()` cuts at this UTF-16 unit. */
export function isSpace(unit: number): boolean {
  if (unit <= 0x20) return unit >= 0x1c || (unit >= 0x09 && unit <= 0x0d);
  return unit >= 0x85 && isUnicodeSpace(String.fromCharCode(unit));
}

/** Unicode keeps each script's digits together, from zero to nine. */
function digitValue(digit: string): number {
  const point = digit.codePointAt(0)!;
  let first = point;
  while (isDigit(String.fromCodePoint(first - 1))) first--;
  return (point - first) % 10;
}

/** The text in lower-case ASCII with no space around it. Any other character becomes `?`. */
export function toPlainAscii(text: string): string {
  const ascii = text.replace(/[^\0-\x7f]/gu, (character) => {
    if (isDigit(character)) return String(digitValue(character));
    return isUnicodeSpace(character) ? ' ' : '?';
  });
  return ascii.trim().toLowerCase();
}

const SHORT_ESCAPES: Record<string, string> = { '\t': '\\t', '\n': '\\n', '\r': '\\r' };

/** Python's `repr()` of a string, which shows what is invisible, such as a byte-order mark. */
export function quoted(text: string): string {
  const quote = text.includes("'") && !text.includes('"') ? '"' : "'";
  const shown = text.replace(new RegExp(String.raw`['\\\p{C}\p{Z}]`, 'gu'), (character) => {
    if (character === quote || character === '\\') return `\\${character}`;
    if (character === "'" || character === ' ') return character;
    return SHORT_ESCAPES[character] ?? backslashed(character);
  });
  return quote + shown + quote;
}

/** An error with CPython's message for the programmer, and a reason for the person typing. */
export function refusal(message: string, reason: string): ValueError {
  return Object.defineProperty(new ValueError(message), Symbol.for('pyinput.reason'), {
    value: reason,
  });
}

/** Checks the arguments of a function that takes only text, but may be handed to `map`. */
export function checkOnlyText(name: string, text: unknown, extra: unknown, list: unknown): void {
  check(`${name}() argument`, text, STRING);
  if (extra !== undefined && !Array.isArray(list)) {
    throw new TypeError(`${name}() takes one argument`);
  }
}
