// The defaults of readline-sync's options, and how an answer is matched against them.
import type { BasicOptions, Options, OptionType } from './option-types';

/** Converts a value as `String()` does, except that null and undefined give ''. */
// oxlint-disable-next-line typescript/no-base-to-string -- a prompt may be any object
export const textOf = (value: unknown): string => String(value ?? '');

function patternsOf(value: unknown): OptionType[] {
  const isPattern = (each: unknown): each is OptionType =>
    ['string', 'number', 'function'].includes(typeof each) ||
    // instanceof would miss a RegExp from another of jest's sandboxes.
    Object.prototype.toString.call(each) === '[object RegExp]';
  return [value].flat(Infinity).filter(isPattern);
}

/** For each option that has a default, that default and the function that reads a given value. */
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

/** The options above, those that only one method has, and two old names. */
export const OPTION_NAMES = [
  ...Object.keys(OPTIONS),
  ...'exists isFile isDirectory validate create'.split(' '),
  ...'charlist min max confirmMessage unmatchMessage guide cancel noEchoBack noTrim'.split(' '),
];

export type Settings = { [Name in keyof typeof OPTIONS]: ReturnType<(typeof OPTIONS)[Name][1]> };

let defaults = Object.fromEntries(
  Object.entries(OPTIONS).map(([name, [value]]) => [name, value]),
) as unknown as Settings;

/** Lays the options over the defaults. As in the original, `undefined` turns an option off. */
export function settingsFor(options: Options | undefined): Settings {
  const given: Record<string, unknown> = { ...defaults, ...options };
  // The old names still count, or a password would be shown.
  if ('noEchoBack' in given) given.hideEchoBack = given.noEchoBack;
  if ('noTrim' in given) given.keepWhitespace = given.noTrim;
  const read = Object.entries(OPTIONS).map(([name, [, convert]]) => [name, convert(given[name])]);
  return Object.fromEntries(read) as Settings;
}

export function changeDefaults(options: Options | undefined): Settings {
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
