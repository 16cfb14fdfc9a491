// The public types of files and streams. They mention nothing of Node's, so that users need no
// @types/node.
/// <reference lib="es2018.asynciterable" preserve="true" />
/// <reference lib="esnext.disposable" preserve="true" />

/** What a replacement stream may add to say what it is. */
export interface StreamTraits {
  flush?(): unknown;
  fileno?(): number;
  isatty?(): boolean;
  /** Node's name for `fileno()`. */
  readonly fd?: number | null;
  /** Node's name for `isatty()`. */
  readonly isTTY?: boolean;
  /** With `errors`, lets a wrapper of descriptor 0 or 1 keep the terminal routes. */
  readonly encoding?: string;
  readonly errors?: string;
}

/** Anything that can stand in for stdin: an object with `readline()`, or `process.stdin`. */
export type InputStream = (StreamTraits & { readline(): string }) | { readonly fd: 0 };

/** Anything that can stand in for stdout or stderr, a Node `Writable` included. */
export interface OutputStream extends StreamTraits {
  write(text: string): unknown;
}

/** What to do with bytes that cannot be decoded, or characters that cannot be encoded. */
export type ErrorMode = 'strict' | 'surrogateescape' | 'replace' | 'ignore' | 'backslashreplace';

/** What ends a line. `null` is any line end, read as `\n`; `''` is any, unchanged. */
export type Newline = null | '' | '\n' | '\r' | '\r\n';

/** The line ends that a file has met: none, one kind, or a list of kinds. */
export type Newlines = null | string | string[];

/** Where a seek counts from: 0 is the start, 1 the position, 2 the end. */
export type Whence = 0 | 1 | 2;

/** Node's `Buffer`, or its base class in a project without Node's types. */
export type Bytes = typeof globalThis extends {
  Buffer: { isBuffer(value: unknown): value is infer Type };
}
  ? Type
  : Uint8Array;

/** Options of `open()` in a binary mode. `null` means the default, as `None` does in Python. */
export interface BinaryFileOptions {
  /**
   * `false` takes no byte past what is asked for, leaving the rest to another process, and `true`
   * always reads in blocks. By default, only a question that has a prompt stops at its line.
   */
  readAhead?: boolean | null | undefined;
  /** `true` holds output back, to write it in blocks. By default, each write goes out at once. */
  buffered?: boolean | null | undefined;
  /** The longest line to accept, in bytes. Default: 256 MiB. */
  maxLineLength?: number | null | undefined;
}

/** Options of `open()` and `reconfigure()`. */
export interface FileOptions extends BinaryFileOptions {
  /** A Python name such as `'utf-8'` or `'cp1252'`, or `'auto'` for files saved on any system. */
  encoding?: string | null | undefined;
  /** Default: `'strict'` for `open()`, `'surrogateescape'` for stdin and stdout. */
  errors?: ErrorMode | null | undefined;
  /** What ends a line on input. On output, `'\r\n'` and `'\r'` take the place of `\n`. */
  newline?: Newline | undefined;
}

/**
 * Python's methods of a file. Iterating gives its lines, each with its end, and `for await` does so
 * without blocking the event loop. Sizes count code points in text, and bytes otherwise.
 */
export interface FileMethods<Data, Written = Data>
  extends Iterable<Data>, AsyncIterable<Data>, Disposable {
  /** The next line with its end, no longer than `size`. It is empty at the end of input. */
  readline: (size?: number | null) => Data;
  /** The next `size`, less only at the end of input. By default, all that is left. */
  read: (size?: number | null) => Data;
  /** All the lines that are left, or as many as it takes to pass `hint` in total length. */
  readlines: (hint?: number | null) => Data[];
  /** Writes the data, and returns its size. */
  write: (data: Written) => number;
  /** Writes each item as it comes, or an array's items in large blocks. It adds no line ends. */
  writelines: (lines: Iterable<Written>) => void;
  /** Writes out whatever is held back. */
  flush: () => void;
  /** Flushes and closes. Descriptors 0 to 2 stay open for the rest of the process. */
  close: () => void;
  readonly closed: boolean;
  /** The position, for `seek`. */
  tell: () => number;
  /** Moves, and returns the new position. In text, only `position` 0 goes with a `whence`. */
  seek: (position: number, whence?: Whence) => number;
  /** Sets the file's size, by default to the position, which does not move. */
  truncate: (size?: number | null) => number;
  readable: () => boolean;
  writable: () => boolean;
  seekable: () => boolean;
  /** The file's descriptor. Throws if it has none. */
  fileno: () => number;
  /** Whether the file is a terminal. */
  isatty: () => boolean;
  /** The path that it was opened by, or a description. A `StringIO` has none. */
  readonly name?: string | undefined;
  /** The mode that it was opened in. A `StringIO` has none. */
  readonly mode?: string | undefined;
}

/** A file of bytes. */
export interface BinaryFile extends FileMethods<Bytes, Uint8Array> {}

/** A text file. */
export interface TextFile extends FileMethods<string> {
  /** The same file as bytes. Text and bytes can take turns in any order. */
  readonly buffer: BinaryFile;
  readonly encoding: string;
  readonly errors: ErrorMode;
  /** The line ends read so far, if `newline` is `null` or `''`. */
  readonly newlines: Newlines;
  /** Changes options from the next unread byte on. */
  reconfigure(options: FileOptions): void;
}

/** The streams that `input()` and `print()` use. Assigning one does not affect `console`. */
export interface Sys {
  /** Where answers come from. */
  get stdin(): TextFile;
  set stdin(stream: InputStream | null);
  /** Where `print()` writes. */
  get stdout(): TextFile;
  set stdout(stream: OutputStream | null);
  /** Where diagnostics go. */
  get stderr(): TextFile;
  set stderr(stream: OutputStream | null);
  /** The original stdin. */
  readonly __stdin__: TextFile;
  /** The original stdout. */
  readonly __stdout__: TextFile;
  /** The original stderr. */
  readonly __stderr__: TextFile;
}

/** Settings for `print.with()`. `null` means the default, as `None` does in Python. */
export interface PrintOptions {
  /** Between values. Default: a space. */
  sep?: string | null | undefined;
  /** After the last value. Default: a newline. */
  end?: string | null | undefined;
  /** Where to write. Default: whatever `sys.stdout` is at the time. */
  file?: OutputStream | null | undefined;
  /** Whether to flush the file afterwards. */
  flush?: boolean | null | undefined;
}

/** The type of `print`. */
export interface Print {
  /** Writes the values to `sys.stdout`, joined by spaces, with a newline. */
  (...values: unknown[]): void;
  /** Returns a `print` with other settings: `print.with({ end: '' })('no newline')`. */
  with(options: PrintOptions): Print;
}
