// ask(), confirm() and choose(): questions that are put again until the answer will do.
import { ANYTHING, BOOLEAN, check, FUNCTION, type Rule } from '../check';
import { RuntimeError, ValueError } from '../errors';
import { checkStillOpen, inputOverlay } from '../files/streams';
import { readAnswer } from '../input/input';
import { checkQuestionOptions, promptText } from '../input/options';
import type { AskOptions, ChooseOptions } from '../types';
import type { Driver, Outcome, Steps } from '../wait/driver';

/** A mock that always gives the same wrong answer would otherwise hang the test. */
const MOST_MOCKED_ATTEMPTS = 100;

/** Errors that mean "stop asking" rather than "wrong answer". */
const PASSING_THROUGH = ['EOFError', 'KeyboardInterrupt', 'TimeoutError', 'SystemExit'];

const ITEMS: Rule = ['an array', Array.isArray];

interface Question {
  prompt: string;
  /** Shown once, above the prompt. */
  heading?: string;
  /** Shown in brackets after the prompt. */
  hint: string | undefined;
  /** The reason given for an empty answer. */
  expectation: string;
  parse(answer: string): unknown;
}

function withHint({ prompt, hint }: Question): string {
  if (hint === undefined) return prompt;
  const gap = /(?:^|\s)(?:\x1b\[[\d;]*m)*$/.test(prompt) ? '' : ' ';
  return `${prompt}${gap}[${hint}] `;
}

function reasonFor(error: unknown): string {
  const { name, message } = Object(error) as { name?: string; message?: string };
  if (name && PASSING_THROUGH.includes(name)) throw error;
  // A reason may quote the answer, and a terminal's prompt cannot hold a NUL.
  return (message || String(error)).replaceAll('\0', '\\0');
}

function* askUntilValid(
  driver: Driver,
  question: Question,
  options: AskOptions<unknown>,
): Steps<unknown> {
  // Making the reason part of the next prompt sends it wherever the prompt goes.
  let above = question.heading ?? '';
  const scope = inputOverlay();
  for (let attempt = 1; ; attempt++) {
    checkStillOpen(scope);
    const typed = yield* readAnswer(above + withHint(question), question.prompt, options, driver);
    // trim() also removes \r and a byte-order mark.
    const answer = typed.trim();
    if (answer === '' && options.default !== undefined) return options.default;
    let reason = question.expectation;
    if (answer !== '') {
      const outcome = (yield driver.callOut(() => question.parse(answer))) as Outcome;
      if ('value' in outcome && !Number.isNaN(outcome.value)) return outcome.value;
      reason = 'error' in outcome ? reasonFor(outcome.error) : 'Please enter a number.';
    }
    if (attempt >= MOST_MOCKED_ATTEMPTS && inputOverlay()?.answer) {
      const rejected = `${JSON.stringify(question.prompt)} rejected ${attempt} mocked answers`;
      throw new RuntimeError(`${rejected}, the last one being ${JSON.stringify(typed)}: ${reason}`);
    }
    above = `${reason}\n`;
  }
}

type Parse = (answer: string) => unknown;

export function askSteps(
  driver: Driver,
  prompt: unknown,
  parse: Parse = String,
  options: AskOptions<unknown> = {},
): Steps<unknown> {
  check('parse', parse, FUNCTION);
  checkQuestionOptions(options, { default: ANYTHING });
  const hint = promptText(options.default) || undefined;
  const expectation = 'Please enter an answer.';
  return askUntilValid(driver, { prompt: promptText(prompt), hint, expectation, parse }, options);
}

/** `ask` may be called without `parse`, with its options in that place. */
export function askArguments<Options extends object>(
  second: Parse | Options | undefined,
  third: Options | undefined,
): [Parse | undefined, Options | undefined] {
  const isOptions = typeof second === 'object' && second !== null && third === undefined;
  return isOptions ? [undefined, second] : [second as Parse | undefined, third];
}

export function confirmSteps(
  driver: Driver,
  prompt: unknown,
  options: AskOptions<boolean> = {},
): Steps<boolean> {
  checkQuestionOptions(options, { default: BOOLEAN });
  const hint = options.default === undefined ? 'y/n' : options.default ? 'Y/n' : 'y/N';
  const expectation = 'Please answer y or n.';
  const parse = (answer: string): boolean => {
    if (!/^(?:y|yes|n|no)$/i.test(answer)) throw new ValueError(expectation);
    return /^y/i.test(answer);
  };
  const question = { prompt: promptText(prompt), hint, expectation, parse };
  return askUntilValid(driver, question, options) as Steps<boolean>;
}

export function* chooseSteps<T>(
  driver: Driver,
  prompt: unknown,
  items: readonly T[],
  options: ChooseOptions<T> = {},
): Steps<T> {
  check('items', items, ITEMS);
  checkQuestionOptions(options, { default: ANYTHING, label: FUNCTION });
  if (items.length === 0) throw new ValueError('choose() needs at least one item');
  const labels = items.map((item) => String(options.label ? options.label(item) : item));
  const preset = options.default === undefined ? undefined : items.indexOf(options.default);
  if (preset === -1) throw new ValueError('option "default" must be one of the items');

  const expectation = `Please enter a number from 1 to ${items.length}, or an item's text.`;
  const find = (answer: string, fold: (text: string) => string): number =>
    labels.findIndex((label) => fold(label.trim().normalize()) === fold(answer.normalize()));
  // An index, because an item may be NaN or a promise.
  const parse = (answer: string): number => {
    const number = /^\d+$/.test(answer) ? Number(answer) - 1 : -1;
    const candidates = [find(answer, String), find(answer, (text) => text.toLowerCase()), number];
    const index = candidates.find((each) => each >= 0 && each < items.length);
    if (index === undefined) throw new ValueError(expectation);
    return index;
  };
  const width = String(items.length).length;
  const heading = labels
    .map((label, at) => `${String(at + 1).padStart(width)}) ${label}\n`)
    .join('');
  const hint = preset === undefined ? undefined : labels[preset];
  const question = { prompt: promptText(prompt), heading, hint, expectation, parse };
  const index = yield* askUntilValid(driver, question, { ...options, default: preset });
  return items[index as number] as T;
}
