// Follows a child from a timer. A file gives no event when it grows and macOS cannot poll a
// terminal, so this is the one way that serves every wiring.
import { performance } from 'node:perf_hooks';
import { atExit, withdrawAtExit } from '../../node/exit';
import { timers } from '../../os/time';
import type { Child, Exit } from './child';

const LONGEST_PAUSE = 8;
/** A timer takes a millisecond at least, and a program often replies much sooner. */
const EAGER_SPELL = 1;

export class Monitor {
  exit: Exit | undefined;
  readonly #child: Child;
  #waiters: (() => void)[] = [];
  #timer: NodeJS.Timeout | undefined;
  #lastActivity = 0;

  constructor(child: Child) {
    this.#child = child;
    atExit(this.#abandon);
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
    if (this.#waiters.length === 0 && performance.now() - this.#lastActivity < EAGER_SPELL) {
      timers.setImmediate(() => this.exit ?? this.#poll());
    }
    return new Promise((resolve) => this.#waiters.push(resolve));
  }

  readonly #abandon = (): void => {
    this.#child.destroy();
    this.#child.release?.();
  };

  #schedule(): void {
    timers.clearTimeout(this.#timer);
    const pause = Math.min((performance.now() - this.#lastActivity) / 8, LONGEST_PAUSE);
    this.#timer = timers.setTimeout(() => this.#poll(), Math.ceil(pause));
    if (this.#waiters.length === 0) this.#timer.unref();
  }

  #poll(): void {
    this.exit = this.#child.poll();
    for (const wake of this.#waiters.splice(0)) wake();
    if (!this.exit) return this.#schedule();
    timers.clearTimeout(this.#timer);
    withdrawAtExit(this.#abandon);
  }
}
