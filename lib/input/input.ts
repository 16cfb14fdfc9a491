// input(): check the arguments, choose the route, and take one of the three.
import { throwFromCaller } from '../errors';
import { flushFiles } from '../files/file-writer';
import { answeringScope } from '../scopes';
import type { InputOptions, Route } from '../types';
import { actOnHeldSignals } from '../wait/between-calls';
import { blockingDriver, runBlocking } from '../wait/blocking-driver';
import type { Driver, Steps } from '../wait/driver';
import { askInEditor } from './editor-route';
import { explainRoute } from './explain-route';
import { fastPath, recheckedLine } from './fast-path';
import { LineQuestion } from './line-question';
import { answerByName, isAnsweredByName } from './named-answers';
import { checkLineOptions, MULTILINE_RULE, NO_OPTIONS, promptText } from './options';
import type { Question } from './question';
import { chooseRoute } from './route';
import { askOnStdio } from './stdio-route';
import { flushQuietly, streamsFor } from './question-streams';
import { askOnStreams } from './streams-route';

/**
 * Shows the prompt, blocks until a line is there, and returns it without its newline. With no
 * options it is Python's `input()`, on a terminal, a pipe or a file.
 *
 * @throws {EOFError} At the end of input.
 * @throws {KeyboardInterrupt} On Ctrl-C, unless the program listens for SIGINT.
 * @example
 * const name = input('Name? ');
 */
export function input(prompt?: unknown, options?: InputOptions): string {
  if ((prompt === undefined || prompt === '') && options === undefined) {
    const line = fastPath.takeLine?.(prompt) ?? lineFromNextBlock(prompt);
    if (line !== undefined) return line;
  }
  return runBlocking(input, inputSteps(blockingDriver, prompt, options));
}

function lineFromNextBlock(prompt: '' | undefined): string | undefined {
  try {
    return recheckedLine(prompt, true);
  } catch (error) {
    throwFromCaller(error, input);
  }
}

/** What `input()` would do now with these options, and why. Nothing is read or written. */
export function route(options: InputOptions = {}): Route {
  return explainRoute(options);
}

/** @internal */
export function inputSteps(
  driver: Driver,
  prompt: unknown,
  options: InputOptions = NO_OPTIONS,
): Steps<string> {
  checkLineOptions(driver, options, MULTILINE_RULE);
  const text = prompt === undefined ? undefined : promptText(prompt);
  return putQuestion(new LineQuestion(driver, options, text));
}

/** @internal Every question comes through here, once for each attempt. */
export function* putQuestion<Answer>(question: Question<Answer>): Steps<Answer> {
  question.driver.beforeAttempt?.();
  const mock = answeringScope()?.answer;
  if (mock) return question.fromLine(mock(...question.forMock));

  actOnHeldSignals(question.driver.isBlocking === true);
  flushFiles();
  if (isAnsweredByName(question.forMock[0])) return question.fromLine(answerByName(question));

  const streams = streamsFor(question.options);
  flushQuietly(streams.stderr);
  const chosen = chooseRoute(streams, question.options);
  if (chosen.via === 'streams') return yield* askOnStreams(question, streams, chosen);
  if (chosen.via === 'editor' && question.takes === 'line') {
    return yield* askInEditor(question, streams, chosen);
  }
  return yield* askOnStdio(question, streams, chosen);
}
