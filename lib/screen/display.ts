// The terminal that an editor draws on, and the sequences that move its cursor.
import { addon } from '../os/addon';
import { toBytes } from '../text/utf8';
import type { TerminalEncoding } from './terminal-encoding';

const USUAL_COLUMNS = 80;

export const CLEAR_BELOW = '\x1b[J';

function motion(count: number, back: string, forward: string): string {
  return count === 0 ? '' : `\x1b[${Math.abs(count)}${count < 0 ? back : forward}`;
}

/** A negative count moves up. */
export function moveDown(rows: number): string {
  return motion(rows, 'A', 'B');
}

/** A negative count moves left. */
export function moveRight(columns: number): string {
  return motion(columns, 'D', 'C');
}

/** Empties the cursor's row with no escape sequence. */
export function blankRow(columns: number): string {
  return `\r${' '.repeat(columns - 1)}\r`;
}

export class Display {
  /** A dumb terminal takes no escape sequences. */
  readonly isDumb = process.env.TERM === 'dumb';
  readonly #fd: number;
  readonly #encoding: TerminalEncoding;

  constructor(fd: number, encoding: TerminalEncoding) {
    this.#fd = fd;
    this.#encoding = encoding;
  }

  get columns(): number {
    return addon.columns(this.#fd) || USUAL_COLUMNS;
  }

  /** Writes text, which may be given as UTF-8 bytes, in the terminal's encoding. */
  write(output: string | Buffer): void {
    if (output.length === 0) return;
    const bytes = typeof output === 'string' ? toBytes(output) : output;
    addon.write(this.#fd, this.#encoding.fromUtf8(bytes));
  }
}
