// What a platform has to provide for launch().
import type { CursorPosition, LaunchOptions, LaunchResult, OutputPlace } from './types';

/** The checked options, with every default filled in. */
export interface Plan extends Required<Omit<LaunchOptions, 'input' | 'env' | 'signal' | 'log'>> {
  command: string;
  args: string[];
  /** The whole environment. */
  env: Record<string, string>;
  input: Buffer | undefined;
}

/**
 * What a program leaves running gets this many milliseconds to end. A `tee` that the program wrote
 * through still holds its last output.
 */
export const LONGEST_WAIT_FOR_LEFTOVERS = 1000;

export type Exit = Pick<LaunchResult, 'exitCode' | 'signal'>;

/**
 * What the program is to get in one read: a key, or the text of a line. A function is called when
 * its turn comes, for a key whose code depends on a mode that the program may set meanwhile.
 */
export type Keystroke = Buffer | (() => Buffer);

export interface TerminalState {
  isLineMode: boolean;
  echoes: boolean;
  /**
   * Whether keys wait for their turn or to be read. In line mode, only a whole line can be read.
   */
  hasUnreadInput: boolean;
}

export interface ScreenView {
  rows: string[];
  cursor: CursorPosition;
}

/**
 * A running program. No method waits for it, and none is called once `poll` has reported the exit.
 */
export interface Child {
  readonly pid: number;
  /** Whether stdin is a pipe that still takes input. */
  readonly isPipeOpen: boolean;
  /** After the exit, the bytes of input that the program did not read, if the platform can tell. */
  readonly unread: number | undefined;
  /** After the exit, the state that the program left its terminal in, if the platform can tell. */
  readonly finalTerminalState?: TerminalState | undefined;
  /**
   * How many keys and pastes wait for their turn. Only `poll` types them, so poll often meanwhile.
   */
  readonly waitingKeys: number;
  /** Whether the program has ended, and `poll` still waits for what it left running. */
  readonly isEnding: boolean;
  /**
   * Passes on pending input and reports new output. When the program has ended, it reports the
   * last output, ends the program's descendants, frees everything and returns the exit.
   */
  poll(): Exit | undefined;
  /** Writes to the pipe on stdin while that is open, and otherwise pastes at the terminal. */
  send(bytes: Buffer): void;
  /** Writes a line or a key to the open pipe, once the program has acted on the one before. */
  pressIntoPipe(bytes: Buffer): void;
  /** Types at the terminal as a person does, whatever stdin is. See typist.ts. */
  press(keys: readonly Keystroke[]): void;
  /** Calls `action` once the program has drawn the effect of its input, unless it ends first. */
  afterDrawing(action: () => void): void;
  /** Describes the terminal that is typed at. It is undefined without one, and on Windows. */
  terminalState(): TerminalState | undefined;
  /** Gives the program the terminal's reply to a query. This may be called from `onOutput`. */
  answer(reply: Buffer): void;
  interrupt(): void;
  end(): void;
  kill(signal: string | number): void;
  resize(columns: number, rows: number): void;
  /** Whether the program has set up the terminal of stdout or stderr for reading keys. */
  readsKeysFromOutput(): boolean;
  /** Reads the screen, where the platform keeps one. This may be called after the exit. */
  readScreen?(this: void): ScreenView;
  /** Kills the program and its descendants. */
  destroy(): void;
  /**
   * Removes what would outlast this process. It is called after `destroy`, as this process exits.
   */
  release?(): void;
}

/**
 * Starts a program or throws. `onOutput` may use its bytes only until it returns, and `isEcho`
 * marks the terminal's own echo of what was typed. Typing may report output too, as `poll` does.
 * `onInput` is called as each key, paste or end of input is given, after all the output before it.
 */
export type StartChild = (
  plan: Plan,
  onOutput: (place: OutputPlace, bytes: Buffer, isEcho: boolean) => void,
  onInput?: () => void,
) => Child;
