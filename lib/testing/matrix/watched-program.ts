// A running program as a trial sees it: its output, its own clock and its end.
import { atExit, withdrawAtExit } from '../../node/exit';
import { timers } from '../../os/time';
import type { Child, Exit, Plan } from '../launch/child';
import { startChild } from '../launch/start';
import type { OutputPlace } from '../launch/types';
import { OutputTail } from './output-tail';
import { ProgramClock } from './program-clock';
import { PromptFinder } from './prompt-finder';

const POLL_INTERVAL = 15;
/** A program that writes more than this is looping. */
const OUTPUT_LIMIT = 256 * 2 ** 20;

export class WatchedProgram {
  readonly child: Child;
  readonly clock: ProgramClock;
  readonly output = {
    stdout: new PromptFinder(),
    stderr: new PromptFinder(),
    terminal: new PromptFinder(),
  };
  readonly tails = {
    stdout: new OutputTail(),
    stderr: new OutputTail(),
    terminal: new OutputTail(),
  };
  exit: Exit | undefined;
  readonly #signal: AbortSignal | undefined;
  #written = 0;

  constructor(
    plan: Plan,
    signal: AbortSignal | undefined,
    onOutput: (place: OutputPlace, bytes: Buffer) => void,
  ) {
    this.#signal = signal;
    this.child = startChild(plan, (place, bytes) => {
      this.#written += bytes.length;
      this.output[place].add(bytes);
      this.tails[place].add(bytes);
      onOutput(place, bytes);
    });
    this.clock = new ProgramClock(this.child.pid);
    atExit(this.#abandon);
  }

  /** Polls until `isDone`, the program's end, or `limit` milliseconds on the program's clock. */
  async watch(limit: number, isDone: () => boolean): Promise<void> {
    const deadline = this.clock.elapsed + limit;
    while (!this.exit && this.clock.elapsed < deadline && this.#written <= OUTPUT_LIMIT) {
      await this.#poll();
      this.#signal?.throwIfAborted();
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

  readonly #abandon = (): void => {
    this.child.destroy();
    this.child.release?.();
  };
}
