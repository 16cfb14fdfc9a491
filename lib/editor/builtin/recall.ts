// Moves through the history.
import { history } from '../history';
import { EditedText } from './edited-text';

export class Recall {
  /** The line being edited, which is the new one or a copy of a history entry. */
  line = new EditedText();
  #newLine = this.line;
  /**
   * The position of the recalled entry. The new line has none, as the history may grow meanwhile.
   */
  #entry: number | undefined;
  /** As in GNU Readline, an entry that was changed and then left stays changed on the screen. */
  readonly #copies = new Map<number, EditedText>();
  /** The state of the history that the positions of the copies refer to. */
  #version = '';
  readonly #ownHistory: readonly string[] | undefined;

  constructor(ownHistory?: readonly string[]) {
    this.#ownHistory = ownHistory;
  }

  get #entries(): readonly string[] {
    return this.#ownHistory ?? history.lines;
  }

  /** The position of the new line, which comes after every entry. */
  get last(): number {
    return this.#entries.length;
  }

  get position(): number {
    return Math.min(this.#entry ?? Infinity, this.last);
  }

  startNewLine(): void {
    this.#copies.delete(this.#entry ?? -1);
    this.#entry = undefined;
    this.line = this.#newLine = new EditedText();
  }

  textAt(position: number): string {
    return this.#copyAt(position)?.text ?? this.#entries[position] ?? '';
  }

  /** Recalls the line at a position. Returns false if there is none. */
  goTo(position: number): boolean {
    if (position < 0 || position > this.last) return false;
    this.line = this.#copyAt(position) ?? new EditedText(this.#entries[position]);
    this.line.point = this.line.text.length;
    this.#entry = position === this.last ? undefined : position;
    if (this.#entry !== undefined) this.#copies.set(position, this.line);
    return true;
  }

  #copyAt(position: number): EditedText | undefined {
    const version = `${history.revision} ${history.dropped}`;
    if (this.#version !== version) this.#copies.clear();
    this.#version = version;
    return position === this.last ? this.#newLine : this.#copies.get(position);
  }
}
