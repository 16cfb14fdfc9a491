// Where text lands on the screen. A place is a count of cells from the start of the first row.
import { widthOf } from './characters';
import { withCarets, withoutInvisible } from './prompt';

const [TAB, LINE_FEED, SPACE] = [0x09, 0x0a, 0x20];
const TAB_STOP = 8;
/** Runs of spaces, by their length. */
const SPACES: string[] = [];
/** The second set of control characters, and the undecodable bytes that could pass for them. */
const UNPRINTABLE = /[\x80-\x9f]|[\udc80-\udc9f]/gu;

export interface Layout {
  /** What to write to show the text. */
  output: string;
  end: number;
}

function inOctal(character: string): string {
  return `\\${(character.charCodeAt(0) & 0xff).toString(8)}`;
}

/**
 * A real line end lets the terminal copy and rewrap the lines as lines. After a full row the
 * terminal is still on that row, so a space first takes it to the next.
 */
function lineEndAt(column: number): string {
  return `${column === 0 ? ' \r' : ''}\x1b[K\r\n`;
}

export function layOut(text: string, start: number, columns: number): Layout {
  const spelt = withCarets(text).replace(UNPRINTABLE, inOctal);
  let output = '';
  let copied = 0;
  let end = start;
  for (let at = 0; at < spelt.length;) {
    const code = spelt.codePointAt(at) ?? 0;
    const next = at + (code > 0xffff ? 2 : 1);
    const width = code < SPACE ? 0 : widthOf(code);
    const column = end % columns;
    const room = columns - column;
    // Spaces stand for a tab, and keep a wide character from straddling two rows.
    if (code < SPACE || width > room) {
      const count = code === TAB ? Math.min(room, TAB_STOP - (column % TAB_STOP)) : room;
      const filler = code === LINE_FEED ? lineEndAt(column) : (SPACES[count] ??= ' '.repeat(count));
      output += spelt.slice(copied, at) + filler;
      copied = code < SPACE ? next : at;
      end += count;
    }
    end += width;
    at = next;
  }
  return { output: output + spelt.slice(copied), end };
}

/** Lays text out on an endless row, with tabs and line ends spelt out. */
export function onOneRow(text: string): Layout {
  return layOut(text.replaceAll('\n', '^J').replaceAll('\t', '^I'), 0, Infinity);
}

/** The place where a line of a prompt, or of the program's output, ends. */
export function endOfPrinted(line: string, columns: number): number {
  return layOut(withoutInvisible(line).replace(/[\0-\x08\x0b-\x1f]/g, ''), 0, columns).end;
}

/** Lists words down columns, as GNU Readline lists matches. */
export function tabulate(words: string[], columns: number): string {
  const cells = words.map((word) => layOut(word, 0, columns));
  const width = cells.reduce((widest, { end }) => Math.max(widest, end), 0) + 2;
  const rowCount = Math.ceil(cells.length / Math.max(1, Math.floor((columns - 1) / width)));
  const rows = Array.from({ length: rowCount }, () => '');
  cells.forEach(({ output, end }, at) => (rows[at % rowCount] += output + ' '.repeat(width - end)));
  return rows.map((row) => `${row.trimEnd()}\n`).join('');
}
