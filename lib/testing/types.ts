import type { StringIO } from '../files/string-io';

/** A scope opened without a callback. It holds for the whole process until it is ended. */
export interface Restorable extends Disposable {
  /** Ends the scope, as leaving a `using` block does. A second call does nothing. */
  restore(this: void): void;
}

/** The stdin of `stdioMgr`. What is read from it is echoed into the scope's `stdout`. */
export interface ScriptedStdin extends StringIO {
  /** Adds text at the end, without moving the position. Returns the count of characters. */
  append(text: string): number;
}

/** Options for `stdioMgr`. */
export interface StdioOptions {
  /** Also types the text into `process.stdin`, a line at a time, for libraries that read it. */
  processStdin?: boolean | undefined;
}

/** The streams of `stdioMgr`, by name. */
export interface StdioStreams {
  /** Where answers come from. */
  readonly stdin: ScriptedStdin;
  /** What was written to stdout, with the echo of what was read. */
  readonly stdout: StringIO;
  /** What was written to stderr, warnings included. */
  readonly stderr: StringIO;
  /** Both outputs, in the order written. */
  readonly output: StringIO;
}

/** The streams of `stdioMgr`, which unpack by name or as `[in_, out_, err_]`. */
export type StdioScope = StdioStreams &
  readonly [stdin: ScriptedStdin, stdout: StringIO, stderr: StringIO];

/** A redirect opened without a callback. */
export interface Redirection<File> extends Restorable {
  /** The file that was given. */
  readonly file: File;
}

/** The type of the three redirects. `Stream` is what the file has to be. */
export interface Redirect<Stream> {
  /** Redirects until the callback, or the promise that it returns, has finished. */
  <File extends Stream | null, Result>(file: File, callback: (file: File) => Result): Result;
  /** Redirects for the whole process, until `restore()` or the end of a `using` block. */
  <File extends Stream | null>(file: File): Redirection<File>;
}

/**
 * What `mockInput` types: one text every time, a list in order (an `Error` in it is thrown, and
 * `EOFError` follows the last), or whatever a function makes of the prompt.
 */
export type Answers = string | readonly (string | Error)[] | ((prompt: string) => string);

/** What `mockInput` has seen. */
export interface MockScope {
  /** The caller's prompt, without hints, once for each attempt. */
  readonly prompts: string[];
}
