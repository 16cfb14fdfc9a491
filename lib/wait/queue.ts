// Gives promised questions their turns, in the order in which they were asked.
import { AsyncLocalStorage } from 'node:async_hooks';
import { isTerminalHeld } from './terminal-hold';

class Queue {
  length = 0;
  private last: Promise<unknown> = Promise.resolve();

  async run<T>(task: () => Promise<T>, abort: AbortSignal | undefined): Promise<T> {
    abort?.throwIfAborted();
    const previous = this.last;
    let finish = (): void => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    this.last = previous.then(() => finished);
    try {
      // A listener or a hook may ask while a blocking call holds the terminal.
      if (this.length++ > 0 || isTerminalHeld()) await unlessAborted(previous, abort);
      return await task();
    } finally {
      this.length--;
      finish();
    }
  }

  emptied(): Promise<unknown> {
    return this.last;
  }
}

async function unlessAborted(
  turn: Promise<unknown>,
  abort: AbortSignal | undefined,
): Promise<void> {
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  abort?.addEventListener('abort', wake);
  await Promise.race([turn, aborted]);
  abort?.removeEventListener('abort', wake);
  abort?.throwIfAborted();
}

export const mainQueue = new Queue();
const innerQueue = new AsyncLocalStorage<Queue>();
const openInnerQueues = new Set<Queue>();

export function currentQueue(): Queue {
  const inner = innerQueue.getStore();
  return inner && openInnerQueues.has(inner) ? inner : mainQueue;
}

/** A `parse` that asks a question would wait for ever behind the question that waits for it. */
export async function withInnerQueue(action: () => unknown): Promise<unknown> {
  const queue = new Queue();
  openInnerQueues.add(queue);
  try {
    return await innerQueue.run(queue, action);
  } finally {
    openInnerQueues.delete(queue);
    await queue.emptied();
    // While it is enabled, every promise in the program is slower.
    if (openInnerQueues.size === 0) innerQueue.disable();
  }
}
