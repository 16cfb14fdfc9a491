// Sorts what is typed at a prompt-sync question. The terminal delivers every key as data, so no key
// sends a signal or stops the output, and a key with no meaning here does nothing at all.
import { isUnfinishedSequence, sequenceAt } from '../../text/control-sequences';
import { ESCAPE, finishKey, GAP_MS } from '../../text/keys';
import type { Steps } from '../../wait/driver';
import type { Wait } from '../../wait/wait';

/** A key that the question itself acts on, while all other keys only change the text. */
export type Action = 'enter' | 'tab' | 'ctrl-c' | 'ctrl-d';

const ACTIONS: Partial<Record<string, Action>> = {
  '\r': 'enter',
  // The terminal has made a line feed of an Enter that was typed before the question.
  '\n': 'enter',
  '\t': 'tab',
  '\x03': 'ctrl-c',
  '\x04': 'ctrl-d',
};

const TEXT = /[^\0-\x1f\x7f]+/y;
const EDITING_SEQUENCES = ['up', 'down', 'left', 'right', 'home', 'end', 'delete'];

/** The text of a question, shown or hidden. */
export interface TypedText {
  /** The control characters that edit this text. */
  readonly editingKeys: string;
  /** The length of typed bytes without a last character that is unfinished. */
  wholeLength(typed: Buffer): number;
  /** Takes text and editing keys, and shows their effect. */
  press(keys: Buffer): void;
}

interface Sorted {
  /** The text and the editing keys, with one character for each byte. */
  keys: string;
  /** How many bytes those and the action came from. */
  length: number;
  action?: Action | undefined;
}

/** Stops after an action, or before a sequence whose end may still come. */
function sortKeys(typed: string, editingKeys: string, isMoreComing: boolean): Sorted {
  let keys = '';
  let at = 0;
  while (at < typed.length) {
    const first = typed.charAt(at);
    if (ACTIONS[first]) return { keys, length: at + 1, action: ACTIONS[first] };
    TEXT.lastIndex = at;
    let key = TEXT.exec(typed)?.[0];
    let isKept = key !== undefined || editingKeys.includes(first);
    // An Escape that starts no sequence is dropped alone, so the key after it keeps its meaning.
    if (first === ESCAPE && typed[at + 1] !== ESCAPE) {
      if (isMoreComing && isUnfinishedSequence(typed, at)) break;
      key = sequenceAt(typed, at);
      isKept = key !== undefined && EDITING_SEQUENCES.includes(finishKey(key).name ?? '');
    }
    key ??= first;
    if (isKept) keys += key;
    at += key.length;
  }
  return { keys, length: at };
}

/** Passes keys to the text until one of them is an action. Undefined if the terminal has gone. */
export function* typeUntilAction(wait: Wait, text: TypedText): Steps<Action | undefined> {
  const { source } = wait;
  source.claim();
  for (let isMoreComing = true; ;) {
    const typed = source.peek(text.wholeLength(source.pending)).toString('latin1');
    const { keys, length, action } = sortKeys(typed, text.editingKeys, isMoreComing);
    source.consume(length);
    if (keys) text.press(Buffer.from(keys, 'latin1'));
    if (action) return action;
    // Only the pause after it tells the Escape key from the first byte of an arrow key.
    const isInSequence: boolean = length < typed.length;
    isMoreComing = yield* isInSequence ? wait.fillSoon(GAP_MS, 'enter') : wait.fill('enter');
    if (!isMoreComing && !isInSequence) return undefined;
  }
}
