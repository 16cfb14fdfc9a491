import { systemError } from '../errors';
import { DESCRIPTOR_KINDS, type DescriptorKind, native } from '../native';
import { IS_WINDOWS } from '../runtime';

export function kindOf(fd: number): DescriptorKind {
  return DESCRIPTOR_KINDS[native.describe(fd)] ?? 'closed';
}

/** What C's `isatty` says. On Windows that is true of any character device, even `NUL`. */
export function countsAsTerminal(kind: DescriptorKind): boolean {
  return kind === 'terminal' || (IS_WINDOWS && (kind === 'null' || kind === 'device'));
}

export function writeAll(fd: number, data: string | Buffer): void {
  const result = native.write(fd, data);
  if (result < 0) throw systemError(result);
}
