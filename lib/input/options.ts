// The options that every question takes.
import {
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
import { READABLE, WRITABLE } from '../files/streams';
import { shared } from '../shared-state';
import type { InputOptions, Policy, QuestionOptions } from '../types';

export const POLICIES: readonly Policy[] = ['cpython', 'repl', 'stdout', 'stderr', 'tty'];
const POLICY = oneOf(POLICIES);

export const NO_OPTIONS: InputOptions = {};

const QUESTION_RULES: Record<keyof QuestionOptions | 'signal', Rule> = {
  stdin: READABLE,
  stdout: WRITABLE,
  stderr: WRITABLE,
  policy: POLICY,
  editor: BOOLEAN,
  timeout: ['0 or more milliseconds', (value) => typeof value === 'number' && value >= 0],
  initial: STRING,
  discardTypeAhead: BOOLEAN,
  // The promise forms take theirs out before the options get here.
  signal: ['left out, since only pyinput/promises can be aborted', () => false],
};

const LINE_RULES: Record<keyof InputOptions, Rule> = {
  ...QUESTION_RULES,
  history: [
    'true, false or an array of strings',
    (value) =>
      typeof value === 'boolean' ||
      (Array.isArray(value) && value.every((line) => typeof line === 'string')),
  ],
  complete: orNull(FUNCTION),
};

/** For a key or a password, which are read without the editor. */
export function checkQuestionOptions(options: QuestionOptions, extra?: Record<string, Rule>): void {
  checkOptions(options, { ...QUESTION_RULES, ...extra });
  for (const name of ['editor', 'initial'] as const) {
    if (options[name]) warnOnce(`option "${name}" has no effect on a key or a password`);
  }
}

export function checkLineOptions(options: unknown, extra?: Record<string, Rule>): void {
  if (options !== NO_OPTIONS)
    checkOptions(options, extra ? { ...LINE_RULES, ...extra } : LINE_RULES);
}

/** The policy given by the option called `name`, or else by PYINPUT_POLICY, or else the default. */
export function resolvePolicy(given: string | undefined, name = 'option "policy"'): Policy {
  const policy = given ?? (process.env.PYINPUT_POLICY || undefined);
  if (policy === undefined) return 'cpython';
  check(given === undefined ? 'PYINPUT_POLICY' : name, policy, POLICY);
  return policy as Policy;
}

export function wantsEditor({ editor, initial, complete }: InputOptions): boolean {
  return editor ?? (shared.isEditorOn || initial !== undefined || Boolean(complete));
}

export function promptText(prompt: unknown): string {
  // oxlint-disable-next-line typescript/no-base-to-string -- the contract is String()
  return prompt === undefined ? '' : String(prompt);
}
