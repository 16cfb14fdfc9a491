// Turns what appears on a Windows screen buffer back into a stream of text.
import { addon } from '../../os/addon';

/** See native/win/console_host.h. */
const UNWRITTEN = '\u2800';
const LAST_ROW = 8999;

function textOf(row: string): string {
  // A row that is written to its end has wrapped, unless it was only erased with spaces.
  if (!row.endsWith(UNWRITTEN) && !row.endsWith('    ')) return row;
  return `${row.replace(/\u2800+$| +$/, '')}\n`;
}

export class ConsoleScreen {
  readonly fd: number;
  #row = 0;
  /** What has been reported of that row. */
  #shown = '';

  constructor(columns: number, rows: number, isActive: boolean) {
    this.fd = addon.consoleHost.openScreen(columns, rows, isActive);
    if (this.fd < 0) throw new Error(`no screen buffer: ${addon.describeError(-this.fd)}`);
  }

  /** The text that is new. A row that was drawn again comes again, after a `\r`. */
  read(): string {
    const rows = addon.consoleHost.readRows(this.fd, this.#row);
    const last = rows.pop();
    if (last === undefined) return '';
    const text = (rows.map(textOf).join('') + last).replaceAll(UNWRITTEN, ' ');
    // The cursor went back, as it does between the \r and the \n of a line end.
    if (rows.length === 0 && this.#shown.startsWith(text)) return '';
    const added = text.startsWith(this.#shown) ? text.slice(this.#shown.length) : `\r${text}`;
    const wasFull = this.#row === LAST_ROW;
    this.#row += rows.length;
    this.#shown = last.replaceAll(UNWRITTEN, ' ');
    if (this.#row < LAST_ROW || wasFull) return added;
    return `${added}\n[the console is full and has lost output: use 'pipe' or 'file']\n`;
  }
}
