// The options that every question takes.
import { types } from 'node:util';
import {
  ANYTHING,
  BOOLEAN,
  check,
  checkOptions,
  FUNCTION,
  oneOf,
  orNull,
  type Rule,
  STRING,
  warnOnce,
} from '../check';
import { asyncCompleteError } from '../errors';
import { READABLE, WRITABLE } from '../files/standard-streams';
import { shared } from '../shared-state';
import type { InputOptions, Policy, QuestionOptions } from '../types';
import type { Driver } from '../wait/driver';

export const POLICIES: readonly Policy[] = ['cpython', 'repl', 'stdout', 'stderr', 'tty'];
const POLICY = oneOf(POLICIES);

export const NO_OPTIONS: InputOptions = {};

const QUESTION_RULES: Record<keyof QuestionOptions, Rule> = {
  stdin: READABLE,
  stdout: WRITABLE,
  stderr: WRITABLE,
  policy: POLICY,
  editor: BOOLEAN,
  timeout: ['0 or more milliseconds', (value) => typeof value === 'number' && value >= 0],
  initial: STRING,
  discardTypeAhead: BOOLEAN,
};

const LINE_RULES: Record<Exclude<keyof InputOptions, 'multiline'>, Rule> = {
  ...QUESTION_RULES,
  history: [
    'true, false or an array of strings',
    (value) =>
      typeof value === 'boolean' ||
      (Array.isArray(value) && value.every((line) => typeof line === 'string')),
  ],
  complete: orNull(FUNCTION),
};

/** Only `input()` and `ask()` take this. A yes, a no or an item of a list is always one line. */
export const MULTILINE_RULE: Record<string, Rule> = { multiline: BOOLEAN };

const REFUSED_WHEN_BLOCKING: Record<string, Rule> = {
  signal: ['left out, since only pyinput/promises can be aborted', () => false],
};

function checkOptionsFor(driver: Driver, options: unknown, rules: Record<string, Rule>): void {
  if (driver.isBlocking) checkOptions(options, rules, REFUSED_WHEN_BLOCKING);
  // The promise forms have checked their signal before the options get here.
  else checkOptions(options, { ...rules, signal: ANYTHING });
}

/** Checks the options of a key or a password, which are read without the editor. */
export function checkQuestionOptions(
  driver: Driver,
  options: QuestionOptions,
  extra?: Record<string, Rule>,
): void {
  checkOptionsFor(driver, options, { ...QUESTION_RULES, ...extra });
  for (const name of ['editor', 'initial'] as const) {
    if (options[name]) warnOnce(`option "${name}" has no effect on a key or a password`);
  }
}

export function checkLineOptions(
  driver: Driver,
  options: unknown,
  extra?: Record<string, Rule>,
): void {
  if (options === NO_OPTIONS) return;
  checkOptionsFor(driver, options, extra ? { ...LINE_RULES, ...extra } : LINE_RULES);
  // The editor finds out about any other function that returns a promise, when Tab is pressed.
  const { complete } = options as InputOptions;
  if (driver.isBlocking && types.isAsyncFunction(complete)) throw asyncCompleteError();
}

/** The policy given by the option called `name`, or else by PYINPUT_POLICY, or else the default. */
export function resolvePolicy(given: string | undefined, name = 'option "policy"'): Policy {
  const policy = given ?? (process.env.PYINPUT_POLICY || undefined);
  if (policy === undefined) return 'cpython';
  check(given === undefined ? 'PYINPUT_POLICY' : name, policy, POLICY);
  return policy as Policy;
}

export function wantsEditor({ editor, initial, complete, multiline }: InputOptions): boolean {
  return editor ?? (shared.isEditorOn || initial !== undefined || Boolean(complete || multiline));
}

export function promptText(prompt: unknown): string {
  // Any value may be a prompt, so a promise is not refused.
  if (types.isPromise(prompt)) warnOnce('the prompt is a promise; is an "await" missing?');
  // oxlint-disable-next-line typescript/no-base-to-string -- the contract is String()
  return prompt === undefined ? '' : String(prompt);
}
