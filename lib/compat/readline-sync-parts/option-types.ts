// The types of readline-sync's options. Where @types/readline-sync has `any`, so must these, or code
// that reads an option would not compile against them.
/* oxlint-disable typescript/no-explicit-any */

/** Text is compared with the answer, a number with its `parseFloat`; the others test it. */
export type OptionType = string | number | RegExp | ((answer: string) => any);

/** The options of every method. Texts may hold placeholders such as `$<defaultInput>`. */
export interface BasicOptions {
  /** What `prompt()` and `promptLoop()` show. Default: `'> '`. */
  prompt?: any;
  /** Whether to show `mask` in place of what is typed. */
  hideEchoBack?: boolean | undefined;
  /** Default: `'*'`. */
  mask?: string | undefined;
  /** The answers to accept. For a key, the characters, or a range such as `'$<1-5>'`. */
  limit?: OptionType | OptionType[] | undefined;
  /** Shown after an answer outside `limit`. */
  limitMessage?: string | undefined;
  /** Stands for an empty answer. */
  defaultInput?: string | undefined;
  /** The answers to return as `true`. */
  trueValue?: OptionType | OptionType[] | undefined;
  /** The answers to return as `false`. */
  falseValue?: OptionType | OptionType[] | undefined;
  /** Whether case matters to `limit`, `trueValue` and `falseValue`. */
  caseSensitive?: boolean | undefined;
  /** Whether to leave the answer untrimmed. */
  keepWhitespace?: boolean | undefined;
  /** Node's name for the encoding of a typed line. Default: `'utf8'`. */
  encoding?: string | undefined;
  /** Has no effect: a line of any length is read whole. */
  bufferSize?: number | undefined;
  /** Gets each prompt with its answer as shown, as for a log. */
  print?(display: string, encoding: string): void;
  /** Whether `!!` repeats the last answer. Default: `true`. */
  history?: boolean | undefined;
  /** Whether `cd PATH` and `pwd` are commands rather than answers. */
  cd?: boolean | undefined;
  /** For `questionNewPassword`: the characters allowed. Default: `'$<!-~>'`. */
  charlist?: string | undefined;
  /** For `questionNewPassword`: the least length, by default 12. For a path: the least size. */
  min?: any;
  /**
   * For `questionNewPassword`: the greatest length, by default 24. For a path: the greatest size.
   */
  max?: any;
  /** For `questionNewPassword`: the second prompt. */
  confirmMessage?: any;
  /** For `questionNewPassword`: shown when the two differ. */
  unmatchMessage?: any;
  /** For `questionPath`: `true`, the default, needs a path that exists, and `false` a new one. */
  exists?: any;
  /** For `questionPath`: whether a path that exists has to be a file. */
  isFile?: boolean | undefined;
  /** For `questionPath`: whether a path that exists has to be a folder. */
  isDirectory?: boolean | undefined;
  /** For `questionPath`: gets the absolute path, and returns `true` or a reason to refuse it. */
  validate?(path: string): boolean | string;
  /** For `questionPath`: whether to create a missing file, or with `isDirectory` a folder. */
  create?: boolean | undefined;
  /** `false` leaves out the hint, such as `[y/n]`, after the prompt for a key. */
  guide?: boolean | undefined;
  /** For `keyInSelect`: the label of item 0, or `false` for no such item. */
  cancel?: any;
}

/** One way to match an answer, or several. */
type Patterns = OptionType | readonly Patterns[] | null;

/**
 * What the methods accept: `BasicOptions`, where a list may also be nested, read-only or `null`.
 */
export interface Options extends Omit<
  BasicOptions,
  'limit' | 'trueValue' | 'falseValue' | 'print'
> {
  /** The answers to accept. For a key, the characters, or a range such as `'$<1-5>'`. */
  limit?: Patterns | undefined;
  /** The answers to return as `true`. */
  trueValue?: Patterns | undefined;
  /** The answers to return as `false`. */
  falseValue?: Patterns | undefined;
  /** Gets each prompt with its answer as shown, as for a log. */
  print?: BasicOptions['print'] | undefined;
}
