import { OSError } from '../errors';
import { addon } from './addon';

export function errnoByCode(): Record<string, number> {
  return (require('node:os') as typeof import('node:os')).constants.errno;
}

/** The error for a code or an errno of either sign, worded as Python words it. */
export function systemError(cause: number | string, path?: string): OSError {
  const errnos = errnoByCode();
  const errno = typeof cause === 'string' ? (errnos[cause] ?? 0) : Math.abs(cause);
  const code = Object.keys(errnos).find((name) => errnos[name] === errno);
  const subject = path === undefined ? '' : `: '${path}'`;
  const error = new OSError(`[Errno ${errno}] ${addon.describeError(errno)}${subject}`);
  return Object.assign(error, { code, errno });
}

/** Runs a `node:fs` call, and reports its failure as an `OSError`. */
export function withSystemErrors<T>(path: string | undefined, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const { code = '' } = error as { code?: string };
    throw code in errnoByCode() ? systemError(code, path) : error;
  }
}
