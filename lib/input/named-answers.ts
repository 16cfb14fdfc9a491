// Answers questions by their prompts, from the file that PYINPUT_ANSWERS names. The errors for an
// answer that is missing are RuntimeErrors, which no loop takes for a bad answer or a quiet end.
import { resolve } from 'node:path';
import { RuntimeError, ValueError } from '../errors';
import { answeringScope } from '../scopes';
import { withoutMarkers } from '../screen/prompt';
import { shared } from '../shared-state';
import { escapeControls, quoted } from '../text/controls';
import { finishKey } from '../text/keys';
import { actOnCtrlCKey } from '../wait/between-calls';
import { keyOf, type NamedValue, type NamedValues, readAnswersFile } from './answers-file';
import type { Question } from './question';
import { flushQuietly, streamsFor } from './question-streams';
import { chooseRoute } from './route';

export type NamedQuestion = Pick<
  Question<unknown>,
  'driver' | 'options' | 'prompt' | 'forMock' | 'takes' | 'yesAndNo'
>;

interface AnswersInUse {
  readonly setting: string;
  readonly values: NamedValues;
  /** How many answers each key has given. */
  readonly used: Map<string, number>;
}

/** A program that refuses a value in a loop of its own would otherwise ask for it for ever. */
const MOST_USES_OF_ONE_VALUE = 1000;

// A script or its child may change folder before it asks, and the person meant the present one.
if (process.env.PYINPUT_ANSWERS) process.env.PYINPUT_ANSWERS = resolve(process.env.PYINPUT_ANSWERS);

/** Whether the file answers a question with this prompt. A test scope comes before it. */
export function isAnsweredByName(prompt: string): boolean {
  return Boolean(process.env.PYINPUT_ANSWERS) && keyOf(prompt) !== '' && !answeringScope();
}

function answersInUse(): AnswersInUse {
  const setting = process.env.PYINPUT_ANSWERS ?? '';
  if ((shared.namedAnswers as AnswersInUse | undefined)?.setting !== setting) {
    const values = readAnswersFile(setting);
    shared.namedAnswers = { setting, values, used: new Map() };
  }
  return shared.namedAnswers as AnswersInUse;
}

/** The error for an answer that will not do, from a file of either kind or from a pipe. */
export function refusedAnswer(
  prompt: string,
  typed: string | undefined,
  reason: string,
): ValueError {
  const answer = typed === undefined ? 'the answer' : `the answer ${quoted(typed)}`;
  const origin = isAnsweredByName(prompt) ? ` in ${quoted(answersInUse().setting)}` : '';
  const because = reason && `: ${reason}`;
  return new ValueError(`${answer} to ${quoted(keyOf(prompt))}${origin} was refused${because}`);
}

function nextValue([prompt, refusal]: NamedQuestion['forMock']): NamedValue {
  const { setting, values, used } = answersInUse();
  const key = keyOf(prompt);
  const value = values.get(key);
  if (value === undefined) {
    throw new RuntimeError(`${quoted(setting)} has no answer to ${quoted(key)}`);
  }
  const count = used.get(key) ?? 0;
  used.set(key, count + 1);
  const place = `${quoted(key)} in ${quoted(setting)}`;
  if (Array.isArray(value)) {
    if (count < value.length) return value[count] ?? null;
    throw new RuntimeError(`the list for ${place} has run out`);
  }
  // Asking again would only bring the same answer.
  if (refusal) throw refusedAnswer(prompt, refusal.typed, refusal.reason);
  if (count < MOST_USES_OF_ONE_VALUE) return value;
  throw new RuntimeError(`${place} has been asked ${count} times; is its answer being refused?`);
}

/** What a person would have typed for this value. */
function typedFor(value: NamedValue, question: NamedQuestion): string {
  const { options, takes, yesAndNo, forMock } = question;
  const refuse = (reason: string): never => {
    throw refusedAnswer(forMock[0], takes === 'password' ? undefined : String(value), reason);
  };
  if (takes === 'key' && yesAndNo && typeof value !== 'boolean') {
    return /^(?:y|yes|n|no)$/i.exec(value ?? '')?.[0].charAt(0) ?? refuse('It must be y or n.');
  }
  if (value === null) return takes === 'line' ? (options.initial ?? '') : '';
  if (typeof value === 'boolean') {
    return yesAndNo?.[value ? 0 : 1] ?? refuse('This is no yes-or-no question; give its text.');
  }
  if (takes !== 'key') {
    return options.multiline || !/[\r\n]/.test(value) ? value : refuse('It must be one line.');
  }
  return finishKey(value).sequence === value ? value : refuse('It must be one key.');
}

/** Returns the typed text, and shows the dialogue where the prompt would have gone. */
export function answerByName(question: NamedQuestion): string {
  const { driver, options, prompt = '', takes } = question;
  actOnCtrlCKey();
  const typed = typedFor(nextValue(question.forMock), question);
  const streams = streamsFor(options);
  // What would have gone to the terminal goes to stderr, since there may be none.
  const output = chooseRoute(streams, options).promptFd === 1 ? streams.stdout : streams.stderr;
  driver.writeOutput(() => {
    output.write(`${withoutMarkers(prompt)}${takes === 'password' ? '' : escapeControls(typed)}\n`);
    flushQuietly(output);
  });
  return typed;
}
