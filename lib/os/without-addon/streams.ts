// Node changes a terminal's modes, and makes a descriptor non-blocking, only through a stream. A
// destroyed stream holds its memory until the event loop turns, which a loop of blocking calls
// never lets it do. So the streams here are made once and kept. None of them ever reads.
import { fstatSync } from 'node:fs';
import type { Socket } from 'node:net';
import type { ReadStream, WriteStream } from 'node:tty';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { describe, nodeNet, nodeTty, onTwin, reopen, unlessRefused } from './descriptors';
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

/** The descriptor of a stream, with the flag set again: starting a child process clears it. */
function nonBlockingDescriptor(stream: Socket): number | undefined {
  const { _handle } = stream as { _handle?: { fd?: number; setBlocking?(isOn: boolean): void } };
  if (IS_BUN_OR_DENO) return undefined;
  _handle?.setBlocking?.(false);
  return _handle?.fd;
}

/** Runs `action` on a descriptor that reads what `fd` does, and never blocks. POSIX only. */
export function withoutBlocking(fd: number, action: (fd: number) => number): number {
  const result = onTwin(fd, action);
  if (result !== undefined) return result;
  const isTerminal = describe(fd) === 'terminal';
  const onPipe = (pipe: number): Socket => new (nodeNet().Socket)({ fd: pipe, readable: false });
  if (isTerminal || fd <= 2) {
    const stream = unlessRefused(() =>
      isTerminal ? terminalStream('modes', fd) : keptStream('flag', fd, () => onPipe(fd)),
    );
    const own = stream && nonBlockingDescriptor(stream);
    if (IS_BUN_OR_DENO && !isTerminal) stream?.destroy();
    return action(own ?? fd);
  }
  // A kept stream would hold this pipe open. On macOS the duplicate shares the flag with `fd`.
  const duplicate = reopen(fd);
  if (duplicate === undefined) return -ENOSYS;
  unlessRefused(() => onPipe(duplicate))?.destroy();
  return action(fd);
}
