// The public types. They mention nothing of Node's, so that users need no @types/node.
import type { InputStream, OutputStream } from './file-types';

export type * from './file-types';

/** Where the prompt goes. The manual's routing page has the table. */
export type Policy = 'cpython' | 'repl' | 'stdout' | 'stderr' | 'tty';

/** What `input()` would do now. */
export interface Route {
  /** The line editor, the terminal's own line mode, or the `sys` streams. */
  via: 'editor' | 'stdio' | 'streams';
  /** Where the prompt is written. */
  prompt: 'stdout' | 'stderr' | 'terminal';
  /** Why, in one sentence. */
  reason: string;
}

/** Options of every question. */
export interface QuestionOptions {
  /** Used in place of `sys.stdin` for this call. */
  stdin?: InputStream | undefined;
  /** Used in place of `sys.stdout` for this call. */
  stdout?: OutputStream | undefined;
  /** Used in place of `sys.stderr` for this call. */
  stderr?: OutputStream | undefined;
  /** Where the prompt goes. Default: `PYINPUT_POLICY`, else `'cpython'`. */
  policy?: Policy | undefined;
  /** Use the line editor where the route allows. Default: whether `pyinput/readline` is loaded. */
  editor?: boolean | undefined;
  /** Milliseconds to wait for a whole line before throwing `TimeoutError`. */
  timeout?: number | undefined;
  /**
   * Editable text already on the line. It makes `editor` default to `true`. Where it cannot be
   * shown, as on a pipe or with echo off, it is left out.
   */
  initial?: string | undefined;
  /** At a terminal, drops what was typed before the prompt. */
  discardTypeAhead?: boolean | undefined;
}

/** Options of `input()` and of the other questions that take a line. */
export interface InputOptions extends QuestionOptions {
  /**
   * `false` keeps the answer out of the editor's history, and Up recalls nothing. With an array,
   * oldest first, Up recalls its lines instead.
   */
  history?: boolean | readonly string[] | undefined;
  /**
   * A function as for `complete()`, or `null` for no completion, for this question alone. A
   * function makes `editor` default to `true`.
   */
  complete?: ((text: string, line: string) => readonly string[]) | null | undefined;
  /**
   * Takes a pasted block as text, so that only a typed Enter ends the answer. Escape and then
   * Enter inserts a line end. It makes `editor` default to `true`; without the editor, the answer
   * is one line.
   */
  multiline?: boolean | undefined;
}

/** Options of `getpass()`. */
export interface GetpassOptions extends QuestionOptions {
  /** One character to show for each one typed, such as `'*'`. By default nothing is shown. */
  echoChar?: string | undefined;
}

/** Options of `ask()`. */
export interface AskOptions<T> extends InputOptions {
  /** Shown after the prompt, and returned as it is for an empty answer. */
  default?: T | undefined;
  /** The reason to show for a bad answer, in place of the error's own. */
  invalid?: string | ((answer: string, error: unknown) => string) | undefined;
  /**
   * Whether to ask again after a bad answer, or else throw `ValueError`. By default it asks again,
   * unless stdin is a pipe or a file from which more input, or its end, has come already.
   */
  retry?: boolean | undefined;
}

/** Options of `confirm()`. The first of each list of words makes the hint. */
export interface ConfirmOptions extends Omit<AskOptions<boolean>, 'multiline'> {
  /** Default: `['y', 'yes']`. */
  yes?: readonly string[] | undefined;
  /** Default: `['n', 'no']`. */
  no?: readonly string[] | undefined;
}

/** Options of `choose()`. */
export interface ChooseOptions<T> extends Omit<AskOptions<T>, 'multiline'> {
  /**
   * Gives an item's text. By default that is `String(item)`, or what `print` shows for a plain
   * object.
   */
  label?: ((item: T) => string) | undefined;
}

/** One key, named as by the `keypress` event of `node:readline`. */
export interface Key {
  /** Such as `'a'`, `'up'` or `'return'`. Punctuation and most non-ASCII keys have no name. */
  name: string | undefined;
  /** The characters that the key sent. */
  sequence: string;
  ctrl: boolean;
  meta: boolean;
  shift: boolean;
}
