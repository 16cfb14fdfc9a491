// Node throws where the addon returns a negative errno.
import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';

export const { EAGAIN, EINTR, EINVAL, ENOSYS, ESPIPE } = constants.errno;

let wordsByCode: Map<string, string> | undefined;

/** Node's words for an error, with a capital as in the C library. */
export function describeError(errno: number): string {
  if (errno === ENOSYS) return "This needs pyinput's native addon";
  // On Windows, Node's numbers for errors are not the C library's, so this goes by the name.
  const code = Object.entries(constants.errno).find(([, number]) => number === errno)?.[0];
  // Bun and Deno lack the map, and get the code.
  wordsByCode ??= new Map(getSystemErrorMap?.().values());
  const words = wordsByCode.get(code ?? '');
  return words?.replace(/^./, (first) => first.toUpperCase()) ?? code ?? 'Unknown error';
}

/** Returns the result of a call to `fs`, or the negative errno of its failure. */
export function orErrno(call: () => number): number {
  try {
    return call();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // Windows gives this code for a pipe that has lost its other end.
    if (code === 'EOF') return syscall === 'read' ? 0 : -constants.errno.EPIPE;
    const errno = (constants.errno as Partial<Record<string, number>>)[code ?? ''];
    if (errno === undefined) throw error;
    return -errno;
  }
}
