// Our writes and Node's share descriptors 1 and 2. This file keeps them in order, and remembers
// when the reader of a pipe has gone.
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

/**
 * Makes one of our own writes to descriptor 1 or 2. The caller has called `takeOutputTurn` first.
 */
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
