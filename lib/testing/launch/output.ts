// Everything that a launched program has shown, and what of it a wait may still match.
//
// Separate streams are read one after another, so the order of their output is not known. What is
// known is whether it came before or after each key or paste, and those divide it into turns. A
// match consumes its own place up to its end, and the earlier turns of the other places. The rest
// of its turn stays open there until the test answers, and cannot be the reply to that answer.
import { StringDecoder } from 'node:string_decoder';
import { UNFINISHED_WRITTEN_SEQUENCE } from '../../text/control-sequences';
import type { Plan } from './child';
import { Reader } from './reader';
import { type Pattern, Recording } from './recording';
import type { LaunchMatch, LaunchOutput, MatchOptions, OutputPlace } from './types';

const PLACES = ['stdout', 'stderr', 'terminal'] as const;
const UNFINISHED_ELSEWHERE = new RegExp(UNFINISHED_WRITTEN_SEQUENCE);
const UNFINISHED_ON_TERMINAL = new RegExp(`${UNFINISHED_WRITTEN_SEQUENCE}|\r$`);

type Source = MatchOptions['from'];

interface Listeners {
  /** Gets the exact output of every terminal. */
  onDrawn(text: string): void;
  /** Gets each addition to the transcript. */
  onRead(text: string): void;
}

interface Place {
  isTerminal: boolean;
  decoder: StringDecoder;
  reader: Reader;
  recording: Recording;
  text: string;
  /** The start of an escape sequence or a line end whose rest is still to come. */
  unfinished: string;
  wasLastEcho: boolean;
  /** Whether the program's own last text has no line end yet, as a prompt has none. */
  isInMidLine: boolean;
}

const placesOf = (from: Source): readonly OutputPlace[] =>
  from === undefined || from === 'program' ? PLACES : [from];

export class Output {
  transcript = '';
  readonly #places: Record<OutputPlace, Place>;
  readonly #listeners: Listeners;
  readonly #isShared: boolean;
  #pieceCount = 0;
  #turn = 0;
  #lastMatch: { place: OutputPlace; turn: number } | undefined;

  constructor(plan: Plan, listeners: Listeners) {
    const open = (isTerminal: boolean): Place => ({
      isTerminal,
      decoder: new StringDecoder(plan.encoding),
      reader: new Reader(isTerminal ? plan.columns : undefined),
      recording: new Recording(),
      text: '',
      unfinished: '',
      wasLastEcho: false,
      isInMidLine: false,
    });
    this.#places = {
      stdout: open(plan.stdout === 'tty'),
      stderr: open(plan.stderr === 'tty'),
      terminal: open(true),
    };
    this.#listeners = listeners;
    this.#isShared = plan.sharedTerminal;
  }

  get byPlace(): LaunchOutput {
    const textOf = (name: OutputPlace): string =>
      this.#places[name].text + this.#places[name].unfinished;
    return { stdout: textOf('stdout'), stderr: textOf('stderr'), echo: textOf('terminal') };
  }

  add(name: OutputPlace, bytes: Buffer, isEcho: boolean): void {
    const place = this.#places[name];
    const added = place.decoder.write(bytes);
    if (place.isTerminal) this.#listeners.onDrawn(added);
    if (isEcho !== place.wasLastEcho) this.#record(place, place.unfinished, '');
    place.wasLastEcho = isEcho;
    const text = place.unfinished + added;
    const unfinished = (place.isTerminal ? UNFINISHED_ON_TERMINAL : UNFINISHED_ELSEWHERE).exec(
      text,
    );
    this.#record(place, text.slice(0, unfinished?.index), unfinished?.[0] ?? '');
  }

  /** Takes in any half character or half sequence that the program left at its end. */
  finish(): void {
    for (const place of Object.values(this.#places)) {
      this.#record(place, place.unfinished + place.decoder.end(), '');
    }
  }

  resize(columns: number): void {
    for (const { reader } of Object.values(this.#places)) reader.columns &&= columns;
  }

  /** This is called as the program is given input, once all its earlier output has been added. */
  startTurn(): void {
    this.#turn++;
  }

  /** This is called when the test answers, which may be some time before the keys are typed. */
  noteAnswer(): void {
    if (this.#lastMatch) this.#closeOtherPlaces(this.#lastMatch.place, this.#lastMatch.turn);
  }

  /** Consumes through the match that began first. Of two that began together, the first listed. */
  consumeEarliest(patterns: readonly Pattern[], from: Source): LaunchMatch | undefined {
    const matches = placesOf(from).flatMap((place) =>
      patterns.flatMap((pattern, index) => {
        const { recording } = this.#places[place];
        const found = recording.find(pattern, from === 'terminal');
        return found ? [{ place, recording, index, found }] : [];
      }),
    );
    const [first] = matches.sort((a, b) => {
      if (a.found.view === b.found.view) return a.found.before.length - b.found.before.length;
      const [one, other] = [a.recording.startOf(a.found), b.recording.startOf(b.found)];
      return one.order - other.order || one.offset - other.offset;
    });
    if (!first) return undefined;
    const { index, place, recording, found } = first;
    const turn = recording.consumeThrough(found);
    if (turn !== undefined) {
      this.#lastMatch = { place, turn };
      this.#closeOtherPlaces(place, turn - 1);
    }
    return { index, place, text: found.text, groups: found.groups, before: found.before };
  }

  /** Says where a failed wait's text is, if it has been shown where that wait does not look. */
  findOutOfReach(patterns: readonly Pattern[], from: Source): 'echo' | 'past' | undefined {
    const { terminal } = this.#places;
    const isEchoed = (pattern: Pattern): boolean =>
      !!terminal.recording.find(pattern, true) && !terminal.recording.find(pattern, false);
    if (patterns.some(isEchoed)) return 'echo';
    const isPast = (pattern: Pattern): boolean =>
      placesOf(from).some((place) => this.#places[place].recording.hasInItsPast(pattern));
    return patterns.some(isPast) ? 'past' : undefined;
  }

  #closeOtherPlaces(own: OutputPlace, turn: number): void {
    for (const place of PLACES) if (place !== own) this.#places[place].recording.closeThrough(turn);
  }

  #record(place: Place, finished: string, unfinished: string): void {
    place.unfinished = unfinished;
    if (!finished) return;
    const written = place.isTerminal ? finished.replaceAll('\r\n', '\n') : finished;
    // On a shared terminal the echoed Enter ends the prompt's line, so the reply starts a new one.
    const endsPrompt = place.wasLastEcho && this.#isShared && place.isInMidLine;
    const enter = endsPrompt ? written.indexOf('\n') : -1;
    if (enter < 0) return this.#addPiece(place, written, place.wasLastEcho);
    this.#addPiece(place, written.slice(0, enter), true);
    this.#addPiece(place, '\n', false);
    this.#addPiece(place, written.slice(enter + 1), true);
  }

  #addPiece(place: Place, written: string, isEcho: boolean): void {
    if (!written) return;
    const reader = place.reader.copy();
    const spans = place.reader.read(written);
    const read = spans.map((span) => span.read).join('');
    // A person has one screen, so the echo moves the cursor of stdout and stderr too.
    if (isEcho)
      for (const name of ['stdout', 'stderr'] as const) this.#places[name].reader.read(written);
    if (read && !isEcho) place.isInMidLine = !read.endsWith('\n');
    const order = this.#pieceCount++;
    place.recording.add({ written, read, isEcho, order, turn: this.#turn, reader });
    place.text += written;
    this.transcript += read;
    if (read) this.#listeners.onRead(read);
  }
}
