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

function leftOver(unused: readonly (string | Error)[], prompts: string[]): RuntimeError {
  const list = (items: readonly (string | Error)[]): string =>
    items.map((item) => (typeof item === 'string' ? JSON.stringify(item) : item.name)).join(', ');
  const asked = prompts.length > 0 ? `The prompts were ${list(prompts)}` : 'Nothing was asked';
  return new RuntimeError(`mockInput has answers that no question took: ${list(unused)}. ${asked}`);
}

/** Returns the function that answers, and the stack of listed answers that it takes them from. */
function answererFor(answers: Answers): [(prompt: string) => string, (string | Error)[]] {
  if (typeof answers === 'function') return [answers, []];
  if (typeof answers === 'string') return [() => answers, []];
  check('answers', answers, ANSWERS);
  const stack = copyOf('answers', answers, ANSWER).reverse();
  const next = (): string => {
    const answer = stack.pop() ?? noMoreAnswers();
    if (typeof answer !== 'string') throw answer;
    return answer;
  };
  return [next, stack];
}

/**
 * Answers `input()` and every other question while the callback runs, and returns its result.
 * Nothing is read and no prompt is shown; the prompts are collected in the scope. It is an error
 * for the callback to finish with answers of a list left over.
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
  const [answerTo, stack] = answererFor(answers);
  const handle: MockScope = { prompts: [] };
  const scope: TestScope = {
    streams: {},
    trapsExit: true,
    setUp: trapExit,
    verify() {
      if (stack.length > 0) throw leftOver([...stack].reverse(), handle.prompts);
    },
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
