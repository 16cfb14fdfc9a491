// The painter for text whose width terminals disagree about: 👩‍🌾 takes two cells in one and four
// in another. It never counts its way along a row. It breaks rows itself, at the widest that any
// terminal needs, and reaches the cursor by writing the row again up to it.
import { CLEAR_BELOW, moveDown } from '../../../screen/display';
import { endOfPrinted, type Layout, layOut, onOneRow } from '../../../screen/layout';
import type { Painter } from './painter';

/** Emoji, flags, what joins or selects them, and the vowel signs of Indic scripts. */
const DISPUTED = /[\p{Emoji_Presentation}\p{Mc}]|\u200d|\ufe0f/u;
/**
 * A run of plain ASCII, or else what a terminal may draw as one glyph: a flag, or a code point with
 * all that attaches to it.
 */
const PIECE = /([ -~]+)(?=[ -~])|\p{RI}{2}|[^](?:\u200d[^\0-\x7f]?|[\p{M}\p{Emoji_Modifier}])*/gu;
/** Each of these may take a cell more than its East Asian width says. */
const WIDENS = /\ufe0f|\p{RI}/gu;

/** A prompt's width matters only once the line may reach the end of its row. */
export function hasDisputedWidth(prompt: string, text: string, columns: number): boolean {
  if (DISPUTED.test(text)) return true;
  return DISPUTED.test(prompt) && endOfPrinted(prompt, columns) + 2 * text.length >= columns - 1;
}

function extraCells(text: string): number {
  return text.match(WIDENS)?.length ?? 0;
}

interface Cursor {
  row: number;
  /** The text between the start of the row and the cursor. */
  before: string;
}

export class RowPainter implements Painter {
  readonly #columns: number;
  readonly #prompt: string;
  /** The rows that the prompt fills, and the cells that it takes of the next. */
  readonly #promptRows: number;
  readonly #promptCells: number;
  readonly #glyphs = new Map<string, Layout>();
  /** The text on each row. The first shares its row with the end of the prompt. */
  #rows = [''];
  #cursor: Cursor = { row: 0, before: '' };

  constructor(start: number, columns: number, prompt: string) {
    this.#columns = columns;
    this.#prompt = prompt;
    this.#promptRows = Math.floor(start / columns);
    this.#promptCells = (start % columns) + extraCells(prompt);
  }

  paint(text: string, point: number): string {
    const { rows, cursor } = this.#breakIntoRows(text, point);
    let first = rows.findIndex((row, at) => row !== this.#rows[at]);
    if (first < 0 && rows.length < this.#rows.length) first = rows.length - 1;
    let output = '';
    if (first >= 0) {
      // A row that is not on the screen yet is reached from the one above it.
      first = Math.min(first, this.#rows.length - 1);
      output = this.#goToStartOf(first) + CLEAR_BELOW + rows.slice(first).join('\r\n');
      this.#rows = rows;
      this.#cursor = { row: rows.length - 1, before: rows.at(-1) ?? '' };
    }
    if (cursor.row !== this.#cursor.row || cursor.before !== this.#cursor.before) {
      output += this.#goToStartOf(cursor.row) + cursor.before;
      this.#cursor = cursor;
    }
    return output;
  }

  erase(): string {
    return `${moveDown(-this.#cursor.row - this.#promptRows)}\r${CLEAR_BELOW}`;
  }

  leave(): string {
    const last = this.#rows.length - 1;
    const hasWrapped = last > 0 && this.#rows[last] === '';
    return moveDown(last - this.#cursor.row) + (hasWrapped ? '\r' : '\n');
  }

  #goToStartOf(row: number): string {
    if (row > 0) return `${moveDown(row - this.#cursor.row)}\r`;
    return `${moveDown(-this.#cursor.row - this.#promptRows)}\r${this.#prompt}`;
  }

  /** How a glyph is written after so many cells of a row, and the most cells that it can take. */
  #measure(glyph: string, cells: number): Layout {
    if (glyph === '\t' || glyph === '\n') {
      const { output, end } = layOut(glyph, cells, this.#columns);
      // A line end takes the rest of its row, and `paint` writes the break after each row.
      return { output: glyph === '\n' ? '' : output, end: end - cells };
    }
    let layout = this.#glyphs.get(glyph);
    if (!layout) {
      layout = onOneRow(glyph);
      layout.end += extraCells(glyph);
      this.#glyphs.set(glyph, layout);
    }
    return layout;
  }

  #breakIntoRows(text: string, point: number): { rows: string[]; cursor: Cursor } {
    const rows: string[] = [];
    let row = '';
    let cells = this.#promptCells;
    let cursor: Cursor | undefined;
    const endRow = (): void => {
      rows.push(row);
      [row, cells] = ['', 0];
    };
    const add = (output: string, width: number): void => {
      row += output;
      cells += width;
      if (cells >= this.#columns) endRow();
    };
    for (const { 0: piece, 1: run, index } of text.matchAll(PIECE)) {
      for (let at = 0; run && at < run.length;) {
        const part = run.slice(at, at + Math.max(1, this.#columns - cells));
        const offset = point - index - at;
        if (offset < part.length)
          cursor ??= { row: rows.length, before: row + part.slice(0, offset) };
        add(part, part.length);
        at += part.length;
      }
      if (run) continue;
      const { output, end: width } = this.#measure(piece, cells);
      if (cells + width > this.#columns) endRow();
      if (index + piece.length > point) cursor ??= { row: rows.length, before: row };
      add(output, width);
    }
    cursor ??= { row: rows.length, before: row };
    return { rows: [...rows, row], cursor };
  }
}
