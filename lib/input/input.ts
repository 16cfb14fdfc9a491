// input(): check the arguments, choose the route, and take one of the three.
import { flushFiles } from '../files/file-writer';
import { answeringScope } from '../scopes';
import type { InputOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { askInEditor } from './editor-route';
import { LineQuestion } from './line-question';
import { checkLineOptions, NO_OPTIONS, promptText } from './options';
import type { Question } from './question';
import { chooseRoute } from './route';
import { askOnStdio } from './stdio-route';
import { flushQuietly, streamsFor } from './streams';
import { askOnStreams } from './streams-route';

export function inputSteps(
  driver: Driver,
  prompt: unknown,
  options: InputOptions = NO_OPTIONS,
): Steps<string> {
  checkLineOptions(options);
  const text = prompt === undefined ? undefined : promptText(prompt);
  return putQuestion(new LineQuestion(driver, options, text));
}

/** Every question comes through here, once for each attempt. */
export function* putQuestion<Answer>(question: Question<Answer>): Steps<Answer> {
  question.driver.beforeAttempt?.();
  const mock = answeringScope()?.answer;
  if (mock) return question.fromLine(mock(...question.forMock));

  const streams = streamsFor(question.options);
  flushFiles();
  flushQuietly(streams.stderr);
  const route = chooseRoute(streams, question.options);
  if (route.via === 'streams') return yield* askOnStreams(question, streams, route);
  if (route.via === 'editor' && question.isEditable) {
    return yield* askInEditor(question, streams, route);
  }
  return yield* askOnStdio(question, streams, route);
}
