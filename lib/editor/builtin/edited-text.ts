// The text being edited, its cursor, and how to undo each change.
import { characterEnd, characterStart } from '../../screen/characters';

/** GNU Readline undoes typing in pieces of about this many bytes. */
const UNDO_STEP = 20;
const WORD = /[\p{L}\p{N}\p{Mc}]/uy;
const NOT_BLANK = /[^ \t]/y;

interface Change {
  start: number;
  end: number;
  removed: string;
  isTyping: boolean;
}

function lastUndoStep(typed: string): number {
  let [start, at, bytes] = [0, 0, 0];
  for (const codePoint of typed) {
    const size = Buffer.byteLength(codePoint);
    if (size > 1 || bytes >= UNDO_STEP) [start, bytes] = [at, 0];
    at += codePoint.length;
    bytes += size;
  }
  return start;
}

export class EditedText {
  text: string;
  point: number;
  readonly #changes: Change[] = [];

  constructor(text = '') {
    this.text = text;
    this.point = text.length;
  }

  get previous(): number {
    return characterStart(this.text, this.point);
  }

  get next(): number {
    return characterEnd(this.text, this.point);
  }

  get wordEnd(): number {
    return this.#skip(characterEnd, WORD, true, this.#skip(characterEnd, WORD, false, this.point));
  }

  get wordStart(): number {
    return this.#skip(
      characterStart,
      WORD,
      true,
      this.#skip(characterStart, WORD, false, this.point),
    );
  }

  /** Like `wordStart`, where only white space separates words. */
  get fieldStart(): number {
    return this.#skip(
      characterStart,
      NOT_BLANK,
      true,
      this.#skip(characterStart, NOT_BLANK, false, this.point),
    );
  }

  type(text: string): void {
    const last = this.#changes.at(-1);
    if (!last?.isTyping || last.end !== this.point) return this.replace(this.point, text, true);
    this.#splice(this.point, this.point, text);
    last.end = this.point;
  }

  /**
   * Replaces what lies between the cursor and `other`, and leaves the cursor after the new text.
   */
  replace(other: number, text: string, isTyping = false): void {
    if (other === this.point && text === '') return;
    const [start, end] = [Math.min(other, this.point), Math.max(other, this.point)];
    const removed = start === end ? '' : this.text.slice(start, end);
    this.#splice(start, end, text);
    this.#changes.push({ start, end: this.point, removed, isTyping });
  }

  /** Undoes the last change. Returns false if there is none. */
  undo(): boolean {
    const change = this.#changes.pop();
    if (!change) return false;
    const { start, end, removed, isTyping } = change;
    const kept = isTyping ? lastUndoStep(this.text.slice(start, end)) : 0;
    if (kept > 0) this.#changes.push({ ...change, end: start + kept });
    this.#splice(start + kept, end, removed);
    return true;
  }

  #splice(start: number, end: number, text: string): void {
    // Slicing would copy the whole line for each piece of a paste.
    if (start === this.text.length) this.text += text;
    else this.text = this.text.slice(0, start) + text + this.text.slice(end);
    this.point = start + text.length;
  }

  /** Steps over characters for as long as they do, or do not, match a pattern. */
  #skip(step: typeof characterEnd, pattern: RegExp, matches: boolean, from: number): number {
    for (let at = from; ;) {
      const next = step(this.text, at);
      pattern.lastIndex = Math.min(at, next);
      if (next === at || pattern.test(this.text) !== matches) return at;
      at = next;
    }
  }
}
