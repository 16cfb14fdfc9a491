// What an xterm sends for a named key.
import { check } from '../../check';
import { IS_WINDOWS } from '../../os/platform';

const CHARACTERS = new Map(
  Object.entries({
    return: '\r',
    enter: '\r',
    tab: '\t',
    space: ' ',
    backspace: '\x7f',
    escape: '\x1b',
  }),
);

/** Keys that send `ESC [ letter`, or `ESC O letter` once a program has asked for that. */
const CURSOR_KEYS = new Map(
  Object.entries({ up: 'A', down: 'B', right: 'C', left: 'D', clear: 'E', end: 'F', home: 'H' }),
);

/** Keys that send `ESC O letter`. A Windows console knows them by their numbers instead. */
const FIRST_FUNCTION_KEYS = new Map(
  IS_WINDOWS ? [] : Object.entries({ f1: 'P', f2: 'Q', f3: 'R', f4: 'S' }),
);

/** Keys that send `ESC [ number ~`. */
const NUMBERED_KEYS = new Map([
  ...Object.entries({ insert: 2, delete: 3, pageup: 5, pagedown: 6 }),
  ...[11, 12, 13, 14, 15, 17, 18, 19, 20, 21, 23, 24].map((n, at) => [`f${at + 1}`, n] as const),
]);

/** Completes "key must be …". */
function describeKeys(): string {
  const names = [CHARACTERS, CURSOR_KEYS, NUMBERED_KEYS].flatMap((keys) => [...keys.keys()]);
  const modifiers = 'after any of ctrl+, meta+ and shift+';
  return `one character or one of ${names.join(', ')}, ${modifiers} (send() takes text)`;
}

interface Modifiers {
  ctrl: boolean;
  meta: boolean;
  shift: boolean;
}

function specialKey(
  name: string,
  held: Modifiers,
  hasApplicationKeys: boolean,
): string | undefined {
  const code = 1 + Number(held.shift) + 2 * Number(held.meta) + 4 * Number(held.ctrl);
  const letter = CURSOR_KEYS.get(name) ?? FIRST_FUNCTION_KEYS.get(name);
  if (letter && code > 1) return `\x1b[1;${code}${letter}`;
  if (letter) return `\x1b${CURSOR_KEYS.has(name) && !hasApplicationKeys ? '[' : 'O'}${letter}`;
  const number = NUMBERED_KEYS.get(name);
  return number === undefined ? undefined : `\x1b[${number}${code > 1 ? `;${code}` : ''}~`;
}

/**
 * Returns undefined if there is no such key, or if a terminal has no code for it with those
 * modifiers.
 */
function characterKey(name: string, { ctrl, shift }: Modifiers): string | undefined {
  const character = /^.$/su.test(name) ? name : CHARACTERS.get(name);
  if (character === undefined || (ctrl && shift)) return undefined;
  if (ctrl) {
    if (name === 'backspace') return '\b';
    const hasCode = /[ @-_a-z]/.test(character);
    return hasCode ? String.fromCharCode(character.charCodeAt(0) & 0x1f) : undefined;
  }
  if (!shift) return character;
  if (name === 'tab') return '\x1b[Z';
  return /\p{L}/u.test(character) ? character.toUpperCase() : undefined;
}

export function encodeKey(key: string, hasApplicationKeys: boolean): string {
  check('key', key, [describeKeys(), (value) => typeof value === 'string']);
  const [, prefix = '', name = ''] = /^((?:(?:ctrl|meta|shift)\+)*)(.*)$/s.exec(key)!;
  const held = {
    ctrl: prefix.includes('ctrl'),
    meta: prefix.includes('meta'),
    shift: prefix.includes('shift'),
  };
  const character = characterKey(name, held);
  if (character !== undefined) return held.meta ? `\x1b${character}` : character;
  const sequence = specialKey(name, held, hasApplicationKeys);
  if (sequence !== undefined) return sequence;
  check('key', key, [describeKeys(), () => /^.$/su.test(name) || CHARACTERS.has(name)]);
  throw new TypeError(`a terminal has no code for the key '${key}'`);
}
