import { IS_WINDOWS } from '../../os/platform';

/**
 * Most runs spend their time waiting, so this need not follow the number of cores. Nine
 * covers all the wirings in which a program that has no prompt on a pipe is waited for. On Windows,
 * each start blocks this thread while the others' time runs on.
 */
const AT_ONCE = IS_WINDOWS ? 3 : 9;

/** Runs a few items at a time. After a failure it starts no more, and lets the others finish. */
export async function runAll<Item, Result>(
  items: Item[],
  run: (item: Item) => Promise<Result>,
  onDone?: () => void,
): Promise<Result[]> {
  const results: Result[] = [];
  const failures: unknown[] = [];
  const queue = [...items.entries()];
  async function work(): Promise<void> {
    try {
      for (let next; (next = queue.shift()); onDone?.()) results[next[0]] = await run(next[1]);
    } catch (error) {
      failures.push(error);
      queue.length = 0;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  if (failures.length > 0) throw failures[0];
  return results;
}
