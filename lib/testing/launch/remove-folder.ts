import { rmSync } from 'node:fs';
import { blockThread } from '../../os/time';

const IN_USE = ['EBUSY', 'ENOTEMPTY', 'EPERM'];
const LONGEST_WAIT_MS = 5000;
const PAUSE_MS = 10;

/**
 * On Windows, a process that was just killed holds its files and its working folder a moment
 * longer. rmSync's own `maxRetries` does not cover the working folder.
 */
export function removeFolder(path: string): void {
  for (let waited = 0; ; waited += PAUSE_MS) {
    try {
      return rmSync(path, { recursive: true, force: true });
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!IN_USE.includes(code) || waited >= LONGEST_WAIT_MS) throw error;
      blockThread(PAUSE_MS);
    }
  }
}
