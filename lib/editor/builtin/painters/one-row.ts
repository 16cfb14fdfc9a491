// The painter for a dumb terminal, which has only Backspace and Return to move with. The line
// keeps to one row, and scrolls sideways.
import { characterEnd, characterStart } from '../../../screen/characters';
import { blankRow } from '../../../screen/display';
import { onOneRow } from '../../../screen/layout';
import type { Painter } from './painter';

export class OneRowPainter implements Painter {
  readonly #columns: number;
  /** The cells after the prompt, less the last one, where writing would wrap. */
  readonly #room: number;
  /** The index of the first character in view. */
  #first = 0;
  #shown = { output: '', end: 0 };
  #cursor = 0;

  constructor(start: number, columns: number) {
    this.#columns = columns;
    this.#room = columns - 1 - (start % columns);
  }

  paint(text: string, point: number): string {
    const first = this.#first;
    // At the left edge, what Backspace would delete is out of sight.
    const isInView =
      (first === 0 || first < point) && point <= this.#reach(text, first, characterEnd, this.#room);
    if (!isInView) this.#first = this.#reach(text, point, characterStart, this.#room / 2);
    const view = onOneRow(
      text.slice(this.#first, this.#reach(text, this.#first, characterEnd, this.#room)),
    );
    const old = this.#shown;
    const isAddition = this.#cursor === old.end && view.output.startsWith(old.output);
    const written = isAddition
      ? view.output.slice(old.output.length)
      : '\b'.repeat(this.#cursor) + view.output + ' '.repeat(Math.max(0, old.end - view.end));
    this.#shown = view;
    this.#cursor = onOneRow(text.slice(this.#first, point)).end;
    return written + '\b'.repeat(Math.max(old.end, view.end) - this.#cursor);
  }

  erase(): string {
    return blankRow(this.#columns);
  }

  leave(): string {
    return '\n';
  }

  /** How far from `from` whole characters go, in one direction, within so many cells. */
  #reach(text: string, from: number, step: typeof characterEnd, cells: number): number {
    for (let at = from, used = 0; ;) {
      const next = step(text, at);
      used += onOneRow(text.substring(at, next)).end;
      if (next === at || used > cells) return at;
      at = next;
    }
  }
}
