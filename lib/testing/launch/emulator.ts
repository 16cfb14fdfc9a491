// Sets up xterm.js as the terminal that a launched program draws on.
import { Terminal } from '@xterm/headless';
import { widthOf } from '../../screen/characters';

/**
 * `write` works from a timer, which a test's fake timers would stop and a report cannot wait for.
 */
export type Emulator = Terminal & { _core: { writeSync(text: string): void } };

export interface Size {
  columns: number;
  rows: number;
}

const wcwidth = (code: number): 0 | 1 | 2 => widthOf(code) as 0 | 1 | 2;

/**
 * xterm.js keeps a character's width in bits 1 and 2. Bit 0 joins it to the cell before it, whose
 * width it then repeats.
 */
function charProperties(code: number, preceding: number): number {
  const precedingWidth = preceding & 0b110;
  return wcwidth(code) === 0 && precedingWidth ? precedingWidth | 1 : wcwidth(code) << 1;
}

export function openEmulator({ columns, rows }: Size): Emulator {
  const emulator = new Terminal({
    cols: columns,
    rows,
    allowProposedApi: true,
    logLevel: 'off',
    windowOptions: { getWinSizeChars: true },
  });
  // The built-in widths are those of Unicode 6, in which an emoji takes one column.
  emulator.unicode.register({ version: 'current', wcwidth, charProperties });
  emulator.unicode.activeVersion = 'current';
  return emulator as Emulator;
}
