// Answers a program's queries for a caller that has no use for the screen itself.
import { StringDecoder } from 'node:string_decoder';
import type { Plan } from './child';
import { Screen } from './screen';
import type { OutputPlace } from './types';

/** Output that is this far back has long left the screen, and no longer moves the cursor. */
const LONGEST_BACKLOG = 1_000_000;

export class QueryResponder {
  readonly #screen: Screen;
  readonly #decoders: Partial<Record<OutputPlace, StringDecoder>> = {};

  constructor(plan: Plan, answer: (reply: Buffer) => void) {
    this.#screen = new Screen(plan, { answer });
    for (const place of ['stdout', 'stderr', 'terminal'] as const) {
      if (place !== 'terminal' && plan[place] !== 'tty') continue;
      this.#decoders[place] = new StringDecoder(plan.encoding);
    }
  }

  add(place: OutputPlace, bytes: Buffer): void {
    const decoder = this.#decoders[place];
    if (!decoder) return;
    this.#screen.write(decoder.write(bytes));
    this.#screen.trimBacklog(LONGEST_BACKLOG);
  }
}
