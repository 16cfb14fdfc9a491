// Node changes a terminal's modes, and makes a descriptor non-blocking, only through a stream. A
// destroyed stream holds its memory until the event loop turns, which a loop of blocking calls
// never lets it do. So the streams here are made once and kept. None of them ever reads.
import { fstatSync, type Stats } from 'node:fs';
import type { Socket } from 'node:net';
import type { ReadStream, WriteStream } from 'node:tty';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { shared } from '../../shared-state';
import {
  describe,
  isNonBlocking,
  nodeNet,
  nodeTty,
  onTwin,
  reopen,
  statsOf,
  unlessRefused,
} from './descriptors';
import { ENOSYS } from './errno';
import { catchInterrupts } from './interrupts';

type Purpose = 'modes' | 'echo guard' | 'size';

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

/** libuv's handle of stdin, and whether stdin was non-blocking before that handle made it so. */
let stdinFlag: { inode: number; handle: Handle | undefined; wasSet: boolean } | undefined;

function handleOf(stream: Socket | undefined): Handle | undefined {
  return (stream as { _handle?: Handle } | undefined)?._handle;
}

/** Other processes share the flag of a socket or a pipe, so it is set only while `action` runs. */
function onNonBlockingStdin({ ino: inode }: Stats, action: (fd: number) => number): number {
  if (stdinFlag?.inode !== inode) {
    const wasSet = isNonBlocking(0);
    stdinFlag = { inode, wasSet, handle: handleOf(unlessRefused(() => streamOnPipe(0))) };
  }
  const { handle, wasSet } = stdinFlag;
  handle?.setBlocking(false);
  try {
    return action(0);
  } finally {
    if (!wasSet && !shared.stdin?.nodeStream) handle?.setBlocking(true);
  }
}

/**
 * Runs `action` on a descriptor that reads what `fd` does, and never blocks. POSIX only. Where
 * there is no good way to do that, an action that `mayBlock` gets `fd` itself.
 */
export function withoutBlocking(
  fd: number,
  action: (fd: number) => number,
  mayBlock = false,
  stats = statsOf(fd),
): number {
  const result = onTwin(fd, action, stats);
  if (result !== undefined) return result;
  const kind = describe(fd, stats);
  if (kind === 'pipe' && fd === 0 && !IS_BUN_OR_DENO) return onNonBlockingStdin(stats!, action);
  if (kind === 'terminal' && !(mayBlock && IS_BUN_OR_DENO)) {
    const stream = unlessRefused(() => terminalStream('modes', fd));
    const handle = IS_BUN_OR_DENO ? undefined : handleOf(stream);
    // Starting a child process clears the flag.
    handle?.setBlocking(false);
    try {
      return action(handle?.fd ?? fd);
    } finally {
      if (mayBlock && !shared.stdin?.nodeStream) handle?.setBlocking(true);
    }
  }
  if (kind !== 'pipe' || mayBlock) {
    catchInterrupts();
    return action(fd);
  }
  // On macOS the duplicate shares its flag with `fd`. Linux makes no duplicate of a socket.
  const duplicate = fd > 2 ? reopen(fd) : fd;
  if (duplicate === undefined) return -ENOSYS;
  unlessRefused(() => streamOnPipe(duplicate))?.destroy();
  return action(fd);
}
