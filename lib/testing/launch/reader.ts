// Reads a stream of output as a person does. Escape sequences are not text, but on a terminal the
// cursor's moves shape the text: a jump past the end of a line leaves spaces, text on another row
// starts after a \n, and text that is drawn over its own row starts after a \r.
import { widthOf } from '../../screen/characters';
import { WRITTEN_SEQUENCE } from '../../text/control-sequences';

/** A run of plain text, which is the same in both forms, or else one sequence and what it draws. */
export interface Span {
  written: string;
  read: string;
}

interface Position {
  row: number;
  column: number;
}

const SEQUENCE = new RegExp(`(${WRITTEN_SEQUENCE})`);
const SEQUENCE_OR_RETURN = new RegExp(`(${WRITTEN_SEQUENCE}|\r)`);
const CURSOR_MOVE = /^\x1b\[(\d*)(?:;(\d*))?([A-Hdf`])$/;
const SAVES_CURSOR = ['\x1b7', '\x1b[s'];
const RESTORES_CURSOR = ['\x1b8', '\x1b[u'];
const TAB_WIDTH = 8;
/** A stream may start on any row, so its first row gets a number that no jump will name. */
const START = { row: 2 ** 24, column: 0 };

function destinationOf(sequence: string, { row, column }: Position): Position | undefined {
  if (sequence === '\r') return { row, column: 0 };
  const [, first, second, letter] = CURSOR_MOVE.exec(sequence) ?? [];
  const count = Number(first) || 1;
  switch (letter) {
    case 'A':
      return { row: row - count, column };
    case 'B':
      return { row: row + count, column };
    case 'C':
      return { row, column: column + count };
    case 'D':
      return { row, column: Math.max(column - count, 0) };
    case 'E':
      return { row: row + count, column: 0 };
    case 'F':
      return { row: row - count, column: 0 };
    case 'G':
    case '`':
      return { row, column: count - 1 };
    case 'd':
      return { row: count - 1, column };
    case 'H':
    case 'f':
      return { row: count - 1, column: (Number(second) || 1) - 1 };
    default:
      return undefined;
  }
}

function columnAfter(line: string, start: number): number {
  let column = start;
  for (const character of line) {
    if (character === '\t') column += TAB_WIDTH - (column % TAB_WIDTH);
    else if (character === '\b') column = Math.max(column - 1, 0);
    else if (character >= ' ') column += widthOf(character.codePointAt(0)!);
  }
  return column;
}

export class Reader {
  /** The width of the terminal. It is undefined for a pipe or a file, which has no cursor. */
  columns: number | undefined;
  #cursor: Position = START;
  #savedCursor: Position = START;
  /** Where the text that has been read so far ends. */
  #textEnd: Position = START;

  constructor(columns: number | undefined) {
    this.columns = columns;
  }

  copy(): Reader {
    const copy = new Reader(this.columns);
    copy.#cursor = this.#cursor;
    copy.#savedCursor = this.#savedCursor;
    copy.#textEnd = this.#textEnd;
    return copy;
  }

  /** Takes the next output, in which a line ends with \n alone and every sequence is whole. */
  read(written: string): Span[] {
    const { columns } = this;
    const spans: Span[] = [];
    for (const [at, part] of written.split(columns ? SEQUENCE_OR_RETURN : SEQUENCE).entries()) {
      if (at % 2) spans.push({ written: part, read: columns ? this.#obey(part, columns) : '' });
      else if (part) {
        const gap = columns && this.#draw(part, columns);
        if (gap) spans.push({ written: '', read: gap });
        spans.push({ written: part, read: part });
      }
    }
    return spans;
  }

  /** Returns the spaces that the sequence adds at once, since a prompt may end with such a move. */
  #obey(sequence: string, columns: number): string {
    if (SAVES_CURSOR.includes(sequence)) this.#savedCursor = this.#cursor;
    const destination = RESTORES_CURSOR.includes(sequence)
      ? this.#savedCursor
      : destinationOf(sequence, this.#cursor);
    if (!destination) return '';
    const { row, column } = destination;
    this.#cursor = { row, column: Math.min(column, columns - 1) };
    // A move past the edge is the usual way to measure the terminal, and is not meant as text.
    if (row !== this.#textEnd.row || column <= this.#textEnd.column || column >= columns) return '';
    const spaces = this.#gap();
    this.#textEnd = this.#cursor;
    return spaces;
  }

  /** Returns what separates this text from the text before it. */
  #draw(text: string, columns: number): string {
    const gap = text.startsWith('\n') ? '' : this.#gap();
    const lines = text.split('\n');
    const width = columnAfter(lines.at(-1)!, lines.length > 1 ? 0 : this.#cursor.column);
    const wraps = Math.max(Math.ceil(width / columns) - 1, 0);
    const row = this.#cursor.row + lines.length - 1 + wraps;
    this.#textEnd = this.#cursor = { row, column: width - wraps * columns };
    return gap;
  }

  #gap(): string {
    const { row, column } = this.#cursor;
    const end = this.#textEnd;
    if (row !== end.row) return (end.column > 0 ? '\n' : '') + ' '.repeat(column);
    return column < end.column ? '\r' : ' '.repeat(column - end.column);
  }
}
