// What a person would see. Output waits in a queue until something depends on the screen, since
// drawing it is the slowest part of a test that never looks there.
import type { ScreenView } from './child';
import { type Emulator, openEmulator, type Size } from './emulator';
import { lastQuery } from './queries';

interface Connections {
  /** Sends the reply to a query to the program. Without it, queries go unanswered. */
  answer: ((reply: Buffer) => void) | undefined;
  /** Takes the emulator's place where the platform keeps a screen of its own. */
  readFromPlatform?: (() => ScreenView) | undefined;
}

/** This much output is kept, in case a query arrives in two pieces. */
const LONGEST_QUERY = 64;

export class Screen {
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

  /** Whether the program has asked for the other form of the arrow keys, as curses and less do. */
  get hasApplicationKeys(): boolean {
    return this.#draw().modes.applicationCursorKeysMode;
  }

  write(text: string): void {
    this.#queue.push(text);
    this.backlog += text.length;
    const recent = this.#latest + text;
    const query = lastQuery(recent, this.#latest.length);
    this.#latest = recent.slice(-LONGEST_QUERY);
    if (!query) return;
    const { answer } = this.#connections;
    if (answer) this.#answerQueries(answer);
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
    const emulator = this.#draw();
    const { active } = emulator.buffer;
    return {
      rows: Array.from({ length: emulator.rows }, (_, row) =>
        active.getLine(active.baseY + row)!.translateToString(true, 0, emulator.cols),
      ),
      // After a full row, the emulator counts the cursor as past the edge. A person sees it on it.
      cursor: { row: active.cursorY, column: Math.min(active.cursorX, emulator.cols - 1) },
    };
  }

  #answerQueries(answer: (reply: Buffer) => void): void {
    let replies = '';
    const listener = this.#open().onData((reply) => (replies += reply));
    this.#draw();
    listener.dispose();
    if (replies) answer(Buffer.from(replies));
  }

  #open(): Emulator {
    return (this.#emulator ??= openEmulator(this.#firstSize));
  }

  /** Brings the emulator up to date. */
  #draw(): Emulator {
    const emulator = this.#open();
    for (const next of this.#queue.splice(0)) {
      if (typeof next === 'string') emulator._core.writeSync(next);
      else emulator.resize(next.columns, next.rows);
    }
    this.backlog = 0;
    return emulator;
  }
}
