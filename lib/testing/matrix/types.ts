import type { Policy } from '../../types';
import type { OutputPlace, StreamKind } from '../launch/types';

/** One question of a dialogue. */
export interface DialogueTurn {
  /** Text that the program shows, without its colour codes. */
  prompt: string;
  /** The line to reply with, without Enter. */
  answer: string;
  /**
   * Marks the answer as a secret, for which a record holds a stand-in. `matrix` sets this itself
   * for an answer that the program hides as it is typed.
   */
  hidden?: boolean;
}

/**
 * Something that a sound program does not do. A `leak` is a hidden answer that was printed, and
 * `erased` is a prompt that had left the screen when its answer was due. The other kinds say how
 * the program left the terminal.
 */
export interface Fault {
  kind: 'leak' | 'erased' | 'raw' | 'no echo' | 'no cursor';
  /** For `leak` and `erased`, the question's index in the dialogue. */
  turn?: number;
}

/** What `matrix` says to a program, and how it runs it. */
export interface MatrixOptions {
  /** The program's questions, in order. */
  dialogue: readonly DialogueTurn[];
  /** A shell command. Each run gets a new empty working directory, and this is run there first. */
  setup?: string;
  /** Milliseconds that the program may take to show each prompt, and to end. Default: 5,000. */
  timeout?: number;
  /** Sets `PYINPUT_POLICY` for the program. */
  policy?: Policy;
  /** The program's working directory. It cannot be given together with `setup`. */
  cwd?: string;
  /** Variables to add, for the program and for `setup`. `undefined` removes a variable. */
  env?: Record<string, string | undefined>;
  /** Kills the running programs, and rejects with the signal's reason. */
  signal?: AbortSignal;
}

/** What a program did under one wiring. */
export interface MatrixRow {
  stdin: StreamKind;
  stdout: StreamKind;
  stderr: StreamKind;
  /** Whether the program had a controlling terminal. */
  terminal: boolean;
  /** pyinput's editor setting in a record of pyinput itself, and otherwise `null`. */
  editor: boolean | null;
  /** The first of `prompts`. */
  prompt: OutputPlace | null;
  /** Where each prompt was visible before its answer was given, or `null` if it was not. */
  prompts: (OutputPlace | null)[];
  /**
   * Whether each answer was shown while it was typed at the terminal. An entry is `null` if its
   * answer is blank or was not typed there.
   */
  echoes: (boolean | null)[];
  /** Whether the program read its last answer. `null` if there was none to read, or no telling. */
  answered: boolean | null;
  outcome: 'ok' | 'failed' | 'hung';
  /** `null` unless the program exited by itself. */
  exitCode: number | null;
  /** The signal that ended a run that failed, such as `'SIGSEGV'`. */
  signal: string | null;
  faults: Fault[];
}

/** What a program did under every wiring. `pyinput matrix --json` prints the same. */
export interface MatrixRecord {
  format: 2;
  platform: string;
  subject: string;
  /** The record's name in tables, from `pyinput matrix --label`. */
  label?: string;
  /** The questions, with a stand-in for each hidden answer. */
  dialogue: DialogueTurn[];
  /** Whether the runs had a setup command. */
  setup: boolean;
  /** Whether `pyinput matrix --check --update` has accepted the faults in the rows. */
  acceptsFaults?: boolean;
  rows: MatrixRow[];
}
