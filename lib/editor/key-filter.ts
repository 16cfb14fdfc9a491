// Stands between the terminal and either editor, and lets only keys through. GNU Readline gives up
// on a sequence at the first character that it does not know, and would insert the rest as text.
import {
  isUnfinishedSequence,
  opensControlString,
  PASTE_START,
  sequenceAt,
} from '../text/control-sequences';
import { ESCAPE } from '../text/keys';
import type { Editor } from './editor';

const CTRL_V = '\x16';
const ALT_ENTER = /\x1b[\r\n]/y;
/** Tab, and the Alt keys that complete or list unless they have been bound to something else. */
const COMPLETING = /\t|\x1b[\t?=*]/y;

export interface Filtered {
  /** The keys for the editor. */
  keys: Buffer;
  /** How many bytes those came from, with the sequences that were left out. */
  length: number;
  /** Whether `keys` is one key that may complete, in a filter that stops at those. */
  mayComplete?: boolean;
  /** What comes after these bytes, if that is not simply more keys. */
  next?: 'paste' | 'altEnter' | 'unfinishedSequence' | undefined;
}

export class KeyFilter {
  readonly #editor: Editor;
  readonly #takesAltEnter: boolean;
  readonly #stopsToComplete: boolean;
  readonly #needsALook: RegExp;
  /** True after Ctrl-V, which makes the editor insert the next character, whatever that is. */
  #isQuoting = false;

  constructor(editor: Editor, takesAltEnter: boolean, stopsToComplete: boolean) {
    this.#editor = editor;
    this.#takesAltEnter = takesAltEnter;
    this.#stopsToComplete = stopsToComplete;
    this.#needsALook = stopsToComplete ? /[\x16\x1b\r\n\t]/g : /[\x16\x1b\r\n]/g;
  }

  /** Goes no further than the first Enter, since what follows may be meant for another reader. */
  filter(bytes: Buffer): Filtered {
    const typed = bytes.toString('latin1');
    let keys = '';
    let at = 0;
    const result = (next?: Filtered['next']): Filtered => {
      return { keys: Buffer.from(keys, 'latin1'), length: at, next };
    };
    const letThrough = (count: number): void => {
      keys += typed.slice(at, (at += count));
      this.#isQuoting = !this.#isQuoting && count === 1 && typed[at - 1] === CTRL_V;
    };
    while (at < typed.length) {
      this.#needsALook.lastIndex = ALT_ENTER.lastIndex = COMPLETING.lastIndex = at;
      const plainLength = (this.#needsALook.exec(typed)?.index ?? typed.length) - at;
      if (plainLength > 0) letThrough(plainLength);
      else if (typed.startsWith(PASTE_START, at)) return result('paste');
      else if (this.#isQuoting || typed[at] === CTRL_V) letThrough(1);
      else if (this.#stopsToComplete && COMPLETING.test(typed)) {
        // The keys before this one have to reach the line first.
        if (at > 0) break;
        letThrough(COMPLETING.lastIndex);
        return { ...result(), mayComplete: true };
      } else if (typed[at] !== ESCAPE) {
        letThrough(1);
        break;
      } else if (this.#takesAltEnter && ALT_ENTER.test(typed)) return result('altEnter');
      else if (isUnfinishedSequence(typed, at)) return result('unfinishedSequence');
      else {
        const sequence = sequenceAt(typed, at);
        // An Escape that was pressed just before a paste must not take the paste's mark with it.
        if (sequence === ESCAPE + PASTE_START) at += ESCAPE.length;
        else if (sequence === undefined) letThrough(1);
        else if (this.isKey(sequence)) letThrough(sequence.length);
        else at += sequence.length;
      }
    }
    return result();
  }

  /** Whether the editor has a use for a control sequence, or for the start of one. */
  isKey(sequence: string): boolean {
    // In a search and in vi mode, Escape acts without waiting for a second key.
    const isEscapeAKey = this.#editor.isSearching || this.#editor.isInViMode;
    if (sequence.length <= 2) return isEscapeAKey || this.#editor.isBound(sequence);
    const withoutAlt = sequence.replace(ESCAPE + ESCAPE, ESCAPE);
    return !opensControlString(sequence) && this.#editor.isBound(withoutAlt);
  }
}
