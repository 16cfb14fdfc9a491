import { check, STRING } from '../check';
import { OSError, throwFromCaller } from '../errors';
import { countsAsTerminal, kindOf } from '../os/descriptor';
import type { Source } from '../os/source';
import { timers } from '../os/time';
import type { BinaryFile, ErrorMode, FileOptions, Newlines, TextFile, Whence } from '../types';
import { BaseFile, readSize } from './base-file';
import { bytesOfDescriptor } from './descriptor-bytes';
import { FileWriter } from './file-writer';
import type { Handle } from './handle';
import { isSeekable, type OpenFile, seekText, tell, truncate } from './positions';
import { ownFiles } from './own-files';
import { type Settings, withOptions } from './settings';
import { TextReader } from './text-reader';

/** A text file on a descriptor, for reading or for writing. */
export class DescriptorFile extends BaseFile<string> implements TextFile {
  readonly #open: OpenFile;
  readonly #reader: TextReader | undefined;
  /** The methods as they were before the program could replace any. */
  readonly #own: Record<'read' | 'readline' | 'write' | 'flush' | 'fileno', Function>;
  #settings: Settings;
  #closed = false;
  #buffer: BinaryFile | undefined;

  /** A file with no `source` is written. */
  constructor(
    handle: Handle,
    source: Source | undefined,
    readonly name: string,
    readonly mode: string,
    settings: Settings,
  ) {
    super();
    this.#settings = settings;
    this.#reader = source && new TextReader(source, this, settings);
    const writer = source ? undefined : new FileWriter(handle, settings);
    this.#open = { handle, reader: this.#reader, writer };
    // oxlint-disable-next-line typescript/unbound-method -- BaseFile has bound them
    const { read, readline, write, flush, fileno } = this;
    this.#own = { read, readline, write, flush, fileno };
    ownFiles.set(this, {
      reader: this.#reader,
      isPlain: () => !this.#closed && this.#isIntact(),
      descriptor: () => (!this.#closed && this.#isOriginal('fileno') ? handle.fd : undefined),
    });
  }

  get closed(): boolean {
    return this.#closed;
  }

  get encoding(): string {
    return this.#settings.encoding;
  }

  get errors(): ErrorMode {
    return this.#settings.errors;
  }

  get newlines(): Newlines {
    this.#reader?.source.claim();
    return this.#reader?.window.lineEndsSeen.value ?? null;
  }

  get buffer(): BinaryFile {
    return (this.#buffer ??= bytesOfDescriptor(this, this.#open));
  }

  readline(size?: number | null): string {
    const line = size === undefined ? this.#reader?.takeLine() : undefined;
    return line ?? this.#readLine(readSize(size));
  }

  read(size?: number | null): string {
    return this.#readText(readSize(size), false);
  }

  write(text: string): number {
    if (typeof text !== 'string') check('write() argument', text, STRING);
    this.checkOpen();
    const { writer } = this.#open;
    if (!writer) throw new OSError('not writable');
    return writer.write(text);
  }

  flush(): void {
    this.checkOpen();
    this.#open.writer?.finish();
  }

  close(): void {
    if (this.#closed) return;
    this.#closed = true;
    const { handle, reader, writer } = this.#open;
    reader?.close();
    try {
      writer?.close();
    } finally {
      // A waiting question needs the descriptor until it has stopped, and restored a terminal.
      if (reader?.source.waiter) timers.setImmediate(() => handle.close?.());
      else handle.close?.();
    }
  }

  fileno(): number {
    this.checkOpen();
    this.#open.handle.keep?.();
    return this.#open.handle.fd;
  }

  isatty(): boolean {
    this.checkOpen();
    return countsAsTerminal(kindOf(this.#open.handle.fd));
  }

  readable(): boolean {
    this.checkOpen();
    return this.#reader !== undefined;
  }

  writable(): boolean {
    return !this.readable();
  }

  seekable(): boolean {
    this.checkOpen();
    return isSeekable(this.#open);
  }

  tell(): number {
    this.checkOpen();
    return tell(this.#open);
  }

  seek(position: number, whence: Whence = 0): number {
    this.checkOpen();
    return seekText(this.#open, position, whence);
  }

  truncate(size?: number | null): number {
    this.checkOpen();
    return truncate(this.#open, size);
  }

  reconfigure(options: FileOptions): void {
    this.checkOpen();
    const settings = withOptions(this.#settings, options, this.#reader ? 'read' : 'written');
    this.#open.writer?.reconfigure(settings);
    this.#reader?.reconfigure(settings);
    this.#settings = settings;
  }

  protected override writeArray(lines: string[]): void {
    const { writer } = this.#open;
    if (writer) writer.writeInBlocks(lines, this);
    else super.writeArray(lines);
  }

  protected override promiseLine(): string | Promise<string> {
    const reader = this.#openReader();
    if (!this.#isOriginal('readline')) return this.readline();
    return reader.takeLine() ?? reader.whenReady((wait) => reader.readLine(wait));
  }

  #isIntact(): boolean {
    if (this.#reader) return this.#isOriginal('readline');
    return this.#isOriginal('write') && this.#isOriginal('flush');
  }

  /** Whether a method is still ours. Deleting a replaced method uncovers the class's own. */
  #isOriginal(name: 'readline' | 'write' | 'flush' | 'fileno'): boolean {
    return this[name] === this.#own[name] || this[name] === DescriptorFile.prototype[name];
  }

  #openReader(): TextReader {
    this.checkOpen();
    if (!this.#reader) throw new OSError('not readable');
    return this.#reader;
  }

  #readLine(size: number): string {
    if (size !== Infinity) return this.#readText(size, true);
    try {
      const reader = this.#openReader();
      const line = reader.takeLine() ?? reader.takeReadyLine();
      return line ?? reader.block(this.#own.readline, (wait) => reader.readLine(wait));
    } catch (error) {
      throwFromCaller(error, this.#own.readline);
    }
  }

  #readText(size: number, stopsAtLineEnd: boolean): string {
    const reader = this.#openReader();
    const entry = stopsAtLineEnd ? this.#own.readline : this.#own.read;
    const ready = reader.takeText(size, stopsAtLineEnd);
    return ready ?? reader.block(entry, (wait) => reader.read(size, wait, stopsAtLineEnd));
  }
}
