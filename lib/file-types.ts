// The public types of files and streams. They mention nothing of Node's, so that users need no
// @types/node.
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

/** Options of `open()` and `reconfigure()`. */
export interface FileOptions {
  /** A Python name such as `'utf-8'` or `'cp1252'`, or `'auto'` for files saved on any system. */
  encoding?: string | undefined;
  /** Default: `'strict'` for `open()`, `'surrogateescape'` for stdin and stdout. */
  errors?: ErrorMode | undefined;
  /** What ends a line on input. `null` is any line end, read as `\n`; `''` is any, unchanged. */
  newline?: null | '' | '\n' | '\r' | '\r\n' | undefined;
  /** `false` takes no byte past the line's end, leaving the rest to another process. */
  readAhead?: boolean | undefined;
  /** `true` holds output back to write it in blocks. Default: `false` on standard streams. */
  buffered?: boolean | undefined;
  /** The longest line to accept, in bytes. Default: 256 MiB. */
  maxLineLength?: number | undefined;
}

/** A text file with Python's methods. Iterating gives its lines, each with its `\n`. */
export interface TextFile extends Iterable<string>, Disposable {
  /** The next line with its `\n`, or `''` at the end of input. */
  readline(): string;
  /** The next `size` code points, fewer only at the end of input. By default, all that is left. */
  read(size?: number | null): string;
  /** All the lines that are left. */
  readlines(): string[];
  /** Writes the text, and returns its length in code points. */
  write(text: string): number;
  /** Writes out whatever is held back. */
  flush(): void;
  /** Flushes and closes. Descriptors 0 to 2 stay open for the rest of the process. */
  close(): void;
  readonly closed: boolean;
  /** The file's descriptor. Throws if it has none. */
  fileno(): number;
  /** Whether the file is a terminal. */
  isatty(): boolean;
  readonly encoding: string;
  readonly errors: ErrorMode;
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
  flush?: boolean | undefined;
}

/** The type of `print`. */
export interface Print {
  /** Writes the values to `sys.stdout`, joined by spaces, with a newline. */
  (...values: unknown[]): void;
  /** Returns a `print` with other settings: `print.with({ end: '' })('no newline')`. */
  with(options: PrintOptions): Print;
}
