// Answers without a stream: for every question in a scope, or as a function to pass in.
import { types } from 'node:util';
import { check, type Rule, STRING } from '../check';
import { EOFError, RuntimeError } from '../errors';
import { trapExit } from './capture/system-exit';
import type { Refusal } from '../shared-state';
import type { InputOptions } from '../types';
import { openScope, outside, runInScope, type TestScope } from './scope';
import type { Answers, MockScope, Restorable } from './types';

/** A mock that always gives the same wrong answer would otherwise hang the test. */
const MOST_ATTEMPTS = 100;

const LIST: Rule = ['an array of strings', Array.isArray];
const ANSWERS: Rule = ['a string, an array or a function', Array.isArray];
const ANSWER: Rule = [
  'a string or an Error',
  (value) => typeof value === 'string' || value instanceof Error || types.isNativeError(value),
];

/** Returns a checked copy, so that the caller's array is neither used up nor watched. */
function copyOf<Item>(name: string, items: readonly Item[], rule: Rule): Item[] {
  for (const [at, item] of items.entries()) check(`${name}[${at}]`, item, rule);
  return [...items];
}

function noMoreAnswers(): EOFError {
  return new EOFError('EOF when reading a line');
}

function endlessRefusals(prompt: string, { attempts, typed, reason }: Refusal): RuntimeError {
  const rejected = `${JSON.stringify(prompt)} rejected ${attempts} mocked answers`;
  return new RuntimeError(`${rejected}, the last one being ${JSON.stringify(typed)}: ${reason}`);
}

function answererFor(answers: Answers): (prompt: string) => string {
  if (typeof answers === 'function') return answers;
  if (typeof answers === 'string') return () => answers;
  check('answers', answers, ANSWERS);
  const remaining = copyOf('answers', answers, ANSWER).values();
  return () => {
    const answer = remaining.next().value ?? noMoreAnswers();
    if (typeof answer !== 'string') throw answer;
    return answer;
  };
}

/**
 * Answers `input()` and every other question while the callback runs, and returns its result.
 * Nothing is read and no prompt is shown; the prompts are collected in the scope.
 *
 * @example
 * mockInput(['ten', '10'], ({ prompts }) => {
 *   ask('Age? ', Number); // 10, and prompts is ['Age? ', 'Age? ']
 * });
 */
export function mockInput<Result>(answers: Answers, callback: (scope: MockScope) => Result): Result;
/** Answers every question in the whole process, until `restore()` or the end of a `using` block. */
export function mockInput(answers: Answers): MockScope & Restorable;
export function mockInput(answers: Answers, callback?: (scope: MockScope) => unknown): unknown {
  const answerTo = answererFor(answers);
  const handle: MockScope = { prompts: [] };
  const scope: TestScope = {
    streams: {},
    trapsExit: true,
    setUp: trapExit,
    answer(prompt, refusal) {
      if (refusal && refusal.attempts >= MOST_ATTEMPTS) throw endlessRefusals(prompt, refusal);
      handle.prompts.push(prompt);
      // The function may hand a question on by calling input() itself.
      const answer = outside(scope, () => answerTo(prompt));
      check(`the answer to ${JSON.stringify(prompt)}`, answer, STRING);
      return answer;
    },
  };
  return callback === undefined ? openScope(scope, handle) : runInScope(scope, handle, callback);
}

/**
 * Returns a stand-in for `input` that gives the lines in turn, and starts again after the last.
 * It changes nothing else: pass it to code that takes its input function as a parameter.
 */
export function fakeInput(
  lines: readonly string[],
): (prompt?: unknown, options?: InputOptions) => string {
  check('lines', lines, LIST);
  const answers = copyOf('lines', lines, STRING);
  let asked = 0;
  return () => {
    const answer = answers[asked++ % answers.length];
    if (answer === undefined) throw noMoreAnswers();
    return answer;
  };
}
