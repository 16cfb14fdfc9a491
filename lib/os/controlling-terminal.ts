import { closeSync, openSync } from 'node:fs';
import { IS_WINDOWS } from './platform';

/** The controlling terminal, or undefined if the process has none. */
export function openTerminal(): { input: number; output: number; close: () => void } | undefined {
  const opened: number[] = [];
  const close = (): void => opened.forEach((fd) => closeSync(fd));
  try {
    for (const path of IS_WINDOWS ? ['\\\\.\\CONIN$', '\\\\.\\CONOUT$'] : ['/dev/tty']) {
      opened.push(openSync(path, 'r+'));
    }
  } catch {
    close();
    return undefined;
  }
  return { input: opened[0] ?? -1, output: opened.at(-1) ?? -1, close };
}
