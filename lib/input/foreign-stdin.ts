// Reads from a stdin that is not one of our files, and may have nothing but readline().
import { check, hasMethod } from '../check';
import { READABLE } from '../files/standard-streams';
import { skipCodePoints } from '../text/code-points';
import type { Stream } from './question-streams';

/** A stdin that echoes what is read has this method too, which reads a line without echo. */
export const READ_SECRET = Symbol.for('pyinput.readSecret');

/** The rest of a line from which `readKey` took a character. */
const leftovers = new WeakMap<Stream, string>();

function checked(text: unknown, method: string): string {
  // The value itself stays out of the message: it may be a password.
  if (typeof text !== 'string') throw new TypeError(`object.${method}() returned non-string`);
  return text;
}

export function readForeignLine(stdin: Stream, isSecret = false): string {
  check('sys.stdin', stdin, READABLE);
  const leftover = leftovers.get(stdin);
  leftovers.delete(stdin);
  if (leftover) return leftover;
  const readSecret = isSecret && (stdin as { [READ_SECRET]?: () => string })[READ_SECRET];
  return checked(readSecret ? readSecret.call(stdin) : stdin.readline(), 'readline');
}

export function readForeignCharacter(stdin: Stream): string {
  if (hasMethod(stdin, 'read')) return checked(stdin.read?.(1), 'read');
  const line = readForeignLine(stdin);
  const end = skipCodePoints(line, 0, 1) ?? 0;
  leftovers.set(stdin, line.slice(end));
  return line.slice(0, end);
}
