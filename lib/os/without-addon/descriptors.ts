// Finds out what a descriptor is, and opens a second one on the same pipe or terminal.
import {
  closeSync,
  constants,
  fstatSync,
  openSync,
  readFileSync,
  type Stats,
  statSync,
} from 'node:fs';
import type { DescriptorKind } from '../addon-types';
import { IS_WINDOWS } from '../platform';
import { soon } from '../time';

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

export function statsOf(fd: number): Stats | undefined {
  return unlessRefused(() => fstatSync(fd));
}

export function describe(fd: number, stats = statsOf(fd)): DescriptorKind {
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

/** Only Linux shows a descriptor's flags and position to Node. The answer elsewhere is NaN. */
export function systemFact(fd: number, name: 'flags' | 'pos'): number {
  const info = unlessRefused(() => readFileSync(`/proc/self/fdinfo/${fd}`, 'utf8')) ?? '';
  const at = info.indexOf(`${name}:`);
  return at < 0 ? NaN : parseInt(info.slice(at + name.length + 1), name === 'flags' ? 8 : 10);
}

export function isNonBlocking(fd: number): boolean {
  return (systemFact(fd, 'flags') & constants.O_NONBLOCK) !== 0;
}

export function reopen(fd: number, access: number = constants.O_RDONLY): number | undefined {
  const flags = access | constants.O_NONBLOCK | constants.O_NOCTTY;
  return unlessRefused(() => openSync(`/dev/fd/${fd}`, flags));
}

/** Opening a twin costs as much as reading a line, so stdin's is kept until the code yields. */
let stdinTwin: { fd: number | undefined; inode: number } | undefined;

function closeStdinTwin(): void {
  if (stdinTwin?.fd !== undefined) closeSync(stdinTwin.fd);
  stdinTwin = undefined;
}

function twinOfStdin({ ino: inode }: Stats): number | undefined {
  if (stdinTwin?.inode === inode) return stdinTwin.fd;
  closeStdinTwin();
  soon(closeStdinTwin);
  return (stdinTwin = { fd: reopen(0), inode }).fd;
}

/**
 * Runs `action` on a twin of `fd`: a descriptor on the same pipe or terminal, with a non-blocking
 * flag of its own. Only Linux makes those, and not of a socket. Returns undefined if there is none.
 */
export function onTwin(
  fd: number,
  action: (twin: number) => number,
  stats = statsOf(fd),
  access: number = constants.O_RDONLY,
): number | undefined {
  if (process.platform !== 'linux' || !stats || stats.isSocket()) return undefined;
  const isKept = fd === 0 && stats.isFIFO();
  const twin = isKept ? twinOfStdin(stats) : reopen(fd, access);
  if (twin === undefined) return undefined;
  try {
    return action(twin);
  } finally {
    if (!isKept) closeSync(twin);
  }
}
