// What a person would see. Output waits in a queue until the screen is asked for, or until a query
// has to be answered, so a test that needs neither needs no terminal emulator.
import type { Terminal } from '@xterm/headless';
import type { ScreenView } from './child';
import { lastQuery } from './queries';

type Size = { columns: number; rows: number };

/**
 * `write` works from a timer, which a test's fake timers would stop and a report cannot wait for.
 */
type Emulator = Terminal & { _core: { writeSync(text: string): void } };

interface Connections {
  /** Sends the reply to a query to the program. */
  answer: (reply: Buffer) => void;
  /** Is asked at each query whether to answer it. */
  canAnswer: () => boolean;
  /** Takes the emulator's place where the platform keeps a screen of its own. */
  readFromPlatform?: (() => ScreenView) | undefined;
}

/** Sets or resets private modes. Mode 1 changes what the arrow keys send. */
const MODE_CHANGE = /\x1b\[\?([\d;]+)([hl])/g;
/** This much output is kept, in case a query or a change of mode arrives in two pieces. */
const LONGEST_SEQUENCE = 64;

let xterm: typeof import('@xterm/headless') | { cause: unknown } | undefined;

/** Tries to load the emulator once, and never throws. */
export function loadEmulator(): NonNullable<typeof xterm> {
  try {
    return (xterm ??= require('@xterm/headless') as typeof import('@xterm/headless'));
  } catch (cause) {
    return (xterm = { cause });
  }
}

export const hasEmulator = (): boolean => !('cause' in loadEmulator());

/** Returns the emulator's package, or throws an error that says how to install it for `user`. */
export function requireEmulator(user: string): typeof import('@xterm/headless') {
  const loaded = loadEmulator();
  if (!('cause' in loaded)) return loaded;
  const advice = 'npm install --save-dev @xterm/headless';
  throw new Error(`${user} needs a terminal emulator: ${advice}`, loaded);
}

export class Screen {
  /** Whether the program has asked for the other form of the arrow keys, as curses and less do. */
  hasApplicationKeys = false;
  /** The characters that the emulator has not been given yet. */
  backlog = 0;
  /** What the program last asked its terminal for, if it got no answer. */
  unansweredQuery: string | undefined;
  readonly #firstSize: Size;
  readonly #connections: Connections;
  readonly #queue: (string | Size)[] = [];
  #emulator: Emulator | undefined;
  #latest = '';

  constructor(size: Size, connections: Connections) {
    this.#firstSize = size;
    this.#connections = connections;
  }

  write(text: string): void {
    this.#queue.push(text);
    this.backlog += text.length;
    const recent = this.#latest + text;
    for (const [, modes, action] of recent.matchAll(MODE_CHANGE)) {
      if (modes!.split(';').includes('1')) this.hasApplicationKeys = action === 'h';
    }
    const query = lastQuery(recent, this.#latest.length);
    this.#latest = recent.slice(-LONGEST_SEQUENCE);
    if (!query) return;
    if (this.#connections.canAnswer()) this.#answerQueries();
    else this.unansweredQuery = query;
  }

  resize(size: Size): void {
    this.#queue.push(size);
  }

  /** Forgets the oldest output that has not been drawn, down to about `length` characters. */
  trimBacklog(length: number): void {
    while (this.backlog > length && typeof this.#queue[0] === 'string') {
      this.backlog -= (this.#queue.shift() as string).length;
    }
  }

  read(): string {
    return this.#view()
      .rows.map((row) => row.trimEnd())
      .join('\n')
      .trimEnd();
  }

  cursor(): ScreenView['cursor'] {
    return { ...this.#view().cursor };
  }

  #view(): ScreenView {
    if (this.#connections.readFromPlatform) return this.#connections.readFromPlatform();
    const emulator = this.#openEmulator();
    this.#drawBacklog(emulator);
    const { active } = emulator.buffer;
    return {
      rows: Array.from({ length: emulator.rows }, (_, row) =>
        active.getLine(active.baseY + row)!.translateToString(true, 0, emulator.cols),
      ),
      // After a full row, the emulator counts the cursor as past the edge. A person sees it on it.
      cursor: { row: active.cursorY, column: Math.min(active.cursorX, emulator.cols - 1) },
    };
  }

  #answerQueries(): void {
    const emulator = this.#openEmulator();
    let replies = '';
    const listener = emulator.onData((reply) => (replies += reply));
    this.#drawBacklog(emulator);
    listener.dispose();
    if (replies) this.#connections.answer(Buffer.from(replies));
  }

  #openEmulator(): Emulator {
    this.#emulator ??= new (requireEmulator('the screen').Terminal)({
      cols: this.#firstSize.columns,
      rows: this.#firstSize.rows,
      allowProposedApi: true,
      logLevel: 'off',
      windowOptions: { getWinSizeChars: true },
    }) as Emulator;
    return this.#emulator;
  }

  #drawBacklog(emulator: Emulator): void {
    for (const next of this.#queue.splice(0)) {
      if (typeof next === 'string') emulator._core.writeSync(next);
      else emulator.resize(next.columns, next.rows);
    }
    this.backlog = 0;
  }
}
