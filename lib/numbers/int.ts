import { check, INTEGER, STRING } from '../check';
import { throwFromCaller, ValueError } from '../errors';
import { quoted, refusal, toPlainAscii } from './literal';

const PREFIX_BASES: Record<string, number> = { '0b': 2, '0o': 8, '0x': 16 };

/** CPython shows no more of a bad text than this many characters. */
const MOST_SHOWN = 200;

function shown(text: string): string {
  return Array.from(quoted(text).slice(0, 2 * MOST_SHOWN))
    .slice(0, MOST_SHOWN)
    .join('');
}

/** The value of digits with single underscores between them, or NaN. */
function valueOf(digits: string, base: number): number {
  if (/^$|^_|__|_$/.test(digits)) return NaN;
  let value = 0;
  for (const digit of digits) if (digit !== '_') value = value * base + parseInt(digit, base);
  return value;
}

function unsignedValue(literal: string, base: number): number {
  const prefixBase = PREFIX_BASES[literal.slice(0, 2)];
  if (prefixBase && (base === 0 || base === prefixBase)) {
    return valueOf(literal.replace(/^.._?/, ''), prefixBase);
  }
  const value = valueOf(literal, base || 10);
  // Base 0 reads a literal of Python's, where 010 is refused because it looks like octal.
  return base === 0 && literal.startsWith('0') && value !== 0 ? NaN : value;
}

/** `int()` with its arguments checked already. */
export function parseInteger(text: string, base: number): number {
  const literal = toPlainAscii(text);
  const value = unsignedValue(literal.replace(/^[+-]/, ''), base);
  if (Number.isNaN(value)) {
    throw refusal(
      `invalid literal for int() with base ${base}: ${shown(text)}`,
      `Please enter a whole number${base === 10 || base === 0 ? '' : ` in base ${base}`}.`,
    );
  }
  if (value > Number.MAX_SAFE_INTEGER) {
    throw refusal(
      `${shown(text)} is too large for a number to hold exactly; use BigInt`,
      'That number has too many digits.',
    );
  }
  // Integers have no negative zero.
  return literal.startsWith('-') ? 0 - value : value;
}

/** Python's `int()` also cuts a number's fraction off, so the error names what does that here. */
function refuseAsText(value: unknown): void {
  if (typeof value === 'number') {
    throw new TypeError(
      `int() argument must be a string, not ${value}; use Math.trunc() to drop a number's fraction`,
    );
  }
  check('int() argument', value, STRING);
}

const SHORT_DECIMAL = /^\d{1,15}$/;

/**
 * The whole number that `text` spells, as Python's `int()` reads it. `words.map(int)` works.
 *
 * @param base From 2 to 36, or 0 to go by a prefix such as `0x`.
 * @throws {ValueError} If it is not a whole number, or is past `Number.MAX_SAFE_INTEGER`.
 */
export function int(text: string, base?: number): number;
export function int(text: string, base = 10, list?: unknown): number {
  if (typeof text !== 'string') refuseAsText(text);
  // `map` passes an index and its array.
  if (Array.isArray(list)) base = 10;
  else if (list !== undefined) throw new TypeError('int() takes two arguments');
  if (base === 10 && SHORT_DECIMAL.test(text)) return Number(text);
  check('base', base, INTEGER);
  try {
    if (base === 0 || (base >= 2 && base <= 36)) return parseInteger(text, base);
    throw new ValueError('int() base must be >= 2 and <= 36, or 0');
  } catch (error) {
    throwFromCaller(error, int);
  }
}
