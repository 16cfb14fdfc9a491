import { native } from './native';
import { isMainThread } from './runtime';

const BRAND = Symbol.for('pyinput.brand');

/** The base of pyinput's errors. `instanceof` goes by a shared symbol, to hold across sandboxes. */
export class PythonError extends Error {
  static override [Symbol.hasInstance](value: unknown): boolean {
    const brand = Object.getOwnPropertyDescriptor(this, BRAND)?.value as symbol | undefined;
    if (brand) return brand in Object(value);
    return Function.prototype[Symbol.hasInstance].call(this, value);
  }
}

/** Gives one of pyinput's error classes its `name` and its identity for `instanceof`. */
export function brandError(type: typeof PythonError, name: string): void {
  const brand = Symbol.for(`pyinput.${name}`);
  Object.defineProperty(type, BRAND, { value: brand });
  Object.defineProperties(type.prototype, {
    [brand]: { value: true },
    name: { value: name, writable: true, configurable: true },
  });
}

/** The input ended before there was an answer: Ctrl-D, or the end of a pipe or a file. */
export class EOFError extends PythonError {}

/** Ctrl-C while a call was waiting. Uncaught, it ends the process by SIGINT. */
export class KeyboardInterrupt extends PythonError {
  constructor(message?: string, options?: { cause?: unknown }) {
    super(message, options);
    const event = 'uncaughtExceptionMonitor';
    if (!process.listeners(event).includes(exitIfInterrupted)) process.on(event, exitIfInterrupted);
  }
}

/** A call that cannot work in the program's present state, such as with `sys.stdin` set to null. */
export class RuntimeError extends PythonError {}

/** A value of the right type that cannot be used, a closed file, or a line that is too long. */
export class ValueError extends PythonError {}

/** A failure reported by the operating system. */
export class OSError extends PythonError {
  /** The error's name, such as `'EPIPE'`. */
  declare code?: string;
  /** The error's number. It is positive, as in Python. */
  declare errno?: number;
}

/** The `timeout` passed without a whole answer. */
export class TimeoutError extends OSError {}

/** Input that is not valid in its encoding. The message names the line and the byte. */
export class UnicodeDecodeError extends ValueError {}

/** Output that its encoding cannot represent. The message names the character. */
export class UnicodeEncodeError extends ValueError {}

for (const [name, type] of Object.entries({
  EOFError,
  KeyboardInterrupt,
  RuntimeError,
  ValueError,
  OSError,
  TimeoutError,
  UnicodeDecodeError,
  UnicodeEncodeError,
})) {
  brandError(type, name);
}

function exitIfInterrupted(error: unknown): void {
  const isFatal =
    process.listenerCount('uncaughtException') === 0 &&
    !process.hasUncaughtExceptionCaptureCallback();
  if (isFatal && error instanceof KeyboardInterrupt && isMainThread()) native.exitByInterrupt();
}

function errnoByCode(): Record<string, number> {
  return (require('node:os') as typeof import('node:os')).constants.errno;
}

/** The error for a code or an errno of either sign, worded as Python words it. */
export function systemError(cause: number | string, path?: string): OSError {
  const errnos = errnoByCode();
  const errno = typeof cause === 'string' ? (errnos[cause] ?? 0) : Math.abs(cause);
  const code = Object.keys(errnos).find((name) => errnos[name] === errno);
  const subject = path === undefined ? '' : `: '${path}'`;
  const error = new OSError(`[Errno ${errno}] ${native.describeError(errno)}${subject}`);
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

const retraced = new WeakSet<Error>();

/** Throws on, with the trace of one of our own errors starting at the caller of `entry`. */
export function throwFromCaller(error: unknown, entry: Function): never {
  if (error instanceof PythonError && !retraced.has(error)) {
    retraced.add(error);
    Error.captureStackTrace(error, entry);
  }
  // Node leaves this line out of its report of an uncaught error because it holds these words.
  throw [error, 'node-do-not-add-exception-line'][0];
}
