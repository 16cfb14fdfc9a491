// Finds out what a descriptor is, and opens a second one on the same pipe or terminal.
import { closeSync, constants, fstatSync, openSync, readFileSync, statSync } from 'node:fs';
import type { DescriptorKind } from '../addon-types';
import { IS_WINDOWS } from '../platform';

const FIFO = 0o10000;

// These modules take milliseconds to load, and a program on pipes needs none of them.
export const nodeTty = (): typeof import('node:tty') => require('node:tty');
export const nodeNet = (): typeof import('node:net') => require('node:net');
export const nodeThreads = (): typeof import('node:worker_threads') =>
  require('node:worker_threads');

export function isMainThread(): boolean {
  return nodeThreads().isMainThread;
}

/**
 * Returns undefined if `action` throws, as any call with a path may under Node's permission model.
 */
export function unlessRefused<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

export function describe(fd: number): DescriptorKind {
  const stats = unlessRefused(() => fstatSync(fd));
  if (stats?.isFile()) return 'file';
  // isFIFO() is never true on Windows.
  if (stats && (stats.isSocket() || (stats.mode & constants.S_IFMT) === FIFO)) return 'pipe';
  if (nodeTty().isatty(fd)) return 'terminal';
  if (!stats?.isCharacterDevice()) return stats ? 'device' : 'closed';
  const isNull = IS_WINDOWS || unlessRefused(() => statSync('/dev/null').rdev) === stats.rdev;
  return isNull ? 'null' : 'device';
}

/** What C's `isatty` says. On Windows that is true of any character device, even `NUL`. */
export function isATty(fd: number): boolean {
  const kind = describe(fd);
  return kind === 'terminal' || (IS_WINDOWS && kind === 'null');
}

/** Only Linux shows a descriptor's flags to Node, so the answer elsewhere is false. */
export function isNonBlocking(fd: number): boolean {
  const info = unlessRefused(() => readFileSync(`/proc/self/fdinfo/${fd}`, 'latin1')) ?? '';
  return (parseInt(/flags:\s*(\d+)/.exec(info)?.[1] ?? '0', 8) & constants.O_NONBLOCK) !== 0;
}

export function reopen(fd: number, access = constants.O_RDONLY): number | undefined {
  const flags = access | constants.O_NONBLOCK | constants.O_NOCTTY;
  return unlessRefused(() => openSync(`/dev/fd/${fd}`, flags));
}

/**
 * Runs `action` on a twin of `fd`: a descriptor on the same pipe or terminal, with a non-blocking
 * flag of its own. Only Linux makes those, and not of a socket. Returns undefined if there is none.
 */
export function onTwin(
  fd: number,
  action: (twin: number) => number,
  access?: number,
): number | undefined {
  const twin = process.platform === 'linux' ? reopen(fd, access) : undefined;
  if (twin === undefined) return undefined;
  try {
    return action(twin);
  } finally {
    closeSync(twin);
  }
}
