// Gives promised questions their turns, in the order in which they were asked.
import type { AsyncLocalStorage } from 'node:async_hooks';
import { type Queue, shared } from '../shared-state';
import { unlessAborted } from './abort';
import type { Outcome } from './driver';

export async function inTurn<T>(
  queue: Queue,
  task: () => T | Promise<T>,
  abort: AbortSignal | undefined,
): Promise<T> {
  abort?.throwIfAborted();
  const previous = Promise.resolve(queue.last);
  let finish = (): void => {};
  const finished = new Promise<void>((resolve) => (finish = resolve));
  queue.last = previous.then(() => finished);
  try {
    // A listener or a hook may ask while a blocking call holds the terminal.
    if (queue.length++ > 0 || shared.terminalOwner) await unlessAborted(previous, abort);
    const result = task();
    // Awaiting a ready answer would put off the next call, which may then have left its scope.
    return result instanceof Promise ? await result : result;
  } finally {
    queue.length--;
    finish();
  }
}

/** This is made at its first use, because most programs never need node:async_hooks. */
let innerQueue: AsyncLocalStorage<Queue> | undefined;
const openInnerQueues = new Set<Queue>();
const scopeQueues = new WeakMap<object, Queue>();

/**
 * The queue that a new question joins. A test scope with answers of its own, or another file, has
 * its own queue, since it need not wait for the real stdin.
 */
export function currentQueue(scope: object | undefined): Queue {
  const inner = innerQueue?.getStore();
  if (inner && openInnerQueues.has(inner)) return inner;
  if (!scope) return shared.questions;
  const queue = scopeQueues.get(scope) ?? { length: 0, last: undefined };
  scopeQueues.set(scope, queue);
  return queue;
}

/**
 * Gives the program's own code a queue of its own. Otherwise a `parse` that asks a question would
 * wait for ever, behind the question that is waiting for it.
 */
export async function withInnerQueue(action: () => unknown): Promise<Outcome> {
  const queue: Queue = { length: 0, last: undefined };
  const hooks = require('node:async_hooks') as typeof import('node:async_hooks');
  innerQueue ??= new hooks.AsyncLocalStorage();
  openInnerQueues.add(queue);
  try {
    return { value: await innerQueue.run(queue, action) };
  } catch (error) {
    return { error };
  } finally {
    openInnerQueues.delete(queue);
    await queue.last;
    // While an AsyncLocalStorage is enabled, every promise in the program is slower.
    if (openInnerQueues.size === 0) innerQueue.disable();
  }
}
