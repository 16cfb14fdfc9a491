// Folds wirings that behave alike into one line of a table.
import { STREAM_KINDS } from '../testing/launch/options';
import type { Wiring } from '../testing/matrix/wirings';
import { type Layout, PLAIN_TEXT } from './layout';

export interface Line extends Omit<Wiring, 'terminal'> {
  /**
   * Whether there was a controlling terminal. A row of format 1 always had one, and does not say.
   */
  terminal?: boolean;
  editor: boolean | null;
  cells: string[];
}

/** Routing looks at the streams in this order, so folding in it gives the fewest lines. */
const KEYS = ['stdin', 'stdout', 'editor', 'stderr'] as const;

function label(values: unknown[]): string {
  if (values[0] === null) return '';
  if (typeof values[0] === 'boolean') return values.length > 1 ? 'any' : values[0] ? 'on' : 'off';
  return values.length === STREAM_KINDS.length ? 'any' : values.join(',');
}

/** Values of the first key share their lines if everything beneath them is the same. */
function fold(lines: Line[], [key, ...rest]: readonly (typeof KEYS)[number][]): string[][] {
  if (!key) return [lines[0]!.cells];
  const groups = new Map<string, { values: unknown[]; beneath: string[][] }>();
  for (const value of [...STREAM_KINDS, false, true, null]) {
    const matching = lines.filter((line) => line[key] === value);
    if (matching.length === 0) continue;
    const beneath = fold(matching, rest);
    const shape = JSON.stringify([value === null, beneath]);
    groups.set(shape, { values: [...(groups.get(shape)?.values ?? []), value], beneath });
  }
  return [...groups.values()].flatMap(({ values, beneath }) =>
    beneath.map((cells) => [label(values), ...cells]),
  );
}

/** The wirings without a controlling terminal follow the others, and a column tells them apart. */
export function foldedTable(header: string[], lines: Line[], layout: Layout = PLAIN_TEXT): string {
  const hasEditor = lines.some((line) => line.editor !== null);
  const withTerminal = lines.filter((line) => line.terminal !== false);
  const without = lines.filter((line) => line.terminal === false);
  const arrange = (
    terminal: string,
    [stdin, stdout, editor, stderr, ...cells]: readonly string[],
  ): string[] => [
    ...(without.length > 0 ? [terminal] : []),
    stdin!,
    stdout!,
    stderr!,
    ...(hasEditor ? [editor!] : []),
    ...cells,
  ];
  return layout.table(arrange('/dev/tty', [...KEYS, ...header]), [
    ...fold(withTerminal, KEYS).map((cells) => arrange('yes', cells)),
    ...fold(without, KEYS).map((cells) => arrange('no', cells)),
  ]);
}
