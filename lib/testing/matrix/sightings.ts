// Notes when each prompt first appears, whether or not it is that prompt's turn. A record says only
// that a prompt was not seen in time, and these notes let a report say what happened instead.
import type { OutputPlace } from '../launch/types';
import { PromptFinder } from './prompt-finder';

/** Why a prompt was not on show when its answer was due. */
export type Mistiming = 'absent' | 'out of order' | 'early' | 'late';

interface Sighting {
  place: OutputPlace;
  /** How many answers had been given by then. */
  answersGiven: number;
  /** How many other prompts had been sighted by then. */
  rank: number;
}

/**
 * Two streams are read one after the other, so only an answer between them orders their prompts.
 */
const isBefore = (first: Sighting, second: Sighting): boolean =>
  first.place === second.place
    ? first.rank < second.rank
    : first.answersGiven < second.answersGiven;

export class Sightings {
  answersGiven = 0;
  readonly #prompts: string[];
  readonly #sightings = new Map<number, Sighting>();
  readonly #finders = {
    stdout: new PromptFinder(),
    stderr: new PromptFinder(),
    terminal: new PromptFinder(),
  };

  constructor(prompts: string[]) {
    this.#prompts = prompts;
  }

  add(place: OutputPlace, bytes: Buffer): void {
    if (this.#sightings.size === this.#prompts.length) return;
    this.#finders[place].add(bytes);
    for (;;) {
      const awaited = [...this.#prompts.entries()].filter(([turn]) => !this.#sightings.has(turn));
      const found = this.#finders[place].take(awaited.map(([, prompt]) => prompt));
      if (found === undefined) return;
      const [turn] = awaited.find(([, prompt]) => prompt === found)!;
      const { answersGiven } = this;
      this.#sightings.set(turn, { place, answersGiven, rank: this.#sightings.size });
    }
  }

  /** Explains a turn whose prompt was not seen in time. */
  mistimingOf(turn: number): Mistiming {
    const sighting = this.#sightings.get(turn);
    if (!sighting) return 'absent';
    const isOutOfOrder = [...this.#sightings].some(([otherTurn, other]) =>
      otherTurn < turn ? isBefore(sighting, other) : isBefore(other, sighting),
    );
    if (isOutOfOrder) return 'out of order';
    return sighting.answersGiven < turn ? 'early' : 'late';
  }
}

export const MISTIMING_PHRASES: Record<Mistiming, string> = {
  absent: 'never appeared',
  'out of order': 'came out of order',
  early: 'came too early, before the question ahead of it was answered',
  late: 'came only after its answer was given, so it is not flushed, follows another read or takes longer than the timeout',
};
