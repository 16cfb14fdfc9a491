// ask(): a question that is put again until the answer will do. confirm() and choose() build on it.
import { ANYTHING, BOOLEAN, check, FUNCTION, type Rule, STRING } from '../check';
import { ValueError } from '../errors';
import { putQuestion } from '../input/input';
import { LineQuestion } from '../input/line-question';
import { isAnsweredByName, refusedAnswer } from '../input/named-answers';
import { checkLineOptions, MULTILINE_RULE, promptText } from '../input/options';
import { stdinSource } from '../node/stdin-source';
import { answeringScope } from '../scopes';
import type { Refusal } from '../shared-state';
import type { AskOptions } from '../types';
import type { Driver, Outcome, Steps } from '../wait/driver';
import { CutLineError } from '../wait/type-ahead';
import { asPlainText, textOf } from './shown-text';

/** Errors that mean "stop asking", or a mistake in the program, rather than "wrong answer". */
const PASSING_THROUGH = [
  'EOFError',
  'KeyboardInterrupt',
  'TimeoutError',
  'SystemExit',
  'ReferenceError',
];

/** `int` and `float` keep CPython's message, and put a reason for the person typing here. */
const PLAIN_REASON = Symbol.for('pyinput.reason');

const INVALID: Rule = [
  'a string or a function',
  (value) => typeof value === 'string' || typeof value === 'function',
];

/** The options that `ask`, `confirm` and `choose` have in common. */
export const ASKING_RULES: Record<string, Rule> = { invalid: INVALID, retry: BOOLEAN };

type Parse = (answer: string) => unknown;

export interface Form {
  prompt: string;
  /** Shown once, above the prompt. */
  heading?: string;
  /** Shown in brackets after the prompt. */
  hint: string | undefined;
  /** The reason given for an empty answer. */
  expectation: string;
  parse: Parse;
  yesAndNo?: readonly [yes: string, no: string];
}

function withHint({ prompt, hint }: Form): string {
  if (hint === undefined) return prompt;
  const gap = /(?:^|\s)(?:\x1b\[[\d;]*m)*$/.test(prompt) ? '' : ' ';
  return `${prompt}${gap}[${asPlainText(hint)}] `;
}

function reasonFor(answer: string, error: unknown, { invalid }: AskOptions<unknown>): string {
  const details = Object(error) as { name?: string; message?: string; [PLAIN_REASON]?: string };
  if (PASSING_THROUGH.includes(details.name ?? '')) throw error;
  if (typeof invalid !== 'function') {
    return invalid ?? textOf(details[PLAIN_REASON] || details.message || error);
  }
  const reason = invalid(answer, error);
  check('the result of option "invalid"', reason, STRING);
  return reason;
}

/**
 * Input that was written before an answer was refused cannot be its correction. So a pipe or a file
 * on stdin is asked again only if nothing more has arrived from it, not even its end.
 */
function canBeCorrected({ reader, forMock: [prompt] }: LineQuestion): boolean {
  if (isAnsweredByName(prompt)) return false;
  if (reader?.source !== stdinSource || answeringScope()) return true;
  return reader.source.kind === 'terminal' || !reader.hasMoreArrived();
}

export function* askUntilValid(
  driver: Driver,
  form: Form,
  options: AskOptions<unknown>,
): Steps<unknown> {
  // Making the reason part of the next prompt sends it wherever the prompt goes.
  let above = form.heading ?? '';
  let refusal: Refusal | undefined;
  for (let attempts = 1; ; attempts++) {
    const prompt = above + withHint(form);
    const question = new LineQuestion(
      driver,
      options,
      prompt,
      [form.prompt, refusal],
      form.yesAndNo,
    );
    let typed: string;
    try {
      typed = yield* putQuestion(question);
    } catch (error) {
      if (!(error instanceof CutLineError) || options.retry === false) throw error;
      above = `${CutLineError.reason}\n`;
      continue;
    }
    const answer = typed.trim();
    if (answer === '' && options.default !== undefined) return options.default;
    const outcome =
      answer === ''
        ? { error: new ValueError(form.expectation) }
        : ((yield driver.callOut(() => form.parse(answer))) as Outcome);
    if ('value' in outcome && !Number.isNaN(outcome.value)) return outcome.value;
    const error = 'error' in outcome ? outcome.error : new ValueError('Please enter a number.');
    refusal = { attempts, typed, reason: asPlainText(reasonFor(answer, error, options)) };
    if (!(options.retry ?? canBeCorrected(question))) {
      throw refusedAnswer(form.prompt, typed, refusal.reason);
    }
    above = refusal.reason && `${refusal.reason}\n`;
  }
}

export function askSteps(
  driver: Driver,
  prompt: unknown,
  parse: Parse = String,
  options: AskOptions<unknown> = {},
): Steps<unknown> {
  check('parse', parse, FUNCTION);
  checkLineOptions(driver, options, { ...MULTILINE_RULE, ...ASKING_RULES, default: ANYTHING });
  const hint = options.default === undefined ? undefined : textOf(options.default) || undefined;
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
