// Reads answers from a pipe or a file, where a one-key answer may be written as `y`, `y ` or `yes`,
// with a line end or without one.
//
// A key is returned as soon as it has come, because the writer of a pipe may be waiting for the
// next prompt. So it is the next question that passes over the rest of the word and of the line.
import { EOFError, input, readKey } from '../index';
import { type Place, show } from './place';

const REST_OF_WORD: Partial<Record<string, string>> = { y: 'es', n: 'o' };
const BYTE_ORDER_MARK = '\ufeff';

const isSpace = (character: string): boolean => /^[^\S\n]$/.test(character);

/** Characters that were read to see what follows a key, and that belong to later answers. */
let lookahead: string[] = [];
/** How many of them have been used. */
let used = 0;
/** The last answer if it was a key on the line that is being read, and otherwise ''. */
let lastKey = '';
/** What would make `yes` or `no` of that key. */
let restOfWord = '';

/** The character at a distance ahead, or '' if the input ends first. */
function peek(distance: number, place: Place, prompt = ''): string {
  if (used === lookahead.length) [lookahead, used] = [[], 0];
  try {
    for (let text = prompt; used + distance >= lookahead.length; text = '') {
      const { sequence } = readKey(text, place.options);
      if (sequence !== '\r' && sequence !== BYTE_ORDER_MARK) lookahead.push(sequence);
    }
  } catch (error) {
    if (!(error instanceof EOFError)) throw error;
  }
  return lookahead[used + distance] ?? '';
}

function countSpaces(place: Place): number {
  let count = 0;
  while (isSpace(peek(count, place))) count++;
  return count;
}

/** Passes over the rest of `yes` or `no`, and returns whether it was there. */
function skipRestOfWord(place: Place): boolean {
  const rest = Array.from(restOfWord);
  const isWord =
    rest.length > 0 &&
    rest.every((letter, at) => peek(at, place).toLowerCase() === letter) &&
    peek(rest.length, place).trim() === '';
  if (isWord) used += rest.length;
  return isWord;
}

/** The spaces ahead that are known to have text after them. Counting again would be quadratic. */
let spacesBeforeText = 0;

/** Passes over the spaces ahead if the line ends after them, and over that line end. */
function skipEndOfLine(place: Place): boolean {
  if (spacesBeforeText > 0) return false;
  const spaces = countSpaces(place);
  const next = peek(spaces, place);
  if (next !== '\n' && next !== '') {
    spacesBeforeText = spaces;
    return false;
  }
  used += spaces + next.length;
  return true;
}

export interface KeyRequest {
  prompt: string;
  /** If so, spaces that indent a word are not an answer. */
  isYesOrNo: boolean;
  /** If so, the last key was refused, and a space after it may be the key that is wanted. */
  isRetry: boolean;
}

/** Returns the next character that is an answer. An empty line gives `\n`. */
export function nextKey(place: Place, { prompt, isYesOrNo, isRetry }: KeyRequest): string {
  if (used < lookahead.length) show(place, prompt);
  peek(0, place, prompt);
  const wasWord = skipRestOfWord(place);
  if (lastKey && !isRetry && skipEndOfLine(place)) lastKey = '';
  if (isYesOrNo && (wasWord || !lastKey)) {
    const spaces = countSpaces(place);
    if (spaces > 0 && peek(spaces, place).trim()) [used, spacesBeforeText] = [used + spaces, 0];
  }
  const key = peek(0, place);
  const startsWord = wasWord || !/\p{L}/u.test(lastKey);
  restOfWord = (startsWord && REST_OF_WORD[key.toLowerCase()]) || '';
  lastKey = key === '\n' ? '' : key;
  if (key === '') throw new EOFError('EOF when reading a line');
  used++;
  spacesBeforeText = Math.max(0, spacesBeforeText - 1);
  return key;
}

function takeLine(place: Place, prompt: string): string {
  const start = lookahead.slice(used).join('');
  [lookahead, used, spacesBeforeText] = [[], 0, 0];
  // A line end is always the last thing that was looked at.
  if (start.endsWith('\n')) {
    show(place, prompt);
    return start.slice(0, -1);
  }
  try {
    return start + input(prompt, place.options).replace(/^\ufeff|\r$/g, '');
  } catch (error) {
    if (start && error instanceof EOFError) return start;
    throw error;
  }
}

/** The next line, without the byte-order mark and the carriage return of a Windows editor. */
export function nextLine(place: Place, prompt: string): string {
  const line = takeLine(place, prompt);
  if (!lastKey) return line;
  const rest = line.replace(new RegExp(`^${restOfWord}(?!\\S)`, 'i'), '');
  lastKey = restOfWord = '';
  return rest.trim() === '' ? takeLine(place, '') : rest;
}
