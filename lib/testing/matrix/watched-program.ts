// A running program as a trial sees it: its output, its own clock and its end.
import { atExit, withdrawAtExit } from '../../node/exit';
import { timers } from '../../os/time';
import type { Child, Exit, Plan } from '../launch/child';
import { startChild } from '../launch/start';
import type { OutputPlace } from '../launch/types';
import { ProgramClock } from './program-clock';
import { PromptFinder } from './prompt-finder';

const POLL_INTERVAL = 15;
/** A program that writes more than this is looping. */
const OUTPUT_LIMIT = 256 * 2 ** 20;
const EXCERPT_LENGTH = 2000;

export class WatchedProgram {
  readonly child: Child;
  readonly clock: ProgramClock;
  readonly output = {
    stdout: new PromptFinder(),
    stderr: new PromptFinder(),
    terminal: new PromptFinder(),
  };
  /** How each output began, to show when nothing went as expected. */
  readonly excerpts = { stdout: Buffer.of(), stderr: Buffer.of(), terminal: Buffer.of() };
  exit: Exit | undefined;
  #written = 0;

  constructor(plan: Plan) {
    this.child = startChild(plan, (place, bytes) => this.#record(place, bytes));
    this.clock = new ProgramClock(this.child.pid);
    atExit(this.#abandon);
  }

  /** Polls until `isDone`, the program's end, or `limit` milliseconds on the program's clock. */
  async watch(limit: number, isDone: () => boolean): Promise<void> {
    const deadline = this.clock.elapsed + limit;
    while (!this.exit && this.clock.elapsed < deadline && this.#written <= OUTPUT_LIMIT) {
      await this.#poll();
      if (isDone()) return;
    }
  }

  /** Kills the program if it is still running. */
  async stop(): Promise<void> {
    if (!this.exit) this.child.destroy();
    while (!this.exit) await this.#poll();
    withdrawAtExit(this.#abandon);
  }

  async #poll(): Promise<void> {
    await new Promise((resolve) => timers.setTimeout(resolve, POLL_INTERVAL));
    // The clock comes first, so that all that was written by its time has been read.
    this.clock.update();
    this.exit = this.child.poll();
  }

  #record(place: OutputPlace, bytes: Buffer): void {
    this.#written += bytes.length;
    this.output[place].add(bytes);
    const room = EXCERPT_LENGTH - this.excerpts[place].length;
    if (room > 0)
      this.excerpts[place] = Buffer.concat([this.excerpts[place], bytes.subarray(0, room)]);
  }

  readonly #abandon = (): void => {
    this.child.destroy();
    this.child.release?.();
  };
}
