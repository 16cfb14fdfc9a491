// Everything that a launched program has shown: by place, and in the order received.
import { StringDecoder } from 'node:string_decoder';
import type { Plan } from './child';
import { withoutEscapes } from './escapes';
import { type Found, Recording } from './recording';
import type { LaunchMatch, LaunchOutput, OutputPlace } from './types';

const PLACES = ['stdout', 'stderr', 'terminal'] as const;

interface Place {
  decoder: StringDecoder;
  recording: Recording;
  isTerminal: boolean;
}

/** A piece of output as it arrived. */
interface Piece {
  place: OutputPlace;
  text: string;
  /** The length of that place's recording before it. */
  offset: number;
}

export class Output {
  readonly #places: Record<OutputPlace, Place>;
  readonly #pieces: Piece[] = [];
  readonly #onTerminalText: (text: string) => void;

  constructor(plan: Plan, onTerminalText: (text: string) => void) {
    const open = (isTerminal: boolean): Place => ({
      decoder: new StringDecoder(plan.encoding),
      recording: new Recording(isTerminal),
      isTerminal,
    });
    this.#places = {
      stdout: open(plan.stdout === 'tty'),
      stderr: open(plan.stderr === 'tty'),
      terminal: open(true),
    };
    this.#onTerminalText = onTerminalText;
  }

  get byPlace(): LaunchOutput {
    const { stdout, stderr, terminal } = this.#places;
    return {
      stdout: stdout.recording.text,
      stderr: stderr.recording.text,
      echo: terminal.recording.text,
    };
  }

  get transcript(): string {
    // A sequence or a line end may be split between pieces, so those of one place are joined first.
    const runs: { place: OutputPlace; text: string }[] = [];
    for (const { place, text } of this.#pieces) {
      const last = runs.at(-1);
      if (last?.place === place) last.text += text;
      else runs.push({ place, text });
    }
    const texts = runs.map(({ place, text }) =>
      this.#places[place].isTerminal ? text.replace(/\r{1,2}\n/g, '\n') : text,
    );
    return withoutEscapes(texts.join(''));
  }

  add(place: OutputPlace, bytes: Buffer): void {
    this.#addText(place, this.#places[place].decoder.write(bytes));
  }

  /** Takes in any half character that the program left at its end. */
  finish(): void {
    for (const place of PLACES) this.#addText(place, this.#places[place].decoder.end());
  }

  /** Consumes through the pattern, as it is read or else as it was written, and says where it was. */
  consume(pattern: string | RegExp): OutputPlace | undefined {
    for (const place of PLACES) {
      const { recording } = this.#places[place];
      const found = recording.find(pattern) ?? recording.findAsWritten(pattern);
      if (!found) continue;
      recording.consumeThrough(found);
      return place;
    }
    return undefined;
  }

  /** Consumes through the match that began first. Of two that began together, the first listed. */
  consumeEarliest(patterns: readonly (string | RegExp)[]): LaunchMatch | undefined {
    const matches = PLACES.flatMap((place) =>
      patterns.flatMap((pattern, index) => {
        const found = this.#places[place].recording.find(pattern);
        return found ? [{ place, index, found }] : [];
      }),
    );
    const [first] = matches.sort((a, b) =>
      a.place === b.place
        ? a.found.start - b.found.start
        : this.#arrival(a.place, a.found) - this.#arrival(b.place, b.found),
    );
    if (!first) return undefined;
    const { index, place, found } = first;
    this.#places[place].recording.consumeThrough(found);
    return { index, place, text: found.text, groups: found.groups, before: found.before };
  }

  #arrival(place: OutputPlace, { start }: Found): number {
    return this.#pieces.findLastIndex((piece) => piece.place === place && piece.offset <= start);
  }

  #addText(place: OutputPlace, text: string): void {
    if (!text) return;
    const { recording, isTerminal } = this.#places[place];
    this.#pieces.push({ place, text, offset: recording.length });
    recording.add(text);
    if (isTerminal) this.#onTerminalText(text);
  }
}
