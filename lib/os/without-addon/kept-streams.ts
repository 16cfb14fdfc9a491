// Node changes a terminal's modes, and makes a descriptor non-blocking, only through a stream. A
// destroyed stream holds its memory until the event loop turns, which a loop of blocking calls
// never lets it do. So the streams here are made once and kept. None of them ever reads.
import { fstatSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { ReadStream, WriteStream } from 'node:tty';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { STDIN_RECORD, Unread } from '../unread';
import {
  describe,
  isNonBlocking,
  nodeNet,
  nodeTty,
  onTwin,
  reopen,
  unlessRefused,
} from './descriptors';
import { ENOSYS } from './errno';

type Purpose = 'modes' | 'echo guard' | 'size' | 'flag';

const kept = new Map<string, Socket>();

/** On POSIX a terminal's stream opens a descriptor of its own, and so outlives the given one. */
function keptStream<T extends Socket>(purpose: Purpose, fd: number, create: () => T): T {
  if (IS_BUN_OR_DENO) return create();
  const { dev, ino } = fstatSync(fd, { bigint: true });
  const key = IS_WINDOWS ? `${purpose} ${fd}` : `${purpose} ${dev} ${ino}`;
  // A terminal that has hung up fails every request, and its number may be given to a new one.
  const stream = kept.get(key) ?? create().on('error', () => kept.delete(key));
  kept.set(key, stream);
  return stream as T;
}

export function terminalStream(purpose: 'modes' | 'echo guard', fd: number): ReadStream {
  return keptStream(purpose, fd, () => new (nodeTty().ReadStream)(fd));
}

export function columns(fd: number): number {
  if (describe(fd) !== 'terminal') return 0;
  const stream: WriteStream & { _refreshSize?(): void } = keptStream(
    'size',
    fd,
    () => new (nodeTty().WriteStream)(fd),
  );
  stream._refreshSize?.();
  return stream.columns ?? 0;
}

type Handle = { fd: number; setBlocking(isOn: boolean): void };

function streamOnPipe(fd: number): Socket {
  return new (nodeNet().Socket)({ fd, readable: false });
}

/**
 * Only a terminal or a standard stream can have a kept stream: any other pipe would never close.
 */
function streamOn(fd: number): Socket | undefined {
  return unlessRefused(() => {
    if (describe(fd) === 'terminal') return terminalStream('modes', fd);
    return fd <= 2 ? keptStream('flag', fd, () => streamOnPipe(fd)) : undefined;
  });
}

/** Returns libuv's handle with its flag set again, since starting a child process clears it. */
function nonBlockingHandle(fd: number): Handle | undefined {
  const handle = (streamOn(fd) as { _handle?: Handle } | undefined)?._handle;
  handle?.setBlocking(false);
  return handle;
}

/** Runs `action` on a descriptor that reads what `fd` does, and never blocks. POSIX only. */
export function withoutBlocking(fd: number, action: (fd: number) => number): number {
  const result = onTwin(fd, action);
  if (result !== undefined) return result;
  const kind = describe(fd);
  if (kind === 'pipe' && fd > 2) {
    // On macOS the duplicate shares its flag with `fd`. Linux makes no duplicate of a socket.
    const duplicate = reopen(fd);
    if (duplicate === undefined) return -ENOSYS;
    unlessRefused(() => streamOnPipe(duplicate))?.destroy();
    return action(fd);
  }
  if (!IS_BUN_OR_DENO) return action(nonBlockingHandle(fd)?.fd ?? fd);
  const stream = streamOn(fd);
  if (kind !== 'terminal') stream?.destroy();
  return action(fd);
}

/** Makes `fd` non-blocking only while `action` runs. Returns undefined if that cannot be done. */
export function brieflyWithoutBlocking(
  fd: number,
  action: (fd: number) => number,
): number | undefined {
  const staysNonBlocking =
    isNonBlocking(fd) || (fd === 0 && new Unread(STDIN_RECORD).isSharedWithNode);
  const handle = nonBlockingHandle(fd);
  try {
    return handle && action(handle.fd);
  } finally {
    if (!staysNonBlocking) handle?.setBlocking(true);
  }
}
