// Colours, plain tables and the progress count for the command's output.
import { stripVTControlCharacters } from 'node:util';

const COLOURS = { bold: 1, dim: 2, red: 31, green: 32, yellow: 33, magenta: 35, cyan: 36 };
type Colour = keyof typeof COLOURS;

/** Each of these words has the same colour wherever it is a table's cell. */
const WORDS = new Map<string, Colour>([
  ['stdout', 'cyan'],
  ['stderr', 'yellow'],
  ['terminal', 'magenta'],
  ['ok', 'green'],
  ['failed', 'red'],
  ['hung', 'red'],
  ['unread', 'red'],
  ['any', 'dim'],
]);

const canDraw = (stream: NodeJS.WriteStream): boolean =>
  stream.isTTY && process.env.TERM !== 'dumb';

export function paint(colour: Colour | undefined, text: string): string {
  const isColoured = colour && canDraw(process.stdout) && !process.env.NO_COLOR;
  return isColoured ? `\x1b[${COLOURS[colour]}m${text}\x1b[0m` : text;
}

export const paintWord = (word: string): string => paint(WORDS.get(word), word);

export function shorten(text: string, width: number): string {
  const half = Math.floor(width / 2) - 1;
  return text.length <= width ? text : `${text.slice(0, half)}…${text.slice(-half)}`;
}

export function table(header: string[], rows: string[][]): string {
  const lines = [
    header.map((cell) => paint('bold', cell)),
    ...rows.map((row) => row.map(paintWord)),
  ];
  const widthOf = (cell = ''): number => stripVTControlCharacters(cell).length;
  const widths = header.map((_, at) => Math.max(...lines.map((line) => widthOf(line[at]))));
  const pad = (cell: string, at: number): string => cell + ' '.repeat(widths[at]! - widthOf(cell));
  return lines.map((line) => line.map(pad).join('  ').trimEnd()).join('\n');
}

const LOG_INTERVAL = 10_000;

/** Shows a count on stderr: in place on a terminal, and now and then in a log. */
export function progress(total: number): () => void {
  let done = 0;
  let lastLogged = Date.now();
  return () => {
    const text = `Ran ${++done} of ${total}`;
    if (canDraw(process.stderr)) {
      process.stderr.write(`\r\x1b[K${done < total ? text : ''}`);
    } else if (Date.now() - lastLogged >= LOG_INTERVAL) {
      lastLogged = Date.now();
      console.error(text);
    }
  };
}
