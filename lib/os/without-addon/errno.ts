// Node throws where the addon returns a negative errno.
import { constants } from 'node:os';

export const { EAGAIN, EINTR, EINVAL, ENOSYS, ESPIPE } = constants.errno;

/** The C library's words for the errors of opening, reading and writing. */
const MESSAGES: Partial<Record<string, string>> = {
  EACCES: 'Permission denied',
  EBADF: 'Bad file descriptor',
  EBUSY: 'Device or resource busy',
  ECONNRESET: 'Connection reset by peer',
  EEXIST: 'File exists',
  EFBIG: 'File too large',
  EINVAL: 'Invalid argument',
  EIO: 'Input/output error',
  EISDIR: 'Is a directory',
  ELOOP: 'Too many levels of symbolic links',
  EMFILE: 'Too many open files',
  ENAMETOOLONG: 'File name too long',
  ENOENT: 'No such file or directory',
  ENOSPC: 'No space left on device',
  ENOSYS: "This needs pyinput's native addon",
  ENOTDIR: 'Not a directory',
  ENXIO: 'No such device or address',
  EPERM: 'Operation not permitted',
  EPIPE: 'Broken pipe',
  EROFS: 'Read-only file system',
  ESPIPE: 'Illegal seek',
};

export function describeError(errno: number): string {
  const code = Object.entries(constants.errno).find(([, number]) => number === errno)?.[0];
  return MESSAGES[code ?? ''] ?? code ?? 'Unknown error';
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
