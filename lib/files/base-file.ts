import { check, INTEGER, orNull, type Rule, warnOfSurplus } from '../check';
import { closedFileError } from '../errors';
import { countCodePoints } from '../text/code-points';

const SIZE = orNull(INTEGER);
const ITERABLE: Rule = ['iterable', (value) => Symbol.iterator in Object(value)];

/** How many arguments each method of a file takes. */
const METHODS = {
  read: 1,
  readline: 1,
  readlines: 1,
  write: 1,
  writelines: 1,
  seek: 2,
  tell: 0,
  truncate: 1,
  flush: 0,
  close: 0,
  fileno: 0,
  isatty: 0,
  readable: 0,
  writable: 0,
  seekable: 0,
  reconfigure: 1,
  getvalue: 0,
};

type Method = (...args: unknown[]) => unknown;

/** Wraps a method so that it works when taken off its file, and warns of surplus arguments. */
function bind(file: object, name: string, method: Method, most: number): Method {
  return (...args) => {
    // A subclass's method may take more.
    if (args[most] !== undefined && method.length <= most) warnOfSurplus(name, most, args);
    return method.apply(file, args);
  };
}

/** Checks a `size` argument. A size that is left out, null or negative becomes Infinity. */
export function readSize(size: number | null | undefined, name = 'size'): number {
  if (size === undefined) return Infinity;
  check(name, size, SIZE);
  return size === null || size < 0 ? Infinity : size;
}

/** What all files share, whether they hold text or bytes, on a descriptor or in memory. */
export abstract class BaseFile<Data extends { length: number }, Written = Data> {
  constructor() {
    for (const [name, most] of Object.entries(METHODS)) {
      const method = (this as unknown as Record<string, Method | undefined>)[name];
      if (!method) continue;
      const value = bind(this, name, method, most);
      Object.defineProperty(this, name, { value, writable: true, configurable: true });
    }
  }

  abstract readonly closed: boolean;
  abstract close(): void;
  abstract readline(size?: number | null): Data;
  abstract write(data: Written): number;

  /** All the lines that are left, or as many as it takes to pass `hint` in total length. */
  readlines(hint?: number | null): Data[] {
    let room = readSize(hint, 'hint') || Infinity;
    if (room === Infinity) return [...this];
    const lines: Data[] = [];
    for (const line of this) {
      lines.push(line);
      room -= typeof line === 'string' ? countCodePoints(line) : line.length;
      if (room < 0) break;
    }
    return lines;
  }

  /** Writes each item. As in Python, it adds no line ends. */
  writelines(lines: Iterable<Written>): void {
    check('lines', lines, ITERABLE);
    this.checkOpen();
    this.writeEach(lines);
  }

  [Symbol.iterator](): IterableIterator<Data> {
    this.checkOpen();
    return new Lines(this);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** Does the writing for `writelines`. */
  protected writeEach(lines: Iterable<Written>): void {
    for (const line of lines) this.write(line);
  }

  protected checkOpen(): void {
    if (this.closed) throw closedFileError();
  }
}

/** Iterates over a file's lines. A generator would be shorter, but V8 cannot inline one. */
class Lines<Data extends { length: number }> implements IterableIterator<Data> {
  readonly #file: { readline(): Data };

  constructor(file: { readline(): Data }) {
    this.#file = file;
  }

  next(): IteratorResult<Data> {
    const value = this.#file.readline();
    return { done: value.length === 0, value } as IteratorResult<Data>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
