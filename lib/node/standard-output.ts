// What every write to descriptors 1 and 2 shares, ours or Node's: order, and a reader that left.
import type { Writable } from 'node:stream';
import { systemError } from '../os/system-error';

interface Flushable {
  flush(): void;
}

/** `process.stdout` and `process.stderr`, once the program has created them. */
export const nodeOutputs: Writable[] = [];

let holder: Flushable | undefined;
let isPipeBroken = false;

/** Writes out the text that a `buffered` standard stream holds. */
export function flushHeldOutput(): void {
  const held = holder;
  holder = undefined;
  held?.flush();
}

/** Lets all earlier output out, except what `writer` itself holds. */
export function takeOutputTurn(writer?: Flushable): void {
  for (const stream of nodeOutputs) {
    const corks = stream.writableCorked;
    for (let count = 0; count < corks; count++) stream.uncork();
    for (let count = 0; count < corks; count++) stream.cork();
  }
  if (holder !== writer) flushHeldOutput();
  holder = writer;
}

/** `console.log` hides EPIPE, and a loop that never yields would not hear of it otherwise. */
export function rememberBrokenPipe(): void {
  isPipeBroken = true;
}

export function throwIfPipeBroke(): void {
  if (!isPipeBroken) return;
  isPipeBroken = false;
  throw systemError('EPIPE');
}
