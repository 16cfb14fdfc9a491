// What a person would see. Output waits in a queue until the screen is asked for, so a test that
// never asks needs no terminal emulator.
import type { Terminal } from '@xterm/headless';

type Size = { columns: number; rows: number };

/** `write` works from a timer, which a test's fake timers would stop and a report cannot wait for. */
type Emulator = Terminal & { _core: { writeSync(text: string): void } };

/** Sets or resets private modes. Mode 1 changes what the arrow keys send. */
const MODE_CHANGE = /\x1b\[\?([\d;]+)([hl])/g;
const LONGEST_MODE_CHANGE = 64;

let xterm: typeof import('@xterm/headless') | { cause: unknown } | undefined;

/** Tries once, and never throws. */
export function loadEmulator(): NonNullable<typeof xterm> {
  try {
    return (xterm ??= require('@xterm/headless') as typeof import('@xterm/headless'));
  } catch (cause) {
    return (xterm = { cause });
  }
}

function openEmulator({ columns, rows }: Size): Emulator {
  const loaded = loadEmulator();
  if ('cause' in loaded) {
    const advice = 'npm install --save-dev @xterm/headless';
    throw new Error(`the screen needs a terminal emulator: ${advice}`, loaded);
  }
  const options = { cols: columns, rows, allowProposedApi: true, logLevel: 'off' } as const;
  return new loaded.Terminal(options) as Emulator;
}

export class Screen {
  /** Whether the program has asked for the other form of the arrow keys, as curses and less do. */
  hasApplicationKeys = false;
  /** The characters that the emulator has not been given yet. */
  backlog = 0;
  readonly #firstSize: Size;
  readonly #readFromPlatform: (() => string[]) | undefined;
  readonly #queue: (string | Size)[] = [];
  #emulator: Emulator | undefined;
  #latest = '';

  constructor(size: Size, readFromPlatform?: () => string[]) {
    this.#firstSize = size;
    this.#readFromPlatform = readFromPlatform;
  }

  write(text: string): void {
    this.#queue.push(text);
    this.backlog += text.length;
    const recent = this.#latest + text;
    for (const [, modes, action] of recent.matchAll(MODE_CHANGE)) {
      if (modes!.split(';').includes('1')) this.hasApplicationKeys = action === 'h';
    }
    this.#latest = recent.slice(-LONGEST_MODE_CHANGE);
  }

  resize(size: Size): void {
    this.#queue.push(size);
  }

  read(): string {
    const rows = this.#readFromPlatform?.() ?? this.#emulate();
    return rows
      .map((row) => row.trimEnd())
      .join('\n')
      .trimEnd();
  }

  #emulate(): string[] {
    const emulator = (this.#emulator ??= openEmulator(this.#firstSize));
    for (const next of this.#queue.splice(0)) {
      if (typeof next === 'string') emulator._core.writeSync(next);
      else emulator.resize(next.columns, next.rows);
    }
    this.backlog = 0;
    const { active } = emulator.buffer;
    return Array.from({ length: emulator.rows }, (_, row) =>
      active.getLine(active.baseY + row)!.translateToString(true, 0, emulator.cols),
    );
  }
}
