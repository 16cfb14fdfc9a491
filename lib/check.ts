// Argument checks. A failure is a TypeError that names the argument.
import { inspect, types } from 'node:util';
import { shared } from './shared-state';

/** What a value must be: the words for the error message, and the test. */
export type Rule = readonly [expected: string, accepts: (value: unknown) => boolean];

export const BOOLEAN: Rule = ['true or false', (value) => typeof value === 'boolean'];
export const STRING: Rule = ['a string', (value) => typeof value === 'string'];
export const FUNCTION: Rule = ['a function', (value) => typeof value === 'function'];
export const INTEGER: Rule = ['an integer', Number.isInteger];
export const ANYTHING: Rule = ['anything', () => true];

export function oneOf(values: readonly unknown[]): Rule {
  const list = values.map((value) => JSON.stringify(value)).join(', ');
  return [`one of ${list.replaceAll('"', "'")}`, (value) => values.includes(value)];
}

export function orNull([expected, accepts]: Rule): Rule {
  return [`${expected} or null`, (value) => value === null || accepts(value)];
}

export function hasMethod(value: unknown, name: string): boolean {
  return typeof (value as Record<string, unknown> | null | undefined)?.[name] === 'function';
}

export function check(name: string, value: unknown, [expected, accepts]: Rule): void {
  if (accepts(value)) return;
  if (types.isPromise(value)) {
    throw new TypeError(`${name} must be ${expected}, not a promise; is an "await" missing?`);
  }
  const shown = inspect(value, { depth: -1, maxStringLength: 40, breakLength: Infinity });
  throw new TypeError(`${name} must be ${expected}, not ${shown}`);
}

const OPTIONS: Rule = [
  'an object',
  (value) => typeof value === 'object' && value !== null && !Array.isArray(value),
];

type Rules = Readonly<Record<string, Rule>>;

/**
 * The options may be left out, and so may each of them.
 *
 * @param refused Options that get a message of their own, and are not offered as valid ones.
 */
export function checkOptions(options: unknown, rules: Rules, refused: Rules = {}): void {
  if (options === undefined) return;
  check('options', options, OPTIONS);
  for (const [name, value] of Object.entries(options as object)) {
    const rule = [rules, refused].find((each) => Object.hasOwn(each, name))?.[name];
    if (!rule) {
      throw new TypeError(`unknown option "${name}"; expected ${Object.keys(rules).join(', ')}`);
    }
    if (value !== undefined) check(`option "${name}"`, value, rule);
  }
}

const warned = new Set<string>();

/**
 * Shows a warning the first time that it applies. `process.emitWarning` would wait for the next
 * tick, which a blocking program may never reach, so Node's listener is given the warning at once.
 */
export function warnOnce(message: string): void {
  if (warned.has(message)) return;
  warned.add(message);
  const warning = Object.assign(new Error(message), { name: 'Warning' });
  // A test scope captures emitWarning, and the `process` of a jest sandbox has no listener.
  const isCaptured = shared.scopeHooks.length > 0;
  if (isCaptured || !process.emit('warning', warning)) process.emitWarning(warning);
}

/** The options that were given a value, so that spreading them does not erase a default. */
export function definedOptions<Options extends object>(
  options: Options | undefined,
): Partial<Options> {
  const given = Object.entries(options ?? {}).filter(([, value]) => value !== undefined);
  return Object.fromEntries(given) as Partial<Options>;
}
