// The usual painter. It counts cells, writes only what has changed, and lets the terminal wrap.
import { characterEnd, sharedLength } from '../../../screen/characters';
import { CLEAR_BELOW, moveDown, moveRight } from '../../../screen/display';
import { layOut } from '../../../screen/layout';
import { endOfFullRow, type Painter } from './painter';

export class CellPainter implements Painter {
  readonly #start: number;
  readonly #columns: number;
  #text = '';
  #end: number;
  #cursor: number;

  constructor(start: number, columns: number) {
    this.#start = this.#end = this.#cursor = start;
    this.#columns = columns;
  }

  paint(text: string, point: number): string {
    const change = text === this.#text ? '' : this.#showText(text);
    return change + this.#moveTo(this.#placeOfCursor(point));
  }

  erase(): string {
    return `${this.#moveTo(this.#cursor % this.#columns)}\r${CLEAR_BELOW}`;
  }

  leave(): string {
    const hasWrapped = this.#end > 0 && this.#end % this.#columns === 0;
    return this.#moveTo(this.#end) + (hasWrapped ? '' : '\n');
  }

  #showText(text: string): string {
    const kept = sharedLength(this.#text, text);
    const from = this.#placeOf(kept);
    const { output, end } = layOut(text.slice(kept), from, this.#columns);
    const written = this.#moveTo(from) + output + endOfFullRow(from, end, this.#columns);
    const hasShrunk = end < this.#end;
    this.#text = text;
    this.#end = this.#cursor = end;
    return hasShrunk ? written + CLEAR_BELOW : written;
  }

  #placeOf(index: number): number {
    if (index === this.#text.length) return this.#end;
    return layOut(this.#text.slice(0, index), this.#start, this.#columns).end;
  }

  /** On a wide character that did not fit its row, the cursor follows it to the next. */
  #placeOfCursor(point: number): number {
    const place = this.#placeOf(point);
    const character = this.#text.slice(point, characterEnd(this.#text, point));
    const isPadded = layOut(character, place, this.#columns).output === ` ${character}`;
    return isPadded ? place + 1 : place;
  }

  /** Moves are relative, which keeps one row right even after a label that we did not see. */
  #moveTo(place: number): string {
    const [from, columns] = [this.#cursor, this.#columns];
    this.#cursor = place;
    return (
      moveDown(Math.floor(place / columns) - Math.floor(from / columns)) +
      moveRight((place % columns) - (from % columns))
    );
  }
}
