import { EventEmitter } from 'node:events';
import { IS_WINDOWS } from '../os/platform';
import type { Key } from '../types';

export const ESCAPE = '\x1b';

/** Ctrl-D, or the Ctrl-Z that Windows users know. */
export function isEndOfInputKey(key: string | undefined): boolean {
  return key === '\x04' || (IS_WINDOWS && key === '\x1a');
}

/** The first key in `text` as Node names it, or undefined if the text stops short of one. */
export function parseKey(text: string): Key | undefined {
  // Node would start a timer to see whether more follows.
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

/** Like `parseKey`, when no more is coming. */
export function finishKey(text: string): Key {
  const name = text.endsWith(ESCAPE) ? 'escape' : undefined;
  const meta = text.startsWith(ESCAPE);
  return parseKey(text) ?? { name, sequence: text, ctrl: false, meta, shift: false };
}
