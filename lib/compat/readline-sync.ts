// pyinput/readline-sync: the interface of the readline-sync package, on pyinput.
// The methods call each other through the exported object, so a stub of one serves those built on it.
import { askKey, askLine, type Extras } from './readline-sync-parts/answers';
import {
  type BasicOptions,
  changeDefaults,
  OPTION_NAMES,
  settingsFor,
  textOf,
} from './readline-sync-parts/options';
import { charactersOf, describeCharacters, describeKeys } from './readline-sync-parts/placeholders';
import { warnOfLaterArguments, warnOfUnusedOptions } from './unused-arguments';

export type { BasicOptions, OptionType } from './readline-sync-parts/options';

// What one method tells the one that it is built on, beside the options.
const PLACEHOLDERS = Symbol('placeholders');
const IS_PAUSE = Symbol('is a pause');
type Inner = BasicOptions & { [PLACEHOLDERS]?: Extras; [IS_PAUSE]?: boolean };

const NO_BOOLEANS = { trueValue: null, falseValue: null };
const SELECT_KEYS = '123456789abcdefghijklmnopqrstuvwxyz';

/** HTML's rule for `<input type="email">`. */
function isEmailAddress(text: string): boolean {
  const [name = '', domain = '', ...rest] = text.split('@');
  const isLabel = (label: string): boolean => /^(?!-)[a-z\d-]{1,63}(?<!-)$/i.test(label);
  const isName = /^[\w.!#$%&'*+/=?^`{|}~-]+$/.test(name);
  return isName && rest.length === 0 && domain.split('.').every(isLabel);
}

/** Puts a hint between the query and its colon, unless the options or an empty query forbid it. */
function withGuide(query: unknown, hint: string, options: BasicOptions | undefined): string {
  const text = textOf(query);
  if (text === '' || options?.guide === false) return text;
  return `${text.trimEnd().replace(/:$/, '').trimEnd()} [${hint}]: `;
}

/** Asks for a line, and returns it trimmed. `trueValue` and `falseValue` can make it a boolean. */
export function question(query?: unknown, options?: BasicOptions): string {
  return askLine(query, settingsFor(options), (options as Inner)?.[PLACEHOLDERS] ?? {}) as string;
}

/** Like `question`, with the `prompt` option as its query. */
export function prompt(options?: BasicOptions): string {
  const settings = settingsFor(options);
  return askLine(settings.prompt, settings, {}) as string;
}

/** Returns one character, without waiting for Enter. Enter and control keys are passed over. */
export function keyIn(query?: unknown, options?: BasicOptions): string {
  const { [PLACEHOLDERS]: extras = {}, [IS_PAUSE]: isPause = false }: Inner = options ?? {};
  return askKey(query, settingsFor(options), extras, isPause) as string;
}

/** Changes the defaults of every later call, and returns them all. */
export function setDefaultOptions(options?: BasicOptions): BasicOptions {
  return changeDefaults(options);
}

function askNumber(
  parse: (text: string) => number,
  query: unknown,
  options?: BasicOptions,
): number {
  const limit = (answer: string): boolean => !Number.isNaN(parse(answer));
  const limitMessage = 'Input valid number, please.';
  return parse(
    readlineSync.question(query, { limitMessage, ...options, ...NO_BOOLEANS, limit, cd: false }),
  );
}

/** Asks until `parseInt` finds a number at the start of the answer. */
export function questionInt(query?: unknown, options?: BasicOptions): number {
  return askNumber((text) => parseInt(text, 10), query, options);
}

/** Asks until `parseFloat` finds a number at the start of the answer. */
export function questionFloat(query?: unknown, options?: BasicOptions): number {
  return askNumber(parseFloat, query, options);
}

/** Asks until the answer has the form of an e-mail address. */
export function questionEMail(query?: unknown, options?: BasicOptions): string {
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
export function questionNewPassword(query?: unknown, options?: BasicOptions): string {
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

/** Gives each answer to `handle`, until that returns something truthy. */
export function promptLoop(handle: (answer: string) => unknown, options?: BasicOptions): void {
  const own = { ...NO_BOOLEANS, hideEchoBack: false, caseSensitive: false, history: true };
  while (!handle(readlineSync.prompt({ ...own, ...options })));
}

function askYesOrNo(limit: string | null, query: unknown, options?: BasicOptions): boolean | '' {
  const own = { limit, trueValue: 'y', falseValue: 'n', caseSensitive: false, hideEchoBack: false };
  const text = withGuide(query ?? 'Are you sure? ', 'y/n', options);
  const answer: unknown = readlineSync.keyIn(text, { ...options, ...own });
  return typeof answer === 'boolean' ? answer : '';
}

/** Returns `true` for Y, `false` for N, and `''` for any other key. */
export function keyInYN(query?: unknown, options?: BasicOptions): boolean | string {
  return askYesOrNo(null, query, options);
}

/** Waits for Y or N. */
export function keyInYNStrict(query?: unknown, options?: BasicOptions): boolean {
  return askYesOrNo('yn', query, options) as boolean;
}

/** Waits for a key, and does not show it. */
export function keyInPause(query?: unknown, options?: BasicOptions): void {
  const text = textOf(query ?? 'Continue...');
  const own: Inner = { limit: null, ...options, hideEchoBack: true, mask: '', [IS_PAUSE]: true };
  const hasGuide = text !== '' && options?.guide !== false;
  readlineSync.keyIn(hasGuide ? `${text.trimEnd()} (Hit any key)` : text, own);
}

/** Lists the items, and returns the index of the one whose key is pressed, or -1 for cancel. */
export function keyInSelect(
  items: readonly unknown[],
  query?: unknown,
  options?: BasicOptions,
): number {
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
    [PLACEHOLDERS]: {
      itemsCount: String(items.length),
      firstItem: labels[0] ?? '',
      lastItem: labels.at(-1) ?? '',
    },
  };
  const list = Array.from(menu, ([key, label]) => `[${key}] ${label}\n`).join('');
  const text = withGuide(query ?? 'Choose one from list: ', describeKeys(keys, false), options);
  return SELECT_KEYS.indexOf(readlineSync.keyIn(`\n${list}\n${text}`, own).toLowerCase());
}

const readlineSync = {
  question,
  questionInt,
  questionFloat,
  questionEMail,
  questionNewPassword,
  prompt,
  promptLoop,
  keyIn,
  keyInYN,
  keyInYNStrict,
  keyInPause,
  keyInSelect,
  setDefaultOptions,
};

// The last parameter of every method is its options.
for (const [name, method] of Object.entries<Function>(readlineSync)) {
  const apply = (_: Function, receiver: unknown, args: unknown[]): unknown => {
    // `map` and `forEach` pass an index and their array.
    if (!Array.isArray(args[2])) {
      warnOfUnusedOptions('pyinput/readline-sync', args[method.length - 1], OPTION_NAMES);
      warnOfLaterArguments(name, args.slice(method.length));
    }
    return Reflect.apply(method, receiver, args);
  };
  Object.assign(readlineSync, { [name]: new Proxy(method, { apply }) });
}

/** The original's other methods, each with what to use in its place. */
const ABSENT = {
  questionPath: 'question() with a limit function',
  promptCL: 'prompt(), and split the answer',
  promptCLLoop: 'promptLoop(), and split each answer',
  promptSimShell: "prompt({ prompt: '$<cwdHome>$ ' })",
  getRawInput: "pyinput's input(), which throws EOFError at the end of input",
  setPrint: 'setDefaultOptions({ print })',
  setPrompt: 'setDefaultOptions({ prompt })',
  setEncoding: 'setDefaultOptions({ encoding })',
  setMask: 'setDefaultOptions({ mask })',
  setBufferSize: 'setDefaultOptions({ bufferSize })',
};
for (const [name, instead] of Object.entries(ABSENT)) {
  const value = (): never => {
    throw new TypeError(`pyinput/readline-sync has no ${name}(); use ${instead}`);
  };
  Object.defineProperty(readlineSync, name, { value, writable: true, configurable: true });
}

export default readlineSync;
