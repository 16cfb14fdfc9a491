import { check, INTEGER, orNull, type Rule } from '../check';
import { closedFileError } from '../errors';
import { countCodePoints } from '../text/code-points';

const SIZE = orNull(INTEGER);
const ITERABLE: Rule = ['iterable', (value) => Symbol.iterator in Object(value)];

/** These methods work when they are taken off their file, as they do in Python. */
const BOUND_METHODS = [
  'read',
  'readline',
  'readlines',
  'write',
  'writelines',
  'seek',
  'tell',
  'truncate',
  'flush',
  'close',
  'fileno',
  'isatty',
  'readable',
  'writable',
  'seekable',
  'reconfigure',
  'getvalue',
];

type Method = (...args: unknown[]) => unknown;

/** Checks a `size` argument. A size that is left out, null or negative becomes Infinity. */
export function readSize(size: number | null | undefined, name = 'size'): number {
  if (size === undefined) return Infinity;
  check(name, size, SIZE);
  return size === null || size < 0 ? Infinity : size;
}

/** What all files share, whether they hold text or bytes, on a descriptor or in memory. */
export abstract class BaseFile<Data extends { length: number }, Written = Data> {
  constructor() {
    for (const name of BOUND_METHODS) {
      const method = (this as unknown as Record<string, Method | undefined>)[name];
      if (!method) continue;
      const value = method.bind(this);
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
    // Any other iterable may take long over its next item, and a signal would lose what was held.
    if (Array.isArray(lines)) this.writeArray(lines as Written[]);
    else for (const line of lines) this.write(line);
  }

  [Symbol.iterator](): IterableIterator<Data> {
    this.checkOpen();
    return new Lines(this);
  }

  async *[Symbol.asyncIterator](): AsyncIterableIterator<Data> {
    for (let line: Data; (line = await this.promiseLine()).length > 0;) yield line;
  }

  [Symbol.dispose](): void {
    this.close();
  }

  /** A file on a descriptor overrides this, to save system calls. */
  protected writeArray(lines: Written[]): void {
    for (const line of lines) this.write(line);
  }

  /** Does the reading for `for await`. A file that may have to wait does so on the event loop. */
  protected promiseLine(): Data | Promise<Data> {
    return this.readline();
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
