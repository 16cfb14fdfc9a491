import { rmSync } from 'node:fs';
import { sleep } from '../../os/time';

const IN_USE = ['EBUSY', 'ENOTEMPTY', 'EPERM'];
const PATIENCE = 5000;
const PAUSE = 10;

/**
 * On Windows, a process that was just killed holds its files and its working folder a moment
 * longer. rmSync's own `maxRetries` does not cover the working folder.
 */
export function removeFolder(path: string): void {
  for (let waited = 0; ; waited += PAUSE) {
    try {
      return rmSync(path, { recursive: true, force: true });
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (!IN_USE.includes(code) || waited >= PATIENCE) throw error;
      sleep(PAUSE);
    }
  }
}
