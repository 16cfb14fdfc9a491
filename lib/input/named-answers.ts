// Answers questions by their prompts, from the file that PYINPUT_ANSWERS names. The errors for an
// answer that is missing are RuntimeErrors, which no loop takes for a bad answer or a quiet end.
import { resolve } from 'node:path';
import { RuntimeError, ValueError } from '../errors';
import { answeringScope } from '../scopes';
import { withoutMarkers } from '../screen/prompt';
import { shared } from '../shared-state';
import { escapeControls, quoted } from '../text/controls';
import { finishKey } from '../text/keys';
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
  /** How many answers each list has given. */
  readonly used: Map<string, number>;
}

/** A script may change its folder before it asks, and the person who ran it meant this one. */
const START_FOLDER = process.env.PYINPUT_ANSWERS ? process.cwd() : '.';

/** Whether the file answers a question with this prompt. A test scope comes before it. */
export function isAnsweredByName(prompt: string): boolean {
  return Boolean(process.env.PYINPUT_ANSWERS) && keyOf(prompt) !== '' && !answeringScope();
}

function answersInUse(): AnswersInUse {
  const setting = process.env.PYINPUT_ANSWERS ?? '';
  if ((shared.namedAnswers as AnswersInUse | undefined)?.setting !== setting) {
    const values = readAnswersFile(resolve(START_FOLDER, setting));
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
  // Asking again would only bring the same answer.
  if (!Array.isArray(value) && refusal) throw refusedAnswer(prompt, refusal.typed, refusal.reason);
  if (!Array.isArray(value)) return value;
  const count = used.get(key) ?? 0;
  if (count === value.length) {
    throw new RuntimeError(`the list for ${quoted(key)} in ${quoted(setting)} has run out`);
  }
  used.set(key, count + 1);
  return value[count] ?? null;
}

/** What a person would have typed for this value. */
function typedFor(value: NamedValue, question: NamedQuestion): string {
  const { options, takes, yesAndNo, forMock } = question;
  const refuse = (reason: string): never => {
    throw refusedAnswer(forMock[0], takes === 'password' ? undefined : String(value), reason);
  };
  if (value === null) return takes === 'line' ? (options.initial ?? '') : '';
  if (typeof value === 'boolean') {
    return yesAndNo?.[value ? 0 : 1] ?? refuse('This is no yes-or-no question; give its text.');
  }
  if (takes !== 'key') {
    return options.multiline || !/[\r\n]/.test(value) ? value : refuse('It must be one line.');
  }
  if (yesAndNo && /^(?:yes|no)$/i.test(value)) return value.charAt(0);
  return finishKey(value).sequence === value ? value : refuse('It must be one key.');
}

/** Returns the typed text, and shows the dialogue where the prompt would have gone. */
export function answerByName(question: NamedQuestion): string {
  const { driver, options, prompt = '', takes } = question;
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
