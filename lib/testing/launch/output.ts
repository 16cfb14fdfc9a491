// Everything that a launched program has shown: by place, and in the order received.
import { StringDecoder } from 'node:string_decoder';
import type { Plan } from './child';
import { withoutEscapes, withPlainLineEnds } from './escapes';
import { type Found, Recording } from './recording';
import type { LaunchMatch, LaunchOutput, MatchOptions, OutputPlace } from './types';

const PLACES = ['stdout', 'stderr', 'terminal'] as const;

type Source = MatchOptions['from'];
type TextListener = (place: OutputPlace, text: string, isTerminal: boolean) => void;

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
  /** For a piece on the terminal, the same length without the echo. */
  offsetWithoutEcho: number;
  isEcho: boolean;
}

export class Output {
  readonly #places: Record<OutputPlace, Place>;
  readonly #pieces: Piece[] = [];
  /** What the program itself wrote on the terminal. It is consumed in step with that place. */
  readonly #terminalWithoutEcho = new Recording(true);
  readonly #onText: TextListener;

  constructor(plan: Plan, onText: TextListener) {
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
    this.#onText = onText;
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
      this.#places[place].isTerminal ? withPlainLineEnds(text) : text,
    );
    return withoutEscapes(texts.join(''));
  }

  add(place: OutputPlace, bytes: Buffer, isEcho: boolean): void {
    this.#addText(place, this.#places[place].decoder.write(bytes), isEcho);
  }

  /** Takes in any half character that the program left at its end. */
  finish(): void {
    for (const place of PLACES) this.#addText(place, this.#places[place].decoder.end(), false);
  }

  /**
   * Consumes through the pattern, as it is read or else as it was written, and says where it was.
   */
  consume(pattern: string | RegExp, from: Source): OutputPlace | undefined {
    for (const [place, recording] of this.#recordingsOf(from)) {
      const found = recording.find(pattern) ?? recording.findAsWritten(pattern);
      if (!found) continue;
      this.#consumeThrough(recording, found);
      return place;
    }
    return undefined;
  }

  /** Consumes through the match that began first. Of two that began together, the first listed. */
  consumeEarliest(patterns: readonly (string | RegExp)[], from: Source): LaunchMatch | undefined {
    const matches = this.#recordingsOf(from).flatMap(([place, recording]) =>
      patterns.flatMap((pattern, index) => {
        const found = recording.find(pattern);
        return found ? [{ place, recording, index, found }] : [];
      }),
    );
    const arrival = ({ place, recording, found }: (typeof matches)[number]): number =>
      this.#indexOfPieceAt(place, recording, found.start);
    const [first] = matches.sort((a, b) =>
      a.place === b.place ? a.found.start - b.found.start : arrival(a) - arrival(b),
    );
    if (!first) return undefined;
    const { index, place, recording, found } = first;
    this.#consumeThrough(recording, found);
    return { index, place, text: found.text, groups: found.groups, before: found.before };
  }

  #recordingsOf(from: Source): [OutputPlace, Recording][] {
    const places = from === undefined || from === 'program' ? PLACES : [from];
    return places.map((place) => [
      place,
      from === 'program' && place === 'terminal'
        ? this.#terminalWithoutEcho
        : this.#places[place].recording,
    ]);
  }

  #indexOfPieceAt(place: OutputPlace, recording: Recording, offset: number): number {
    const isWithoutEcho = recording === this.#terminalWithoutEcho;
    return this.#pieces.findLastIndex(
      (piece) =>
        piece.place === place &&
        (isWithoutEcho
          ? !piece.isEcho && piece.offsetWithoutEcho <= offset
          : piece.offset <= offset),
    );
  }

  /** The terminal has two recordings, and a match in either consumes both. */
  #consumeThrough(recording: Recording, found: Found): void {
    recording.consumeThrough(found);
    const whole = this.#places.terminal.recording;
    if (recording !== whole && recording !== this.#terminalWithoutEcho) return;
    const { end } = found;
    const last = this.#pieces[this.#indexOfPieceAt('terminal', recording, end - 1)];
    if (!last) return;
    if (recording === whole) {
      const used = last.isEcho ? 0 : end - last.offset;
      this.#terminalWithoutEcho.consumeThrough({ end: last.offsetWithoutEcho + used });
    } else whole.consumeThrough({ end: last.offset + end - last.offsetWithoutEcho });
  }

  #addText(place: OutputPlace, text: string, isEcho: boolean): void {
    if (!text) return;
    const { recording, isTerminal } = this.#places[place];
    const offsetWithoutEcho = this.#terminalWithoutEcho.length;
    this.#pieces.push({ place, text, offset: recording.length, offsetWithoutEcho, isEcho });
    recording.add(text);
    if (place === 'terminal' && !isEcho) this.#terminalWithoutEcho.add(text);
    this.#onText(place, text, isTerminal);
  }
}
