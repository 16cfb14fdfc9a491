// pyinput/readline-sync: the interface of the readline-sync package, on pyinput. The methods call
// each other through the exported object, so a stub of one serves those built on it.
import {
  askKey,
  askLine,
  type Extras,
  type KeyPurpose,
  lastRawInput,
} from './readline-sync-parts/answers';
import { type CommandHandler, findCommand, splitWords } from './readline-sync-parts/command-line';
import type { BasicOptions, Options } from './readline-sync-parts/option-types';
import { changeDefaults, OPTION_NAMES, settingsFor, textOf } from './readline-sync-parts/options';
import { admitPath, pathOf } from './readline-sync-parts/paths';
import { charactersOf, describeCharacters, describeKeys } from './readline-sync-parts/placeholders';
import { warnOfUnusedOptions } from './unused-options';

export type { BasicOptions, OptionType } from './readline-sync-parts/option-types';

// Under these keys of its options, a method tells more to the method that it is built on.
const PLACEHOLDERS = Symbol('placeholders');
const PURPOSE = Symbol('purpose');
/** The query as the program gave it, without the guide that a method has added. */
const QUERY = Symbol('query');
type Inner = Options & { [PLACEHOLDERS]?: Extras; [PURPOSE]?: KeyPurpose; [QUERY]?: unknown };

/** Where a parameter takes any value, `unknown` would refuse a stub that expects a string. */
// oxlint-disable-next-line typescript/no-explicit-any
type Loose = any;

const NO_BOOLEANS = { trueValue: null, falseValue: null };
const SELECT_KEYS = '123456789abcdefghijklmnopqrstuvwxyz';

/** Follows HTML's rule for `<input type="email">`. */
function isEmailAddress(text: string): boolean {
  const [name = '', domain = '', ...rest] = text.split('@');
  const isLabel = (label: string): boolean => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label);
  const isName = /^[\w.!#$%&'*+/=?^`{|}~-]+$/.test(name);
  return isName && rest.length === 0 && domain.split('.').every(isLabel);
}

/** Puts a hint between the query and its colon, unless the options or an empty query forbid it. */
function withGuide(query: unknown, hint: string, options: Options | undefined): string {
  const text = textOf(query);
  if (text === '' || options?.guide === false) return text;
  return `${text.trimEnd().replace(/:$/, '').trimEnd()} [${hint}]: `;
}

/** Asks for a line, and returns it trimmed. `trueValue` and `falseValue` can make it a boolean. */
export function question(query?: Loose, options?: Options): string {
  return askLine(query, settingsFor(options), (options as Inner)?.[PLACEHOLDERS] ?? {}) as string;
}

/** Like `question`, with the `prompt` option as its query. */
export function prompt(options?: Options): string {
  const settings = settingsFor(options);
  return askLine(settings.prompt, settings, (options as Inner)?.[PLACEHOLDERS] ?? {}) as string;
}

/** Returns one character, without waiting for Enter. Enter and control keys are passed over. */
export function keyIn(query?: Loose, options?: Options): string {
  const {
    [PLACEHOLDERS]: extras = {},
    [PURPOSE]: purpose,
    [QUERY]: given = query,
  }: Inner = options ?? {};
  return askKey(query, settingsFor(options), extras, purpose, textOf(given)) as string;
}

/** Changes the defaults of every later call, and returns them all. */
export function setDefaultOptions(options?: Options): BasicOptions {
  return changeDefaults(options) as BasicOptions;
}

function askNumber(parse: (text: string) => number, query: unknown, options?: Options): number {
  const limit = (answer: string): boolean => !Number.isNaN(parse(answer));
  const limitMessage = 'Input valid number, please.';
  return parse(
    readlineSync.question(query, { limitMessage, ...options, ...NO_BOOLEANS, limit, cd: false }),
  );
}

/** Asks until `parseInt` finds a number at the start of the answer. */
export function questionInt(query?: Loose, options?: Options): number {
  return askNumber((text) => parseInt(text, 10), query, options);
}

/** Asks until `parseFloat` finds a number at the start of the answer. */
export function questionFloat(query?: Loose, options?: Options): number {
  return askNumber(parseFloat, query, options);
}

/** Asks until the answer has the form of an e-mail address. */
export function questionEMail(query?: Loose, options?: Options): string {
  return readlineSync.question(query ?? 'Input e-mail address: ', {
    ...NO_BOOLEANS,
    hideEchoBack: false,
    limit: isEmailAddress,
    limitMessage: 'Input valid e-mail address, please.',
    ...options,
    keepWhitespace: false,
    cd: false,
  });
}

/** Asks for a password within `charlist`, `min` and `max`, and then for the same one again. */
export function questionNewPassword(query?: Loose, options?: Options): string {
  const allowed = charactersOf(options?.charlist || '$<!-~>');
  const [min, max] = [Number(options?.min ?? 12), Number(options?.max ?? 24)];
  const isAllowed = (password: string): boolean => {
    const typed = Array.from(password);
    return typed.length >= min && typed.length <= max && typed.every((c) => allowed.includes(c));
  };
  const first: Inner = {
    ...NO_BOOLEANS,
    hideEchoBack: true,
    mask: '*',
    caseSensitive: true,
    limitMessage: 'It can include: $<charlist>\nAnd the length must be: $<length>',
    ...options,
    limit: isAllowed,
    history: false,
    cd: false,
    [PLACEHOLDERS]: { charlist: describeCharacters(allowed), length: `${min}...${max}` },
  };
  const confirmMessage = options?.confirmMessage ?? 'Reinput a same one to confirm it: ';
  const limitMessage = textOf(
    options?.unmatchMessage ??
      'It differs from first one. Hit only the Enter key if you want to retry from first one.',
  );
  for (;;) {
    const password = readlineSync.question(query ?? 'Input new password: ', first);
    const second = { ...first, limit: [password, ''], limitMessage };
    if (readlineSync.question(confirmMessage, second)) return password;
  }
}

/** Asks until the answer is a path that fits the options, and returns it as an absolute one. */
export function questionPath(query?: Loose, options?: Options): string {
  const rules = { exists: true, ...options };
  const placeholders = { error: '', min: textOf(rules.min), max: textOf(rules.max) };
  const own: Inner = {
    hideEchoBack: false,
    limitMessage: '$<error(\n)>Input valid path, please.$<( Min:)min>$<( Max:)max>',
    history: true,
    cd: true,
    ...options,
    ...NO_BOOLEANS,
    keepWhitespace: false,
    limit(answer) {
      const verdict = admitPath(answer, rules);
      placeholders.error = verdict === true ? '' : verdict;
      return verdict === true;
    },
    [PLACEHOLDERS]: placeholders,
  };
  return pathOf(readlineSync.question(query ?? 'Input path (you can "cd" and "pwd"): ', own));
}

/** Gives each answer to `handle`, until that returns something truthy. */
export function promptLoop(handle: (answer: string) => Loose, options?: Options): void {
  const own = { ...NO_BOOLEANS, hideEchoBack: false, caseSensitive: false, history: true };
  while (!handle(readlineSync.prompt({ ...own, ...options })));
}

/** Asks until the handler knows the command, and then calls it. */
function runCommand(
  handler: CommandHandler | undefined,
  options: Options | undefined,
): { line: string; result: unknown } {
  const caseSensitive = Boolean(options?.caseSensitive);
  const line = readlineSync.prompt({
    hideEchoBack: false,
    limitMessage: 'Requested command is not available.',
    history: true,
    ...options,
    ...NO_BOOLEANS,
    caseSensitive,
    limit: (answer) => findCommand(handler, answer, caseSensitive) !== undefined,
  });
  return { line, result: findCommand(handler, line, caseSensitive)?.() };
}

/** Asks for a command line, gives its words to the handler if there is one, and returns them. */
export function promptCL(handler?: CommandHandler, options?: Options): string[] {
  return splitWords(runCommand(handler, options).line);
}

/** Gives each command line to the handler, until that returns something truthy. */
export function promptCLLoop(handler?: CommandHandler, options?: Options): void {
  while (!runCommand(handler, options).result);
}

/** Asks for a line with a prompt like a shell's, such as `ada@host:~/work$ `. */
export function promptSimShell(options?: Options): string {
  const { USER = '', HOSTNAME = '' } = process.env;
  const own: Inner = {
    hideEchoBack: false,
    history: true,
    ...options,
    prompt: process.platform === 'win32' ? '$<cwd>>' : '$<user>$<(@)host>:$<cwdHome>$ ',
    [PLACEHOLDERS]: { user: USER, host: HOSTNAME.replace(/\..*/, '') },
  };
  return readlineSync.prompt(own);
}

function askYesOrNo(limit: string | null, query: unknown, options?: Options): boolean | '' {
  const own = { limit, trueValue: 'y', falseValue: 'n', caseSensitive: false, hideEchoBack: false };
  const given = query ?? 'Are you sure? ';
  const answer: unknown = readlineSync.keyIn(withGuide(given, 'y/n', options), {
    ...options,
    ...own,
    [PURPOSE]: 'yes or no',
    [QUERY]: given,
  } as Inner);
  return typeof answer === 'boolean' ? answer : '';
}

/** Returns `true` for Y, `false` for N, and `''` for any other key. */
export function keyInYN(query?: Loose, options?: Options): boolean | string {
  return askYesOrNo(null, query, options);
}

/** Waits for Y or N. */
export function keyInYNStrict(query?: Loose, options?: Options): boolean {
  return askYesOrNo('yn', query, options) as boolean;
}

/** Waits for a key, and does not show it. */
export function keyInPause(query?: Loose, options?: Options): void {
  const text = textOf(query ?? 'Continue...');
  const own: Inner = {
    limit: null,
    ...options,
    hideEchoBack: true,
    mask: '',
    [PURPOSE]: 'pause',
    [QUERY]: text,
  };
  const hasGuide = text !== '' && options?.guide !== false;
  readlineSync.keyIn(hasGuide ? `${text.trimEnd()} (Hit any key)` : text, own);
}

/** Lists the items, and returns the index of the one whose key is pressed, or -1 for cancel. */
export function keyInSelect(items: Loose, query?: Loose, options?: Options): number {
  if (!Array.isArray(items) || items.length === 0 || items.length > SELECT_KEYS.length) {
    throw new TypeError(`items must be an array of 1 to ${SELECT_KEYS.length} items`);
  }
  const labels = Array.from(items, (item) => String(item).trim());
  const menu = new Map(labels.map((label, at) => [SELECT_KEYS.charAt(at), label]));
  const cancel = options?.cancel ?? true;
  if (cancel !== false) menu.set('0', cancel === true ? 'CANCEL' : textOf(cancel).trim());
  const keys = [...menu.keys()];
  const own: Inner = {
    hideEchoBack: false,
    ...options,
    ...NO_BOOLEANS,
    limit: keys.join(''),
    caseSensitive: false,
    [QUERY]: query ?? 'Choose one from list: ',
    [PLACEHOLDERS]: {
      itemsCount: String(items.length),
      firstItem: labels[0] ?? '',
      lastItem: labels.at(-1) ?? '',
    },
  };
  const list = Array.from(menu, ([key, label]) => `[${key}] ${label}\n`).join('');
  const text = withGuide(own[QUERY], describeKeys(keys, false), options);
  return SELECT_KEYS.indexOf(readlineSync.keyIn(`\n${list}\n${text}`, own).toLowerCase());
}

/** Returns what was typed at the last question, with its line end. Ctrl-D alone gives `'\0'`. */
export function getRawInput(): string {
  // Before any question this is undefined, which readline-sync's types do not declare either.
  return lastRawInput() as string;
}

// Each of the old setters returns the option's value, though readline-sync's types say otherwise.

/** @deprecated Use `setDefaultOptions({ print })`. */
export function setPrint(value: NonNullable<Options['print']>): void;
export function setPrint(value: NonNullable<Options['print']>): unknown {
  return changeDefaults(arguments.length > 0 ? { print: value } : {}).print;
}

/** @deprecated Use `setDefaultOptions({ prompt })`. */
export function setPrompt(value: Options['prompt']): void;
export function setPrompt(value: Options['prompt']): unknown {
  return changeDefaults(arguments.length > 0 ? { prompt: value } : {}).prompt;
}

/** @deprecated Use `setDefaultOptions({ encoding })`. */
export function setEncoding(value: string): void;
export function setEncoding(value: string): unknown {
  return changeDefaults(arguments.length > 0 ? { encoding: value } : {}).encoding;
}

/** @deprecated Use `setDefaultOptions({ mask })`. */
export function setMask(value: string): void;
export function setMask(value: string): unknown {
  return changeDefaults(arguments.length > 0 ? { mask: value } : {}).mask;
}

/** @deprecated Use `setDefaultOptions({ bufferSize })`. */
export function setBufferSize(value: number): void;
export function setBufferSize(value: number): unknown {
  return changeDefaults(arguments.length > 0 ? { bufferSize: value } : {}).bufferSize;
}

const METHODS_WITH_OPTIONS = {
  question,
  questionInt,
  questionFloat,
  questionEMail,
  questionNewPassword,
  questionPath,
  prompt,
  promptLoop,
  promptCL,
  promptCLLoop,
  promptSimShell,
  keyIn,
  keyInYN,
  keyInYNStrict,
  keyInPause,
  keyInSelect,
  setDefaultOptions,
};

const readlineSync = {
  ...METHODS_WITH_OPTIONS,
  getRawInput,
  setPrint,
  setPrompt,
  setEncoding,
  setMask,
  setBufferSize,
};

for (const [name, method] of Object.entries<Function>(METHODS_WITH_OPTIONS)) {
  const apply = (_: Function, receiver: unknown, args: unknown[]): unknown => {
    // `map` and `forEach` pass an index and their array.
    if (!Array.isArray(args[2])) {
      // The options are always the last parameter.
      warnOfUnusedOptions('pyinput/readline-sync', args[method.length - 1], OPTION_NAMES);
    }
    return Reflect.apply(method, receiver, args);
  };
  Object.assign(readlineSync, { [name]: new Proxy(method, { apply }) });
}

/**
 * TypeScript lets a stub with narrower parameters replace a method, but not a function property.
 */
type AsMethods<Functions> = {
  [Name in keyof Functions]: Functions[Name] extends (...args: infer Args) => infer Result
    ? { method(...args: Args): Result }['method']
    : never;
};

export default readlineSync as AsMethods<typeof readlineSync>;
