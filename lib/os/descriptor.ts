import { addon, type DescriptorKind } from './addon';
import { IS_WINDOWS } from './platform';
import { systemError } from './system-error';

export function kindOf(fd: number): DescriptorKind {
  return addon.describe(fd);
}

/** What C's `isatty` says. On Windows that is true of any character device, even `NUL`. */
export function countsAsTerminal(kind: DescriptorKind): boolean {
  return kind === 'terminal' || (IS_WINDOWS && (kind === 'null' || kind === 'device'));
}

export function writeAll(fd: number, data: string | Buffer): void {
  const result = addon.write(fd, data);
  if (result < 0) throw systemError(result);
}

/** Returns the descriptor if it is a terminal. */
export function ifTerminal(fd: number): number | undefined {
  return fd >= 0 && kindOf(fd) === 'terminal' ? fd : undefined;
}
