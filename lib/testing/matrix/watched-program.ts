// A running program as a trial sees it: its output, its keyboard, its own clock and its end.
import { atExit, withdrawAtExit } from '../../node/exit';
import { timers } from '../../os/time';
import type { Child, Exit, Plan } from '../launch/child';
import { QueryResponder } from '../launch/query-responder';
import { startChild } from '../launch/start';
import type { OutputPlace } from '../launch/types';
import { OutputTail } from './output-tail';
import { ProgramClock } from './program-clock';
import { PromptFinder } from './prompt-finder';
import type { TypedAnswer } from './typed-answer';

const POLL_INTERVAL = 15;
/** Only a poll types the next key, so polls come more often while a key is waiting. */
const TYPING_POLL_INTERVAL = 5;
/** Reading the clock costs more than all the rest of a poll, and most waits need no finer one. */
const CLOCK_INTERVAL = 50;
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
  /** The size of the replies to queries since the last answer was typed. They queue behind it. */
  trailingReplySize = 0;
  readonly #signal: AbortSignal | undefined;
  readonly #answersToType: TypedAnswer[] = [];
  #written = 0;
  #isSettling = false;

  constructor(
    plan: Plan,
    signal: AbortSignal | undefined,
    onOutput: (place: OutputPlace, bytes: Buffer, isEcho: boolean) => void,
  ) {
    this.#signal = signal;
    const queries = new QueryResponder(plan, (reply) => {
      this.trailingReplySize += reply.length;
      this.child.answer(reply);
    });
    this.child = startChild(plan, (place, bytes, isEcho) => {
      this.#written += bytes.length;
      this.output[place].add(bytes);
      this.tails[place].add(bytes);
      this.#answersToType[0]?.noteOutput(place, bytes);
      onOutput(place, bytes, isEcho);
      queries.add(place, bytes);
    });
    this.clock = new ProgramClock(this.child.pid);
    atExit(this.#abandon);
  }

  get isTyping(): boolean {
    return this.#answersToType.length > 0;
  }

  /** Starts to type the answer, after any others. The typing goes on during `watch`. */
  type(answer: TypedAnswer): void {
    this.trailingReplySize = 0;
    this.#answersToType.push(answer);
    this.#continueTyping();
  }

  /** Polls until `isDone`, the program's end, or `limit` milliseconds on the program's clock. */
  async watch(limit: number, isDone: () => boolean): Promise<void> {
    const deadline = this.clock.elapsed + limit;
    // A program that has ended in time is not late because of what it left running.
    const isInTime = (): boolean => this.clock.elapsed < deadline || this.child.isEnding;
    while (!this.exit && isInTime() && this.#written <= OUTPUT_LIMIT) {
      await this.#poll();
      this.#signal?.throwIfAborted();
      if (this.exit) this.#answersToType[0]?.noteExit();
      else this.#continueTyping();
      if (isDone()) return;
    }
  }

  /** Polls until the program rests, or for `limit` milliseconds if it stays busy. */
  async settle(limit: number): Promise<void> {
    this.#isSettling = true;
    await this.watch(limit, () => this.clock.isIdle);
    this.#isSettling = false;
  }

  /** Kills the program if it is still running. */
  async stop(): Promise<void> {
    if (!this.exit) this.child.destroy();
    while (!this.exit) await this.#poll();
    withdrawAtExit(this.#abandon);
  }

  #continueTyping(): void {
    for (let answer; (answer = this.#answersToType[0]); this.#answersToType.shift()) {
      answer.advance(this.child, this.clock);
      if (!answer.isDone) return;
    }
  }

  async #poll(): Promise<void> {
    const hasKeysWaiting = this.child.waitingKeys > 0;
    const interval = hasKeysWaiting ? TYPING_POLL_INTERVAL : POLL_INTERVAL;
    await new Promise((resolve) => timers.setTimeout(resolve, interval));
    // The clock comes first, so that all that was written by its time has been read.
    const isTimingClosely = this.#isSettling || (this.isTyping && !hasKeysWaiting);
    if (isTimingClosely || this.clock.age >= CLOCK_INTERVAL) this.clock.update();
    this.exit = this.child.poll();
  }

  readonly #abandon = (): void => {
    this.child.destroy();
    this.child.release?.();
  };
}
