import { throwFromCaller } from '../errors';
import { checkOnlyText, quoted, refusal, toPlainAscii } from './literal';

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;

/** `float()` with its argument checked already. `Number` does the rounding, correctly. */
export function parseDecimal(text: string): number {
  if (DECIMAL.test(text)) return Number(text);
  const literal = toPlainAscii(text).replace(/(?<=\d)_(?=\d)/g, '');
  if (DECIMAL.test(literal)) return Number(literal);
  if (/^[+-]?inf(?:inity)?$/.test(literal)) return literal.startsWith('-') ? -Infinity : Infinity;
  if (/^[+-]?nan$/.test(literal)) return NaN;
  throw refusal(
    `could not convert string to float: ${quoted(text)}`,
    'Please enter a number, such as 3 or 2.5.',
  );
}

/**
 * The number that `text` spells, as Python's `float()` reads it, `inf` and `nan` included.
 *
 * @throws {ValueError} If it is not a number.
 */
export function float(text: string): number;
export function float(text: string, extra?: unknown, list?: unknown): number {
  checkOnlyText('float', text, extra, list);
  try {
    return parseDecimal(text);
  } catch (error) {
    throwFromCaller(error, float);
  }
}
