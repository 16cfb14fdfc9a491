import { types } from 'node:util';
import { check, type Rule } from '../check';
import type { BinaryFile, TextFile, Whence } from '../types';
import { BaseFile, readSize } from './base-file';

const BYTES: Rule = ['a Buffer or a Uint8Array', types.isUint8Array];

/** How the bytes of one kind of text file are reached. */
export interface ByteAccess {
  read(size: number, stopsAtLineEnd: boolean): Buffer;
  /** Reads a line without blocking. Bytes in memory have no need of it. */
  readonly promiseLine?: (() => Buffer | Promise<Buffer>) | undefined;
  write(bytes: Uint8Array): void;
  /** A quicker way to do `writelines` than a write for each item. */
  readonly writeArray?: ((items: Uint8Array[]) => void) | undefined;
  seekable(): boolean;
  seek(distance: number, whence: Whence): number;
  tell(): number;
  truncate(size: number | null | undefined): number;
}

/**
 * A text file's `buffer`. A file opened in a binary mode is the `buffer` of one that nobody sees.
 */
export class ByteFile extends BaseFile<Buffer, Uint8Array> implements BinaryFile {
  readonly name: string | undefined;
  readonly mode: string | undefined;
  readonly #text: TextFile;
  readonly #bytes: ByteAccess;

  constructor(text: TextFile, bytes: ByteAccess) {
    super();
    this.#text = text;
    this.#bytes = bytes;
    this.name = text.name;
    this.mode = text.mode && `${text.mode.replace(/[bt]/, '')}b`;
  }

  get closed(): boolean {
    return this.#text.closed;
  }

  read(size?: number | null): Buffer {
    return this.#access().read(readSize(size), false);
  }

  readline(size?: number | null): Buffer {
    return this.#access().read(readSize(size), true);
  }

  write(bytes: Uint8Array): number {
    check('write() argument', bytes, BYTES);
    this.#access().write(bytes);
    return bytes.length;
  }

  seekable(): boolean {
    return this.#access().seekable();
  }

  seek(position: number, whence: Whence = 0): number {
    return this.#access().seek(position, whence);
  }

  tell(): number {
    return this.#access().tell();
  }

  truncate(size?: number | null): number {
    return this.#access().truncate(size);
  }

  flush(): void {
    this.#text.flush();
  }

  close(): void {
    this.#text.close();
  }

  fileno(): number {
    return this.#text.fileno();
  }

  isatty(): boolean {
    return this.#text.isatty();
  }

  readable(): boolean {
    return this.#text.readable();
  }

  writable(): boolean {
    return this.#text.writable();
  }

  protected override writeArray(items: Uint8Array[]): void {
    if (this.#bytes.writeArray) this.#bytes.writeArray(items);
    else super.writeArray(items);
  }

  protected override promiseLine(): Buffer | Promise<Buffer> {
    return this.#access().promiseLine?.() ?? this.readline();
  }

  #access(): ByteAccess {
    this.checkOpen();
    return this.#bytes;
  }
}
