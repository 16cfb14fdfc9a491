// Timers and a clock that a test runner's fake timers leave alone.
import { clearTimeout, setTimeout } from 'node:timers';

export const timers = {
  // These two are taken as the package loads, before most tests replace them.
  clearTimeout,
  setTimeout,
  setImmediate: (action: () => void): void => void nextTurn().then(action),
};

type Scheduler = {
  wait(delay: number, options: { signal: AbortSignal }): Promise<void>;
  yield(): Promise<void>;
};

/**
 * Fake timers that were installed before the package loaded have replaced every function of
 * node:timers, and the scheduler's own properties. The methods of its class still make real ones.
 */
function realScheduler(): Scheduler {
  const { scheduler } = require('node:timers/promises') as { scheduler: Scheduler };
  const methods = Object.getPrototypeOf(scheduler) as Partial<Scheduler>;
  // Bun's scheduler has no class.
  const real = methods.wait ? (methods as Scheduler) : scheduler;
  return { wait: real.wait.bind(scheduler), yield: real.yield.bind(scheduler) };
}

let scheduler: Scheduler | undefined;

/** Resolves when `setImmediate` would call back. */
export function nextTurn(): Promise<void> {
  return (scheduler ??= realScheduler()).yield();
}

/** Like `setTimeout`, or `setImmediate` for a delay of 0. Returns a function that cancels. */
export function after(milliseconds: number, action: () => void): () => void {
  let isOver = false;
  // Only a timer keeps the process alive for long enough to be worth the cost of cancelling it.
  const canceller = milliseconds === 0 ? undefined : new AbortController();
  const due = canceller
    ? (scheduler ??= realScheduler()).wait(milliseconds, { signal: canceller.signal })
    : nextTurn();
  const run = (): void => {
    if (isOver) return;
    isOver = true;
    action();
  };
  void due.then(run, () => {});
  return () => {
    if (!isOver) canceller?.abort('cancelled');
    isOver = true;
  };
}

/** Runs `action` once the current code has finished. */
export function soon(action: () => void): void {
  void Promise.resolve().then(action);
}

let neverNotified: Int32Array | undefined;

/** Blocks this thread. */
export function blockThread(milliseconds: number): void {
  Atomics.wait((neverNotified ??= new Int32Array(new SharedArrayBuffer(4))), 0, 0, milliseconds);
}

/** Milliseconds since the process started. */
export function now(): number {
  return process.uptime() * 1000;
}
