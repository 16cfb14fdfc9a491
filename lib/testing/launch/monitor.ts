// Follows a child from a timer. A file gives no event when it grows and macOS cannot poll a
// terminal, so this is the one way that serves every wiring.
import { performance } from 'node:perf_hooks';
import { atExit, withdrawAtExit } from '../../node/exit';
import { timers } from '../../os/time';
import type { Child, Exit } from './child';

const LONGEST_PAUSE_MS = 8;
/** For this long after activity, polls skip the timer: a program often replies before it fires. */
const IMMEDIATE_POLLING_MS = 1;

export class Monitor {
  exit: Exit | undefined;
  /** When a key that had to wait for its turn was last typed. */
  lastKeyTime = 0;
  readonly #child: Child;
  readonly #signal: AbortSignal | undefined;
  readonly #onExit: () => void;
  #waiters: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #lastActivity = 0;

  constructor(child: Child, signal: AbortSignal | undefined, onExit: () => void) {
    this.#onExit = onExit;
    this.#signal = signal;
    this.#child = child;
    atExit(this.#killAtExit);
    this.noteActivity();
  }

  /** Polls again soon: a program that has just read or written will probably do more. */
  noteActivity(): void {
    this.#lastActivity = performance.now();
    this.#schedule();
  }

  /** Resolves after the next poll. Only such a wait keeps this process alive. */
  nextPoll(): Promise<void> {
    this.#timer?.ref();
    if (
      this.#waiters.length === 0 &&
      performance.now() - this.#lastActivity < IMMEDIATE_POLLING_MS
    ) {
      timers.setImmediate(() => this.exit ?? this.#poll());
    }
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  readonly #killAtExit = (): void => {
    this.#child.destroy();
    this.#child.release?.();
  };

  #schedule(): void {
    timers.clearTimeout(this.#timer);
    const pause = Math.min((performance.now() - this.#lastActivity) / 8, LONGEST_PAUSE_MS);
    this.#timer = timers.setTimeout(() => this.#poll(), Math.ceil(pause));
    if (this.#waiters.length === 0) this.#timer.unref();
  }

  #poll(): void {
    // The signal is polled, since Node warns when it has more than ten listeners.
    if (this.#signal?.aborted) this.#child.destroy();
    const { waitingKeys } = this.#child;
    this.exit = this.#child.poll();
    if (this.#child.waitingKeys < waitingKeys)
      this.#lastActivity = this.lastKeyTime = performance.now();
    for (const wake of this.#waiters.splice(0)) wake();
    if (!this.exit) return this.#schedule();
    timers.clearTimeout(this.#timer);
    withdrawAtExit(this.#killAtExit);
    this.#onExit();
  }
}
