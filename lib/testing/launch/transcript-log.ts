// Copies the transcript to the stream of the `log` option, piece by piece.
import { UNFINISHED_WRITTEN_SEQUENCE } from '../../text/control-sequences';
import { withoutEscapes, withPlainLineEnds } from './escapes';
import type { LaunchOptions, OutputPlace } from './types';

type Stream = NonNullable<LaunchOptions['log']> & { writable?: boolean };

const UNFINISHED_ON_TERMINAL = new RegExp(String.raw`${UNFINISHED_WRITTEN_SEQUENCE}|\r{1,2}$`);
const UNFINISHED_ELSEWHERE = new RegExp(UNFINISHED_WRITTEN_SEQUENCE);

export class TranscriptLog {
  readonly #stream: Stream;
  /** For each place, the start of an escape sequence or a line end whose rest is still to come. */
  readonly #unfinished = new Map<OutputPlace, string>();

  constructor(stream: Stream) {
    this.#stream = stream;
  }

  add(place: OutputPlace, text: string, isTerminal: boolean): void {
    const all = (this.#unfinished.get(place) ?? '') + text;
    const end = (isTerminal ? UNFINISHED_ON_TERMINAL : UNFINISHED_ELSEWHERE).exec(all)?.index;
    const finished = all.slice(0, end);
    this.#unfinished.set(place, all.slice(finished.length));
    this.#write(isTerminal ? withPlainLineEnds(finished) : finished);
  }

  /** Writes what was held back, once the program has ended. */
  finish(): void {
    for (const text of this.#unfinished.values()) this.#write(text);
    this.#unfinished.clear();
  }

  #write(text: string): void {
    const readable = withoutEscapes(text);
    // A test may close its log while the program still runs, and a write would then be an error.
    if (readable && this.#stream.writable !== false) this.#stream.write(readable);
  }
}
