import { closeSync } from 'node:fs';
import { check, STRING } from '../check';
import { OSError, throwFromCaller } from '../errors';
import { stdinSource } from '../node/stdin-source';
import { countsAsTerminal, kindOf } from '../os/descriptor';
import { Source } from '../os/source';
import { withSystemErrors } from '../os/system-error';
import { timers } from '../os/time';
import { countCodePoints } from '../text/code-points';
import type { ErrorMode, FileOptions, TextFile } from '../types';
import { blockingDriver, runBlocking } from '../wait/blocking-driver';
import type { Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { BaseFile, readSize, refuseLineSize } from './base-file';
import { DESCRIBE_FILE, type FileDescription } from './reader-of';
import { type Settings, withOptions } from './settings';
import { TextReader } from './text-reader';
import { TextWriter } from './text-writer';

/** A text file on a descriptor, for reading or for writing. */
export class DescriptorFile extends BaseFile implements TextFile {
  readonly #fd: number;
  readonly #reader: TextReader | undefined;
  readonly #writer: TextWriter | undefined;
  #settings: Settings;

  constructor(
    fd: number,
    readonly name: string,
    direction: 'read' | 'write',
    settings: Settings,
  ) {
    super();
    this.#fd = fd;
    this.#settings = settings;
    if (direction === 'write') this.#writer = new TextWriter(fd, settings);
    else this.#reader = new TextReader(fd === 0 ? stdinSource : new Source(fd), this, settings);
  }

  [DESCRIBE_FILE](): FileDescription {
    // A proxy for a file, or an object that inherits from one, is a replacement like any other.
    if (!(#fd in this)) return { isPlain: false };
    const isPatched = this.#reader
      ? this.readline !== READLINE
      : this.write !== WRITE || this.flush !== FLUSH;
    return { isPlain: !this.closed && !isPatched, reader: this.#reader };
  }

  get encoding(): string {
    return this.#settings.encoding;
  }

  get errors(): ErrorMode {
    return this.#settings.errors;
  }

  readline(size?: never): string {
    refuseLineSize(size);
    return this.#reader?.takeLine() ?? this.#lineFromNextBlock();
  }

  read(size?: number | null): string {
    const count = readSize(size);
    const ready = this.closed ? undefined : this.#reader?.takeText(count);
    return ready ?? this.#block(READ, (from, wait) => from.read(count, wait));
  }

  write(text: string): number {
    check('write() argument', text, STRING);
    this.checkOpen();
    if (!this.#writer) throw new OSError('not writable');
    this.#writer.write(text);
    return countCodePoints(text);
  }

  flush(): void {
    this.checkOpen();
    this.#writer?.flush();
  }

  override close(): void {
    if (this.closed) return;
    super.close();
    this.#reader?.close();
    try {
      this.#writer?.flush();
    } finally {
      // A waiting question needs the descriptor until it has stopped, and restored a terminal.
      if (this.#reader?.source.unread.onArrival) timers.setImmediate(() => this.#closeDescriptor());
      else this.#closeDescriptor();
    }
  }

  fileno(): number {
    this.checkOpen();
    return this.#fd;
  }

  isatty(): boolean {
    return countsAsTerminal(kindOf(this.fileno()));
  }

  reconfigure(options: FileOptions): void {
    this.checkOpen();
    const settings = withOptions(this.#settings, options);
    this.#writer?.reconfigure(settings);
    this.#reader?.reconfigure(settings);
    this.#settings = settings;
    const isDeliberate = options?.encoding !== undefined || options?.newline !== undefined;
    if (this.#reader && isDeliberate) this.#reader.onDecode = undefined;
  }

  #closeDescriptor(): void {
    // Node's own streams rely on these three, and the next file opened would take their place.
    if (this.#fd > 2) withSystemErrors(undefined, () => closeSync(this.#fd));
  }

  #lineFromNextBlock(): string {
    try {
      const line = this.closed ? undefined : this.#reader?.takeReadyLine();
      return line ?? this.#block(READLINE, (from, wait) => from.readLine(wait));
    } catch (error) {
      throwFromCaller(error, READLINE);
    }
  }

  #block(entry: Function, steps: (reader: TextReader, wait: Wait) => Steps<string>): string {
    this.checkOpen();
    const reader = this.#reader;
    if (!reader) throw new OSError('not readable');
    const wait = new Wait(reader, blockingDriver);
    return runBlocking(entry, wait.during(steps(reader, wait)));
  }
}

// oxlint-disable-next-line typescript/unbound-method -- compared and traced, never called
const { readline: READLINE, read: READ, write: WRITE, flush: FLUSH } = DescriptorFile.prototype;
