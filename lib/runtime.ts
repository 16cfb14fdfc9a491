// Facts about the process, and the one exit listener.

import { clearTimeout, setImmediate, setTimeout } from 'node:timers';

export const IS_WINDOWS = process.platform === 'win32';

/** On Bun and Deno, `console` goes around `process.stdout` and `process.stderr`. */
export const IS_BUN_OR_DENO = 'bun' in process.versions || 'deno' in process.versions;

/** Taken now, so that a test's fake timers do not stall a question. */
export const timers = { clearTimeout, setImmediate, setTimeout };

/** Runs `action` once the current code has finished. Fake timers replace the other ways. */
export function soon(action: () => void): void {
  void Promise.resolve().then(action);
}

/** Blocks this thread. */
export function sleep(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

let mainThread: boolean | undefined;

export function isMainThread(): boolean {
  // node:worker_threads takes milliseconds to load, and every worker has it loaded already.
  return (mainThread ??=
    !mayHaveLoaded('internal/worker/io') ||
    (require('node:worker_threads') as typeof import('node:worker_threads')).isMainThread);
}

/** False only when Node is known not to have loaded one of its own modules. */
export function mayHaveLoaded(builtin: string): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  return !loaded?.length || loaded.includes(`NativeModule ${builtin}`);
}

const exitTasks = new Set<() => void>();
let exitState: 'unwatched' | 'watched' | 'exiting' = 'unwatched';

/** Runs `task` ahead of the program's own exit listeners, unless it is withdrawn first. */
export function atExit(task: () => void): void {
  exitTasks.add(task);
  if (exitState !== 'unwatched') return;
  exitState = 'watched';
  process.prependListener('exit', runExitTasks);
}

export function withdrawAtExit(task: () => void): void {
  exitTasks.delete(task);
}

/** Whether it is too late for `atExit`. */
export function isExiting(): boolean {
  return exitState === 'exiting' || (process as { _exiting?: boolean })._exiting === true;
}

function runExitTasks(): void {
  exitState = 'exiting';
  for (const task of exitTasks) {
    try {
      task();
    } catch (error) {
      // One file that cannot be flushed must not cost the others their text.
      console.error(`pyinput: at exit: ${String(error)}`);
      process.exitCode ||= 120;
    }
  }
}
