// Node throws where the addon returns a negative errno.
import { constants } from 'node:os';
import { getSystemErrorMap } from 'node:util';

export const { EAGAIN, EINTR, EINVAL, ENOSYS, ESPIPE } = constants.errno;

/** Where the C library's words are not libuv's. */
const MESSAGES: Partial<Record<string, string>> = {
  EBUSY: 'Device or resource busy',
  EEXIST: 'File exists',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  ENAMETOOLONG: 'File name too long',
  ENFILE: 'Too many open files in system',
  ENOSYS: "This needs pyinput's native addon",
  ESPIPE: 'Illegal seek',
  ETXTBSY: 'Text file busy',
};

export function describeError(errno: number): string {
  const code = Object.entries(constants.errno).find(([, number]) => number === errno)?.[0] ?? '';
  const [, text = `unknown error ${errno}`] =
    [...getSystemErrorMap().values()].find(([name]) => name === code) ?? [];
  return MESSAGES[code] ?? text.replace(/^./, (first) => first.toUpperCase());
}

/** The result of a call to `fs`, or the negative errno of its failure. */
export function orErrno(call: () => number): number {
  try {
    return call();
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    // On Windows, a pipe that has lost its other end.
    if (code === 'EOF') return syscall === 'read' ? 0 : -constants.errno.EPIPE;
    const errno = (constants.errno as Partial<Record<string, number>>)[code ?? ''];
    if (errno === undefined) throw error;
    return -errno;
  }
}
