// Finds Node's own standard streams without creating them: creating one takes milliseconds, and
// makes a pipe non-blocking for every process that shares it.
import { addon } from '../os/addon';
import { kindOf } from '../os/descriptor';
import { IS_BUN_OR_DENO } from '../os/platform';
import type { StreamName } from '../shared-state';
import { isMainThread, mayHaveLoaded } from './loaded-modules';

export const DESCRIPTORS = { stdin: 0, stdout: 1, stderr: 2 } as const;

function mayExist(name: StreamName): boolean {
  if (!mayHaveLoaded('stream')) return false;
  const fd = DESCRIPTORS[name];
  const kind = kindOf(fd);
  // A stream on a file has no handle to find, but neither does creating it do any harm.
  if (kind !== 'pipe' && kind !== 'terminal') {
    return mayHaveLoaded(fd === 0 ? 'internal/fs/streams' : 'internal/fs/sync_write_stream');
  }
  const handles = (process as { _getActiveHandles?(): { fd?: number }[] })._getActiveHandles?.();
  // The list of handles leaves out a stream after unref(). Creating the stream made its descriptor
  // non-blocking, though, and that still shows.
  return handles?.some((handle) => handle.fd === fd) || addon.isNonBlocking(fd);
}

/** Calls `adopt` with the stream, now if it exists and otherwise when the program creates it. */
export function whenCreated<Name extends StreamName>(
  name: Name,
  adopt: (stream: NodeJS.Process[Name]) => void,
): void {
  // A worker's streams are relayed through the main thread and never touch the descriptors.
  if (!isMainThread()) return;
  // Bun and Deno have no getter to wrap. Their console.log goes around the output streams, and
  // Bun's cuts long text short once those exist.
  if (IS_BUN_OR_DENO) {
    return name === 'stdin' ? adopt(process[name]) : undefined;
  }
  if (mayExist(name)) return adopt(process[name]);
  const original = Object.getOwnPropertyDescriptor(process, name);
  if (!original?.get || !original.configurable) return;
  let isAdopted = false;
  Object.defineProperty(process, name, {
    ...original,
    get(): unknown {
      const stream = original.get?.call(process) as NodeJS.Process[Name];
      if (!isAdopted) {
        isAdopted = true;
        adopt(stream);
      }
      return stream;
    },
  });
}

const PATCH = Symbol.for('pyinput.patch.1');

/**
 * The stream's methods as they were before any patch of ours. Each of jest's sandboxes loads the
 * package afresh onto the same real streams, and a chain of patches would keep them all alive.
 * So a later patch replaces an earlier one, and calls its `onReplaced` first.
 */
export function methodsToPatch<Stream extends object, Name extends keyof Stream>(
  stream: Stream,
  names: readonly Name[],
  onReplaced: () => void,
): Pick<Stream, Name> {
  type Patch = { originals: Pick<Stream, Name>; onReplaced: () => void };
  const earlier = (stream as { [PATCH]?: Patch })[PATCH];
  earlier?.onReplaced();
  const originals = earlier?.originals ?? ({} as Patch['originals']);
  for (const name of names)
    originals[name] ??= (stream[name] as Function | undefined)?.bind(stream);
  Object.defineProperty(stream, PATCH, { value: { originals, onReplaced }, configurable: true });
  return originals;
}

/**
 * Whether `value` is one of Node's standard streams. Reading `process[name]` creates that stream,
 * so it is read only for a value that looks like one.
 */
export function isNodeStream(value: unknown, name: StreamName): boolean {
  const { fd, pipe } = Object(value) as { fd?: unknown; pipe?: unknown };
  // Inside a test scope, `process.stdin.fd` is a getter that gives another descriptor.
  const mayHideItsNumber =
    pipe !== undefined &&
    (!isMainThread() || 'set' in (Object.getOwnPropertyDescriptor(value, 'fd') ?? {}));
  const isCandidate = fd === DESCRIPTORS[name] || mayHideItsNumber;
  return isCandidate && value === process[name];
}
