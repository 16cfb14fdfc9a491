// Ctrl-R and Ctrl-S: searching the history as the text is typed.
import { withCarets } from '../../screen/prompt';
import { characterStart } from '../../screen/characters';
import type { Keystroke } from './keystrokes';
import type { Recall } from './recall';

/** What Ctrl-R Ctrl-R looks for. */
let lastQuery = '';

export class Search {
  #query = '';
  #hasFailed = false;
  readonly #origin: { position: number; point: number };
  readonly #recall: Recall;
  #direction: 1 | -1;

  constructor(recall: Recall, direction: 1 | -1) {
    this.#recall = recall;
    this.#direction = direction;
    this.#origin = { position: recall.position, point: recall.line.point };
  }

  get prompt(): string {
    const kind = `${this.#hasFailed ? 'failed ' : ''}${this.#direction < 0 ? 'reverse-' : ''}`;
    return `(${kind}i-search)\`${withCarets(this.#query)}': `;
  }

  /** Says whether the search goes on, has ended, or has ended and leaves the key to the editor. */
  press({ name, text }: Keystroke): 'searching' | 'ended' | 'passed' {
    if (name === 'text') {
      for (const codePoint of text) this.#extend(codePoint);
    } else if (name === 'backspace') {
      this.#query = this.#query.slice(0, characterStart(this.#query, this.#query.length));
      this.#find(0);
    } else if (name === 'C-r' || name === 'C-s') {
      const direction = name === 'C-r' ? -1 : 1;
      const isRepeat = this.#query !== '' && direction === this.#direction;
      if (direction === this.#direction) this.#query ||= lastQuery;
      this.#direction = direction;
      this.#find(isRepeat ? direction : 0);
    } else if (name === 'C-g') {
      this.#recall.goTo(this.#origin.position);
      this.#recall.line.point = this.#origin.point;
      return 'ended';
    } else {
      lastQuery = this.#query;
      return name === 'enter' || name === 'escape' ? 'ended' : 'passed';
    }
    return 'searching';
  }

  #extend(codePoint: string): void {
    this.#query += codePoint;
    if (!this.#hasFailed) this.#find(0);
  }

  /** Goes to the nearest match that starts `offset` or more from the cursor. */
  #find(offset: number): void {
    const [recall, query, direction] = [this.#recall, this.#query, this.#direction];
    const { position: first, line } = recall;
    this.#hasFailed = false;
    if (query === '') return;
    for (let position = first; position >= 0 && position <= recall.last; position += direction) {
      const text = recall.textAt(position);
      const from = position === first ? line.point + offset : direction < 0 ? Infinity : 0;
      if (from < 0 || (position !== first && offset !== 0 && text === line.text)) continue;
      const at = direction < 0 ? text.lastIndexOf(query, from) : text.indexOf(query, from);
      if (at < 0) continue;
      recall.goTo(position);
      recall.line.point = at;
      return;
    }
    this.#hasFailed = true;
    // GNU Readline goes on from where it stopped looking.
    if (direction < 0) line.point = 0;
  }
}
