import type { Policy } from '../../types';
import type { OutputPlace, StreamKind } from '../launch/types';

/** One question of a dialogue. */
export interface DialogueTurn {
  /** Text that the program shows, without its colour codes. */
  prompt: string;
  /** The line to reply with, without Enter. */
  answer: string;
}

/** What `matrix` says to a program, and how it runs it. */
export interface MatrixOptions {
  /** The program's questions, in order. */
  dialogue: readonly DialogueTurn[];
  /** A shell command. Each run gets a new empty working directory, and this is run there first. */
  setup?: string;
  /** Milliseconds that the program may take to end after its last answer. Default: 5,000. */
  timeout?: number;
  /** Sets `PYINPUT_POLICY` for the program. */
  policy?: Policy;
  /** The program's working directory. It cannot be given together with `setup`. */
  cwd?: string;
  /** Added to `process.env`, for the program and for `setup`. `undefined` removes a variable. */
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
   * answer is blank or was not typed there. Records from version 0.1.0 lack this field.
   */
  echoes?: (boolean | null)[];
  /** Whether the program read its last answer. `null` if there was none to read, or no telling. */
  answered: boolean | null;
  outcome: 'ok' | 'failed' | 'hung' | 'skipped';
  /** `null` unless the program exited by itself. */
  exitCode: number | null;
  /** The signal that ended a run that failed, such as `'SIGSEGV'`. */
  signal: string | null;
}

/** What a program did under every wiring. `pyinput matrix --json` prints the same. */
export interface MatrixRecord {
  format: 2;
  platform: string;
  subject: string;
  /** The record's name in tables, from `pyinput matrix --label`. */
  label?: string;
  dialogue: DialogueTurn[];
  /** Whether the runs had a setup command. */
  setup: boolean;
  rows: MatrixRow[];
}
