import { IS_WINDOWS } from '../os/platform';
import { progress } from './display';

/**
 * Most runs spend their time waiting, so this need not follow the number of cores. On Windows,
 * each start blocks this thread while the others' time runs on.
 */
const AT_ONCE = IS_WINDOWS ? 3 : 8;

/** Like `map`, a few at a time and with progress on stderr. The first failure stops it. */
export async function runAll<Item, Result>(
  items: Item[],
  run: (item: Item) => Promise<Result>,
): Promise<Result[]> {
  const results: Result[] = [];
  const advance = progress(items.length);
  const queue = [...items.entries()];
  async function work(): Promise<void> {
    try {
      for (let next; (next = queue.shift()); advance()) results[next[0]] = await run(next[1]);
    } finally {
      queue.length = 0;
    }
  }
  await Promise.all(Array.from({ length: AT_ONCE }, work));
  return results;
}
