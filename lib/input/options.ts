// The options that every question takes.
import { BOOLEAN, check, checkOptions, hasMethod, oneOf, type Rule, STRING } from '../check';
import { unwrapNodeStream } from '../files/streams';
import type { InputOptions, Policy } from '../types';
import { POLICIES } from './policies';

const POLICY = oneOf(POLICIES);

export const READABLE: Rule = [
  'an object with readline(), or process.stdin',
  (value) => hasMethod(unwrapNodeStream(value), 'readline'),
];
export const WRITABLE: Rule = ['an object with write()', (value) => hasMethod(value, 'write')];

const INPUT_RULES: Record<keyof InputOptions | 'signal', Rule> = {
  stdin: READABLE,
  stdout: WRITABLE,
  stderr: WRITABLE,
  policy: POLICY,
  editor: BOOLEAN,
  timeout: ['0 or more milliseconds', (value) => typeof value === 'number' && value >= 0],
  initial: STRING,
  // The promise forms take theirs out before the options get here.
  signal: ['left out, since only pyinput/promises can be aborted', () => false],
};

export function checkQuestionOptions(options: unknown, extra?: Record<string, Rule>): void {
  checkOptions(options, extra ? { ...INPUT_RULES, ...extra } : INPUT_RULES);
}

export function policyOf(options: InputOptions): Policy {
  const policy = options.policy ?? (process.env.PYINPUT_POLICY || 'cpython');
  check('PYINPUT_POLICY', policy, POLICY);
  return policy as Policy;
}

let isEditorDefault = false;

export function turnEditorOn(): void {
  isEditorDefault = true;
}

export function wantsEditor(options: InputOptions): boolean {
  return options.editor ?? (isEditorDefault || options.initial !== undefined);
}

export function promptText(prompt: unknown): string {
  // oxlint-disable-next-line typescript/no-base-to-string -- the contract is String()
  return prompt === undefined ? '' : String(prompt);
}
