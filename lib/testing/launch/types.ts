/** What one of a launched program's standard streams is connected to. */
export type StreamKind = 'tty' | 'pipe' | 'file' | 'null';

/**
 * Where output appeared. `'terminal'` is the terminal's own echo, a write to `/dev/tty`, or
 * anything on a shared terminal.
 */
export type OutputPlace = 'stdout' | 'stderr' | 'terminal';

/** How `launch` wires and runs a program. */
export interface LaunchOptions {
  /** Default: `'tty'`. */
  stdin?: StreamKind;
  /** Default: `'tty'`. */
  stdout?: StreamKind;
  /** Default: `'tty'`. */
  stderr?: StreamKind;
  /** `false` leaves the program without a controlling terminal, as cron and CI do. */
  terminal?: boolean;
  /**
   * Makes every `'tty'` stream the one controlling terminal, as in a person's shell. Pagers, curses
   * and job control need that. Its output is reported as `'terminal'`, and kept in `echo`.
   */
  sharedTerminal?: boolean;
  /** All of a pipe or file on stdin, or what is typed ahead at a terminal. */
  input?: string | Uint8Array;
  /**
   * Variables to add, or to remove with `undefined`. The program inherits `process.env`, less what
   * says that this is CI, forces colour on or off, or turns buffering off.
   */
  env?: Record<string, string | undefined>;
  /** The program's working directory. */
  cwd?: string;
  /** Milliseconds that each wait may take. Default: 10,000. */
  timeout?: number;
  /** Kills the program, and rejects whatever waits for it with the signal's reason. */
  signal?: AbortSignal | undefined;
  /** The terminal's width. Default: 80. */
  columns?: number;
  /** The terminal's height. Default: 24. */
  rows?: number;
  /** For text in both directions. `'latin1'` makes each character one byte. Default: `'utf8'`. */
  encoding?: 'utf8' | 'latin1';
  /**
   * The terminal answers the program's queries, such as for the cursor's position, as a real one
   * does. `false` leaves that to the test.
   */
  answerQueries?: boolean;
  /**
   * A stream, such as `process.stderr`, that gets the transcript as it happens. It is left open.
   */
  log?: { write(text: string): unknown } | undefined;
}

/** What a launched program has written. A terminal's `\r\n` comes back as `\n`. */
export interface LaunchOutput {
  stdout: string;
  stderr: string;
  /** All else that the terminal showed: its own echo, and writes to `/dev/tty`. */
  echo: string;
}

/** Everything that a launched program wrote, and how it ended. */
export interface LaunchResult extends LaunchOutput {
  /** `null` if a signal ended the program. */
  exitCode: number | null;
  /** A name such as `'SIGINT'`, or `null` if the program exited by itself. */
  signal: string | null;
  /** As on the program. It is not enumerable, so comparing or spreading a result leaves it out. */
  readonly transcript: string;
}

/** Options for one wait. */
export interface ExpectOptions {
  /** Milliseconds. Default: the `timeout` given to `launch`. */
  timeout?: number | undefined;
}

/** Options for `expect` and `match`. */
export interface MatchOptions extends ExpectOptions {
  /**
   * Looks only in that place. `'terminal'` is the only choice that sees the terminal's echo of what
   * the test typed. Default: `'program'`, which is all that the program wrote, in any place.
   */
  from?: OutputPlace | 'program' | undefined;
}

/** A cell of the screen. Both numbers count from 0. */
export interface CursorPosition {
  row: number;
  column: number;
}

/** Options for `expectScreen`. */
export interface ExpectScreenOptions extends ExpectOptions {
  /** Waits until the screen no longer shows the pattern. */
  absent?: boolean | undefined;
}

/** What `match` found. Its text has no escape sequences, unless the pattern asks for one. */
export interface LaunchMatch {
  /** Which of the patterns matched. */
  index: number;
  place: OutputPlace;
  /** The text that matched. */
  text: string;
  /** The captures of a `RegExp`, from the first on. */
  groups: (string | undefined)[];
  /** What came in that place between the previous match and this one. */
  before: string;
}

/** A program started by `launch`. Disposing of it kills it. */
export interface LaunchedProgram extends Disposable, AsyncDisposable {
  readonly pid: number;
  /** Everything seen so far, whether or not `expect` has consumed it. */
  readonly output: LaunchOutput;
  /**
   * All output and echo in the order received, as a person reads it. The order is exact on a shared
   * terminal.
   */
  readonly transcript: string;
  /**
   * Waits for the program to write the text, and says where it appeared. Later waits see only what
   * follows it. A time-out kills the program. If the program ends first, the error is an `EOFError`.
   */
  expect(pattern: string | RegExp, options?: MatchOptions): Promise<OutputPlace>;
  /**
   * Waits for whichever pattern the program writes first, and consumes output as `expect` does.
   * A time-out rejects with `TimeoutError` and leaves the program running.
   */
  match(
    patterns: string | RegExp | readonly (string | RegExp)[],
    options?: MatchOptions,
  ): Promise<LaunchMatch>;
  /** What a person would see now: rows joined by `\n`, without trailing space or colour. */
  screen(): Promise<string>;
  /** Where the cursor is on `screen()`. */
  cursor(): Promise<CursorPosition>;
  /**
   * Waits until the screen shows the pattern, or no longer does. A space in the pattern also
   * matches the blank at the end of a row. A time-out kills the program.
   */
  expectScreen(pattern: string | RegExp, options?: ExpectScreenOptions): Promise<void>;
  /**
   * Writes to stdin if that is an open pipe, and otherwise pastes at the terminal.
   * The string `'\x03'` by itself is Ctrl-C under every wiring. A line that is too long for a
   * terminal in line mode is a `RangeError`.
   */
  send(data: string | Uint8Array): void;
  /** Types the text once the program is at rest, and then presses Enter, which is `\n` on a pipe. */
  sendLine(text: string): void;
  /**
   * Presses keys, named as by `readKey`: `'down'`, `'enter'`, `'q'`, `'ctrl+c'`, `'shift+tab'`.
   * It returns at once, and each key is typed when the program has acted on the one before.
   * A key that follows Escape waits for a second more, so that the two do not read as Meta.
   */
  press(...keys: string[]): void;
  /** Gives end of input: closes the pipe on stdin, or presses the terminal's end-of-input key. */
  end(): void;
  /** Sends a signal to the program, if it is still running. Default: `'SIGTERM'`. */
  kill(signal?: string | number): void;
  /** Changes the size of the program's terminals, as dragging the window's corner does. */
  resize(columns: number, rows: number): void;
  /**
   * Waits for the program to end. Whatever it left running in its session gets a second to finish,
   * and is then killed.
   */
  wait(options?: ExpectOptions): Promise<LaunchResult>;
}
