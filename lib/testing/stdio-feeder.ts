// Types stdioMgr's text into process.stdin. Readline drops a line that comes between two questions,
// so each line is held back until something is waiting for it.
import type { Interface } from 'node:readline';
import { Readable } from 'node:stream';
import { EOFError } from '../errors';
import { hasPendingQuestion, type StdinStandIn } from './capture/stdin';
import { timers } from '../os/time';
import type { EchoingStdin } from './stdio-files';

/** Inquirer still listens for a turn of the event loop after it has taken an answer. */
const TURNS_BETWEEN_LINES = 3;

export class StdinFeeder implements StdinStandIn {
  readonly stream: Readable;
  /** Reports a question that can never be answered. */
  onUnanswered: (error: EOFError) => void = (error) => {
    throw error;
  };
  readonly #text: EchoingStdin;
  /** Each open interface, and whether a line has been typed since it was made. */
  readonly #readers = new Map<Interface, boolean>();
  #turnsLeft = 0;
  #hasEnded = false;

  constructor(text: EchoingStdin) {
    this.#text = text;
    text.onAppend = this.#feedSoon;
    const stream = new Readable({ read: this.#feedSoon });
    // It is no terminal, but code that assumes one should not crash.
    this.stream = Object.assign(stream, { setRawMode: () => stream });
    stream.on('resume', this.#feedSoon).on('newListener', this.#feedSoon);
  }

  noteInterface(reader: Interface): void {
    if (!this.#readers.has(reader)) this.#readers.set(reader, false);
    this.#feedSoon();
  }

  readonly #feedSoon = (): void => {
    const countDown = (): void => {
      if (--this.#turnsLeft > 0) timers.setImmediate(countDown);
      else if (!this.#text.closed) this.#feed();
    };
    if (this.#turnsLeft === 0) timers.setImmediate(countDown);
    this.#turnsLeft = TURNS_BETWEEN_LINES;
  };

  #feed(): void {
    const { stream } = this;
    for (const reader of this.#readers.keys()) {
      if (Reflect.get(reader, 'closed')) this.#readers.delete(reader);
    }
    const readers = [...this.#readers.keys()];
    const asking = readers.find(hasPendingQuestion);
    const editors = readers.filter(({ terminal }) => terminal);
    const readsKeys = stream.listenerCount('keypress') > editors.length;
    if (!asking && !this.#isWanted(readers, readsKeys)) return;

    // Whoever reads keys shows them itself, or hides them.
    let line = this.#text.takeLine({ echo: !readsKeys && editors.length === 0 });
    if (line === '') return this.#runOut(asking, readsKeys);
    // As for input(), a last line with no line end is still an answer.
    if (asking && !/[\r\n]$/.test(line)) line += '\n';
    for (const reader of readers) this.#readers.set(reader, true);
    // An interface that was made before the scope listens to the real stream.
    if (asking && (this.#hasEnded || stream.listenerCount('data') === 0)) asking.write(line);
    else stream.push(line);
    this.#feedSoon();
  }

  #isWanted(readers: Interface[], readsKeys: boolean): boolean {
    const { stream } = this;
    if (this.#hasEnded || stream.destroyed || stream.readableLength > 0) return false;
    if (!stream.readableFlowing) return stream.listenerCount('readable') > 0;
    if (readers.length === 0 || readsKeys) return true;
    if (readers.some((reader) => reader.listenerCount('line') > 0)) return true;
    for (const reader of readers) {
      reader.off('newListener', this.#feedSoon).once('newListener', this.#feedSoon);
    }
    return false;
  }

  /** Readline and inquirer never settle a question whose input has ended, so this reports it. */
  #runOut(asking: Interface | undefined, readsKeys: boolean): void {
    // Readline has one listener of its own.
    const handlesEnd = !this.#hasEnded && (asking?.listenerCount('close') ?? 0) > 1;
    // A reader of keys that has had a line may be checking it still.
    const isStuck = readsKeys ? [...this.#readers.values()].includes(false) : asking && !handlesEnd;
    if (isStuck) {
      this.onUnanswered(
        new EOFError("a question on process.stdin came after stdioMgr's last line"),
      );
    } else if (!readsKeys) {
      this.#hasEnded = true;
      this.stream.push(null);
    }
  }
}
