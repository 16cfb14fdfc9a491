// Python's exceptions. KeyboardInterrupt is in wait/, since it affects how the process ends.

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
  RuntimeError,
  ValueError,
  OSError,
  TimeoutError,
  UnicodeDecodeError,
  UnicodeEncodeError,
})) {
  brandError(type, name);
}

export function closedFileError(): ValueError {
  return new ValueError('I/O operation on closed file.');
}

export function asyncCompleteError(): TypeError {
  return new TypeError('a blocking question cannot await "complete"; ask with pyinput/promises');
}

const retraced = new WeakSet<Error>();

/** Throws `error` again. If it is one of ours, its trace now starts at the caller of `entry`. */
export function throwFromCaller(error: unknown, entry: Function): never {
  if (error instanceof PythonError && !retraced.has(error)) {
    retraced.add(error);
    Error.captureStackTrace(error, entry);
  }
  // Node heads its report of an uncaught error with the source line that threw, which would be
  // this one and not the user's. It leaves out any line that contains the string below.
  throw [error, 'node-do-not-add-exception-line'][0];
}
