// Gives promised questions their turns, in the order in which they were asked.
import { AsyncLocalStorage } from 'node:async_hooks';
import type { Outcome } from './driver';
import { isTerminalHeld } from './terminal-hold';

class Queue {
  length = 0;
  private last: Promise<unknown> = Promise.resolve();

  async run<T>(task: () => T | Promise<T>, abort: AbortSignal | undefined): Promise<T> {
    abort?.throwIfAborted();
    const previous = this.last;
    let finish = (): void => {};
    const finished = new Promise<void>((resolve) => (finish = resolve));
    this.last = previous.then(() => finished);
    try {
      // A listener or a hook may ask while a blocking call holds the terminal.
      if (this.length++ > 0 || isTerminalHeld()) await unlessAborted(previous, abort);
      const result = task();
      // Awaiting a ready answer would put off the next call, which may then have left its scope.
      return result instanceof Promise ? await result : result;
    } finally {
      this.length--;
      finish();
    }
  }

  emptied(): Promise<unknown> {
    return this.last;
  }
}

export async function unlessAborted<T>(
  work: Promise<T>,
  abort: AbortSignal | undefined,
): Promise<T> {
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  abort?.addEventListener('abort', wake);
  if (!abort?.aborted) await Promise.race([work, aborted]);
  abort?.removeEventListener('abort', wake);
  abort?.throwIfAborted();
  return work;
}

export const mainQueue = new Queue();
const innerQueue = new AsyncLocalStorage<Queue>();
const openInnerQueues = new Set<Queue>();

const scopeQueues = new WeakMap<object, Queue>();

/** `scope` is a test scope with answers of its own, which need not wait for the real stdin. */
export function currentQueue(scope: object | undefined): Queue {
  const inner = innerQueue.getStore();
  if (inner && openInnerQueues.has(inner)) return inner;
  if (!scope) return mainQueue;
  const queue = scopeQueues.get(scope) ?? new Queue();
  scopeQueues.set(scope, queue);
  return queue;
}

/** A `parse` that asks a question would wait for ever behind the question that waits for it. */
export async function withInnerQueue(action: () => unknown): Promise<Outcome> {
  const queue = new Queue();
  openInnerQueues.add(queue);
  try {
    return { value: await innerQueue.run(queue, action) };
  } catch (error) {
    return { error };
  } finally {
    openInnerQueues.delete(queue);
    await queue.emptied();
    // While it is enabled, every promise in the program is slower.
    if (openInnerQueues.size === 0) innerQueue.disable();
  }
}
