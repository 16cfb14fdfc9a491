// Cuts what a terminal has sent into keys, for the built-in editor, readKey() and passwords.
import { EventEmitter } from 'node:events';
import { IS_WINDOWS } from '../os/platform';
import type { Key } from '../types';
import { isUnfinishedSequence, sequenceAt } from './control-sequences';
import { toText } from './utf8';

export const ESCAPE = '\x1b';

/** The longest gap to expect within a paste, or within the bytes of one key. */
export const GAP_MS = 30;

/** Ctrl-D, or the Ctrl-Z that Windows users know. */
export function isEndOfInputKey(key: string | undefined): boolean {
  return key === '\x04' || (IS_WINDOWS && key === '\x1a');
}

/** The oldest kind of mouse report ends in three numbers of one byte each. */
const MOUSE_NUMBERS = /(?<=\x1b\[M)([^\0-\x1f]{1,3})/;

/**
 * Like `toText`, for what a terminal has sent. Two numbers of a mouse report can look like one
 * character of UTF-8, and the report would then take the next key for its third number.
 */
export function textOfKeys(bytes: Buffer): string {
  // split() puts the numbers at the odd places.
  const parts = bytes.toString('latin1').split(MOUSE_NUMBERS);
  const pieces = parts.flatMap((part, at) => (at % 2 ? Array.from(part) : part));
  return pieces.map((piece) => toText(Buffer.from(piece, 'latin1'))).join('');
}

/** A key that is no control sequence: one character, with an Escape before it for Alt. */
const SIMPLE_KEY = /\x1b{1,2}[^\x1b]?|[^]/uy;
/** Node has no name for a sequence that is longer than this. */
const LONGEST_NAMED_KEY = 16;

/** The first key that Node's own decoder finds in `sequence`. */
function decodeWithNode(sequence: string): Key | undefined {
  // After a last Escape, Node would start a timer to wait for more.
  if (sequence.endsWith(ESCAPE) || sequence.length > LONGEST_NAMED_KEY) return undefined;
  const { emitKeypressEvents } = require('node:readline') as typeof import('node:readline');
  const keyboard = new EventEmitter();
  let found: Key | undefined;
  emitKeypressEvents(keyboard as NodeJS.ReadableStream);
  keyboard.once('keypress', (_: unknown, key: Key) => (found = key));
  keyboard.emit('data', sequence);
  return found;
}

function nameKey(sequence: string): Key {
  const key = decodeWithNode(sequence);
  // Node stops in the middle of most replies, and calls a sequence that it does not know
  // 'undefined'.
  if (key?.sequence === sequence && key.name !== 'undefined') {
    return { name: key.name, sequence, ctrl: key.ctrl, meta: key.meta, shift: key.shift };
  }
  const name = sequence.endsWith(ESCAPE) ? 'escape' : undefined;
  const meta = sequence.startsWith(ESCAPE) && sequence.length <= 2;
  return { name, sequence, ctrl: false, meta, shift: false };
}

/**
 * The key that starts at `at`, or undefined if the rest of it has yet to come. A reply or a report
 * from the terminal counts as one key, which has no name.
 */
export function parseKey(text: string, at = 0): Key | undefined {
  return at >= text.length || isUnfinishedSequence(text, at) ? undefined : finishKey(text, at);
}

/** Like `parseKey`, when no more is coming. */
export function finishKey(text: string, at = 0): Key {
  SIMPLE_KEY.lastIndex = at;
  return nameKey(sequenceAt(text, at) ?? SIMPLE_KEY.exec(text)?.[0] ?? '');
}
