// What a platform has to provide for launch().
import type { LaunchOptions, LaunchResult, OutputPlace } from './types';

/** The checked options, with every default filled in. */
export interface Plan extends Required<Omit<LaunchOptions, 'input' | 'env'>> {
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
  /**
   * Passes on pending input and reports new output. When the program has ended, it reports the
   * last output, ends the program's descendants, frees everything and returns the exit.
   */
  poll(): Exit | undefined;
  send(bytes: Buffer): void;
  interrupt(): void;
  end(): void;
  kill(signal: string | number): void;
  resize(columns: number, rows: number): void;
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
