// Timers and a clock that a test runner's fake timers leave alone.
import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

/** Taken as the package loads, before a test can replace them. */
export const timers = { clearTimeout, setImmediate, setTimeout };

/** Runs `action` once the current code has finished. */
export function soon(action: () => void): void {
  void Promise.resolve().then(action);
}

/** Blocks this thread. */
export function blockThread(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

/** Milliseconds since the process started. */
export function now(): number {
  return process.uptime() * 1000;
}
