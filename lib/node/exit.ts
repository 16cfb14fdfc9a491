// All the package's work at exit goes through one listener, which runs before the program's own.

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
