// Cuts what was typed into keys, for the built-in editor, readKey() and passwords.
import { EventEmitter } from 'node:events';
import { IS_WINDOWS } from '../os/platform';
import type { Key } from '../types';

export const ESCAPE = '\x1b';

/** Ctrl-D, or the Ctrl-Z that Windows users know. */
export function isEndOfInputKey(key: string | undefined): boolean {
  return key === '\x04' || (IS_WINDOWS && key === '\x1a');
}

/** Enough for any one key. It stops before a further Escape, for which Node would start a timer. */
const ONE_KEY = /\x1b{1,2}[^\x1b]{0,32}|[^]/uy;

/** The first key in `text` as Node names it, or undefined if the text stops short of one. */
function askNode(text: string): Key | undefined {
  if (text.endsWith(ESCAPE)) return undefined;
  const { emitKeypressEvents } = require('node:readline') as typeof import('node:readline');
  const keyboard = new EventEmitter();
  let found: Key | undefined;
  emitKeypressEvents(keyboard as NodeJS.ReadableStream);
  keyboard.once('keypress', (_: unknown, { name, sequence, ctrl, meta, shift }: Key) => {
    found = { name, sequence, ctrl, meta, shift };
  });
  keyboard.emit('data', text);
  return found;
}

/** The key that starts at `at`, or undefined if the rest of it has yet to come. */
export function parseKey(text: string, at = 0): Key | undefined {
  ONE_KEY.lastIndex = at;
  const candidate = ONE_KEY.exec(text)?.[0] ?? '';
  return at + candidate.length < text.length ? finishKey(candidate) : askNode(candidate);
}

/** Like `parseKey`, when no more is coming. */
export function finishKey(text: string): Key {
  const name = text.endsWith(ESCAPE) ? 'escape' : undefined;
  const meta = text.startsWith(ESCAPE);
  return askNode(text) ?? { name, sequence: text, ctrl: false, meta, shift: false };
}
