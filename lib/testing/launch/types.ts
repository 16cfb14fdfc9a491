/** What one of a launched program's standard streams is connected to. */
export type StreamKind = 'tty' | 'pipe' | 'file' | 'null';

/** Where output appeared. `'terminal'` is the terminal's own echo, or a write to `/dev/tty`. */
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
  /** All of a pipe or file on stdin, or what is typed ahead at a terminal. */
  input?: string | Uint8Array;
  /** Added to `process.env`. A variable set to `undefined` is removed. */
  env?: Record<string, string | undefined>;
  /** The program's working directory. */
  cwd?: string;
  /** Milliseconds that each `expect` or `wait` may take before the program is killed. Default: 10,000. */
  timeout?: number;
  /** The terminal's width. Default: 80. */
  columns?: number;
  /** The terminal's height. Default: 24. */
  rows?: number;
  /** For text in both directions. `'latin1'` makes each character one byte. Default: `'utf8'`. */
  encoding?: 'utf8' | 'latin1';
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
}

/** A program started by `launch`. */
export interface LaunchedProgram {
  readonly pid: number;
  /** Everything seen so far, whether or not `expect` has consumed it. */
  readonly output: LaunchOutput;
  /**
   * Waits for the text, consumes that stream through the match, and says where it appeared.
   * On a time-out or an early exit it fails with everything seen so far.
   */
  expect(pattern: string | RegExp): Promise<OutputPlace>;
  /**
   * Writes to stdin if that is an open pipe, and otherwise types at the terminal.
   * The string `'\x03'` by itself is Ctrl-C under every wiring.
   */
  send(data: string | Uint8Array): void;
  /** Gives end of input: closes the pipe on stdin, or presses the terminal's end-of-input key. */
  end(): void;
  /** Sends a signal to the program, if it is still running. Default: `'SIGTERM'`. */
  kill(signal?: string | number): void;
  /** Changes the size of the program's terminals, as dragging the window's corner does. */
  resize(columns: number, rows: number): void;
  /** Waits for the program to end. Whatever it left running in its session is killed. */
  wait(): Promise<LaunchResult>;
}
