import { check, INTEGER, orNull } from '../check';
import { closedFileError } from '../errors';

/** The count that `read(size)` asks for. */
export function readSize(size: number | null | undefined): number {
  if (size !== undefined) check('size', size, orNull(INTEGER));
  return size === undefined || size === null || size < 0 ? Infinity : size;
}

/** Python's `readline` takes a size. Ignoring one would hand back more than was asked for. */
export function refuseLineSize(size: unknown): void {
  if (typeof size === 'number') throw new TypeError('readline() takes no size; use read(size)');
}

/** What all text files share: being closed, and giving lines. */
export abstract class BaseFile {
  #closed = false;

  abstract readline(): string;

  /** Whether `close()` has been called. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Closes the file. Reading or writing it afterwards is a `ValueError`. */
  close(): void {
    this.#closed = true;
  }

  /** All the lines that are left. */
  readlines(): string[] {
    return [...this];
  }

  [Symbol.iterator](): IterableIterator<string> {
    this.checkOpen();
    return new Lines(this);
  }

  [Symbol.dispose](): void {
    this.close();
  }

  protected checkOpen(): void {
    if (this.#closed) throw closedFileError();
  }
}

/** A generator would be shorter, but V8 can inline this into the caller's loop. */
class Lines implements IterableIterator<string> {
  constructor(private readonly file: BaseFile) {}

  next(): IteratorResult<string> {
    const value = this.file.readline();
    return { done: value === '', value } as IteratorResult<string>;
  }

  [Symbol.iterator](): this {
    return this;
  }
}
