// Turns what appears on a Windows screen buffer back into a stream of text.
import type { ScreenView } from './child';

/** A cell holds this until something is written there. See native/win/console_host.h. */
const UNWRITTEN = '\u2800';
const LAST_ROW = 8999;

export interface ScreenBuffer {
  /** Where the cursor is, and which row is the first that a person would see. */
  position(): { column: number; row: number; top: number };
  /** The first `count` cells of a row. */
  readCells(row: number, count: number): string;
}

const withoutMarks = (cells: string): string => cells.replaceAll(UNWRITTEN, ' ');

/**
 * A row that is written to its end has wrapped. Spaces at the end were printed or are blank cells,
 * and that can only be guessed: a few count as printed, unless the console has blanked the row.
 */
function textOf(row: string, wasBlanked: boolean): string {
  if (row.endsWith(UNWRITTEN)) return `${withoutMarks(row.replace(/\u2800+$/, ''))}\n`;
  const hasEnded = row.endsWith(wasBlanked ? ' ' : '    ');
  return withoutMarks(hasEnded ? `${row.replace(/ +$/, '')}\n` : row);
}

export class ConsoleScreen {
  readonly #buffer: ScreenBuffer;
  readonly #columns: number;
  readonly #rows: number;
  #row = 0;
  /** What has been reported of that row. */
  #shown = '';
  /** The cells of each earlier row, as they were when it was reported. */
  readonly #reported: string[] = [];

  constructor(buffer: ScreenBuffer, columns: number, rows: number) {
    this.#buffer = buffer;
    this.#columns = columns;
    this.#rows = rows;
  }

  /** What a person would see. */
  readWindow(): ScreenView {
    const { column, row, top } = this.#buffer.position();
    return {
      rows: Array.from({ length: this.#rows }, (_, at) => withoutMarks(this.#readRow(top + at))),
      cursor: { row: row - top, column },
    };
  }

  /** Makes `read` start again at the first row of the window that has changed, as in a menu. */
  followRedraw(): void {
    const limit = Math.min(this.#row, this.#buffer.position().row);
    let first = Math.max(0, this.#row - this.#rows);
    while (first < limit && this.#readRow(first) === this.#reported[first]) first++;
    if (first === this.#row) return;
    this.#row = Math.min(first, limit);
    // No text starts with this, so the row counts as drawn again.
    this.#shown = UNWRITTEN;
  }

  /** The text that is new. A row that was drawn again comes again, after a `\r`. */
  read(): string {
    const { column, row } = this.#buffer.position();
    if (row < this.#row) return '';
    const last = withoutMarks(this.#readUpToCursor(row, column));
    const text = this.#readRowsAbove(row) + last;
    // The cursor went back, as it does between the \r and the \n of a line end.
    if (row === this.#row && this.#shown.startsWith(text)) return '';
    const added = text.startsWith(this.#shown) ? text.slice(this.#shown.length) : `\r${text}`;
    const wasFull = this.#row === LAST_ROW;
    this.#row = row;
    this.#shown = last;
    if (row < LAST_ROW || wasFull) return added;
    return `${added}\n[the console is full and has lost output: use 'pipe' or 'file']\n`;
  }

  #readRow(row: number): string {
    return this.#buffer.readCells(row, this.#columns);
  }

  #readUpToCursor(row: number, column: number): string {
    // Text that fills a row leaves the cursor on its last cell, not after it.
    const whole = column === this.#columns - 1 ? this.#readRow(row) : UNWRITTEN;
    const isFull = !whole.endsWith(UNWRITTEN) && !(whole.endsWith(' ') && row >= this.#rows);
    return isFull ? whole : this.#buffer.readCells(row, column);
  }

  #readRowsAbove(cursorRow: number): string {
    if (cursorRow === this.#row) return '';
    // With escape sequences switched on, Windows blanks each row that scrolls into view.
    const blanksNewRows = !this.#readRow(cursorRow).endsWith(UNWRITTEN);
    let text = '';
    for (let row = this.#row; row < cursorRow; row++) {
      const cells = (this.#reported[row] = this.#readRow(row));
      const line = textOf(cells, blanksNewRows && row >= this.#rows);
      // Spaces that were seen before the cursor are known to be printed.
      const lostSpaces = row === this.#row && line === `${this.#shown.trimEnd()}\n`;
      text += lostSpaces ? `${this.#shown}\n` : line;
    }
    return text;
  }
}
