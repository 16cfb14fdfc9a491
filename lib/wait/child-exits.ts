// Tells the holder of the terminal that a child process has ended.
import { soon } from '../os/time';

let onExit: (() => void) | undefined;
let isRemovalDue = false;

function listener(): void {
  onExit?.();
}

export function watchChildExits(action: () => void): void {
  onExit = action;
  if (!process.listeners('SIGCHLD').includes(listener)) process.on('SIGCHLD', listener);
}

/**
 * Node frees the handle behind a signal's listener only when the event loop turns. The listener
 * stays until the current code has finished, so that a loop of blocking calls needs just one.
 */
export function unwatchChildExits(): void {
  onExit = undefined;
  if (isRemovalDue) return;
  isRemovalDue = true;
  soon(() => {
    isRemovalDue = false;
    if (!onExit) process.off('SIGCHLD', listener);
  });
}
