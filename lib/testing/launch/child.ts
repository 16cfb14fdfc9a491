// What a platform has to provide for launch().
import type { LaunchOptions, LaunchResult, OutputPlace } from './types';

/** The checked options, with every default filled in. */
export interface Plan extends Required<Omit<LaunchOptions, 'input' | 'env' | 'signal'>> {
  command: string;
  args: string[];
  /** The whole environment. */
  env: Record<string, string>;
  input: Buffer | undefined;
}

export type Exit = Pick<LaunchResult, 'exitCode' | 'signal'>;

/** A running program. No method waits for it, and none is called once `poll` has reported the exit. */
export interface Child {
  readonly pid: number;
  /** Whether stdin is a pipe that still takes input. */
  readonly isPipeOpen: boolean;
  /** After the exit, the bytes of input that the program did not read, if the platform can tell. */
  readonly unread: number | undefined;
  /**
   * Passes on pending input and reports new output. When the program has ended, it reports the
   * last output, ends the program's descendants, frees everything and returns the exit.
   */
  poll(): Exit | undefined;
  /** Writes to the pipe on stdin while that is open, and otherwise types. */
  send(bytes: Buffer): void;
  /** Types at the terminal, whatever stdin is. */
  type(bytes: Buffer): void;
  interrupt(): void;
  end(): void;
  kill(signal: string | number): void;
  resize(columns: number, rows: number): void;
  /** Whether the program has set up the terminal of stdout or stderr for reading keys. */
  readsKeysFromOutput(): boolean;
  /** The rows on the screen, where the platform keeps one. This may follow the exit. */
  readScreen?(this: void): string[];
  /** Kills the program and its descendants. */
  destroy(): void;
  /** Follows `destroy` when this process exits, to remove what would outlast it. */
  release?(): void;
}

/** Starts a program or throws. `onOutput` may use its bytes only until it returns. */
export type StartChild = (
  plan: Plan,
  onOutput: (place: OutputPlace, bytes: Buffer) => void,
) => Child;
