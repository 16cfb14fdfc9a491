// What every write to descriptors 1 and 2 shares, ours or Node's: order, and a reader that left.
import { writeAll } from '../os/descriptor';
import { systemError } from '../os/system-error';
import { shared } from '../shared-state';
import { noteOutput } from './unfinished-line';

let mayBlock = true;

/** Runs `action` with our writes queued behind a full pipe, as the promise forms need. */
export function withoutBlocking(action: () => void): void {
  const before = mayBlock;
  mayBlock = false;
  try {
    action();
  } finally {
    mayBlock = before;
  }
}

/** Writes out the text that a `buffered` standard stream holds. */
export function flushHeldOutput(): void {
  const held = shared.heldOutput;
  shared.heldOutput = undefined;
  held?.flush();
}

/** Lets all earlier output out, except what `writer` itself holds. */
export function takeOutputTurn(writer?: { flush(): void }): void {
  for (const output of shared.nodeOutputs.values()) output.letOut(mayBlock);
  if (shared.heldOutput !== writer) flushHeldOutput();
  shared.heldOutput = writer;
}

/** Our own write to descriptor 1 or 2, after `takeOutputTurn`. */
export function writeStandard(fd: number, data: string | Buffer): void {
  const output = mayBlock ? undefined : shared.nodeOutputs.get(fd);
  if (output?.enqueue(data)) return;
  output?.letOut(true);
  noteOutput(fd, data);
  writeAll(fd, data);
}

/** `console.log` hides EPIPE, and a loop that never yields would not hear of it otherwise. */
export function throwIfPipeBroke(): void {
  if (!shared.isPipeBroken) return;
  shared.isPipeBroken = false;
  throw systemError('EPIPE');
}
