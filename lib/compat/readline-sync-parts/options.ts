// readline-sync's options: their types, their defaults, and how an answer is matched against them.

/** Text is compared with the answer, a number with its `parseFloat`; the others test it. */
export type OptionType = string | number | RegExp | ((answer: string) => unknown);

/** One way to match an answer, or several. */
export type Patterns = OptionType | readonly Patterns[] | null;

/** The options of every method. Texts may hold placeholders such as `$<defaultInput>`. */
export interface BasicOptions {
  /** What `prompt()` and `promptLoop()` show. Default: `'> '`. */
  prompt?: unknown;
  /** Whether to show `mask` in place of what is typed. */
  hideEchoBack?: boolean | undefined;
  /** Default: `'*'`. */
  mask?: string | undefined;
  /** The answers to accept. For a key, the characters, or a range such as `'$<1-5>'`. */
  limit?: Patterns | undefined;
  /** Shown after an answer outside `limit`. */
  limitMessage?: string | undefined;
  /** Stands for an empty answer. */
  defaultInput?: string | undefined;
  /** The answers to return as `true`. */
  trueValue?: Patterns | undefined;
  /** The answers to return as `false`. */
  falseValue?: Patterns | undefined;
  /** Whether case matters to `limit`, `trueValue` and `falseValue`. */
  caseSensitive?: boolean | undefined;
  /** Whether to leave the answer untrimmed. */
  keepWhitespace?: boolean | undefined;
  /** Node's name for the encoding of a typed line. Default: `'utf8'`. */
  encoding?: string | undefined;
  /** Has no effect: a line of any length is read whole. */
  bufferSize?: number | undefined;
  /** Gets each prompt with its answer as shown, as for a log. */
  print?: ((display: string, encoding: string) => void) | undefined;
  /** Whether `!!` repeats the last answer. Default: `true`. */
  history?: boolean | undefined;
  /** Whether `cd PATH` and `pwd` are commands rather than answers. */
  cd?: boolean | undefined;
  /** For `questionNewPassword`: the characters allowed. Default: `'$<!-~>'`. */
  charlist?: string | undefined;
  /** For `questionNewPassword`: the least length. Default: 12. */
  min?: number | undefined;
  /** For `questionNewPassword`: the greatest length. Default: 24. */
  max?: number | undefined;
  /** For `questionNewPassword`: the second prompt. */
  confirmMessage?: unknown;
  /** For `questionNewPassword`: shown when the two differ. */
  unmatchMessage?: unknown;
  /** `false` leaves out the hint, such as `[y/n]`, after the prompt for a key. */
  guide?: boolean | undefined;
  /** For `keyInSelect`: the label of item 0, or `false` for no such item. */
  cancel?: unknown;
}

/** `String()`, with nothing for null and undefined. */
// oxlint-disable-next-line typescript/no-base-to-string -- a prompt may be any object
export const textOf = (value: unknown): string => String(value ?? '');

function patternsOf(value: unknown): OptionType[] {
  const isPattern = (each: unknown): each is OptionType =>
    ['string', 'number', 'function'].includes(typeof each) ||
    // instanceof would miss one from another of jest's sandboxes.
    Object.prototype.toString.call(each) === '[object RegExp]';
  return [value].flat(Infinity).filter(isPattern);
}

/** Each option that has a default: that default, and how a given value is read. */
const OPTIONS = {
  prompt: ['> ', (value: unknown): unknown => value ?? ''],
  hideEchoBack: [false, Boolean],
  mask: ['*', textOf],
  limit: [[], patternsOf],
  limitMessage: ['Input another, please.$<( [)limit(])>', textOf],
  defaultInput: ['', textOf],
  trueValue: [[], patternsOf],
  falseValue: [[], patternsOf],
  caseSensitive: [false, Boolean],
  keepWhitespace: [false, Boolean],
  encoding: ['utf8', textOf],
  bufferSize: [1024, Number],
  print: [
    undefined,
    (value: unknown) => (typeof value === 'function' ? value : undefined) as BasicOptions['print'],
  ],
  history: [true, Boolean],
  cd: [false, Boolean],
} as const;

/** Beside those, the options of single methods, and two old names. */
export const OPTION_NAMES = [
  ...Object.keys(OPTIONS),
  ...'charlist min max confirmMessage unmatchMessage guide cancel noEchoBack noTrim'.split(' '),
];

export type Settings = { [Name in keyof typeof OPTIONS]: ReturnType<(typeof OPTIONS)[Name][1]> };

let defaults = Object.fromEntries(
  Object.entries(OPTIONS).map(([name, [value]]) => [name, value]),
) as unknown as Settings;

/** The options over the defaults. As in the original, one given as `undefined` is turned off. */
export function settingsFor(options: BasicOptions | undefined): Settings {
  const given: Record<string, unknown> = { ...defaults, ...options };
  // The old names still count, or a password would be shown.
  if ('noEchoBack' in given) given.hideEchoBack = given.noEchoBack;
  if ('noTrim' in given) given.keepWhitespace = given.noTrim;
  const read = Object.entries(OPTIONS).map(([name, [, convert]]) => [name, convert(given[name])]);
  return Object.fromEntries(read) as Settings;
}

export function changeDefaults(options: BasicOptions | undefined): Settings {
  defaults = settingsFor(options);
  return settingsFor(undefined);
}

export function matches(answer: string, patterns: OptionType[], settings: Settings): boolean {
  const fold = (text: string): string => (settings.caseSensitive ? text : text.toLowerCase());
  return patterns.some((pattern) => {
    if (typeof pattern === 'string') return fold(pattern) === fold(answer);
    if (typeof pattern === 'number') return pattern === parseFloat(answer);
    return typeof pattern === 'function' ? pattern(answer) : answer.search(pattern) !== -1;
  });
}
