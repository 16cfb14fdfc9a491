// The editor route: the line editor draws the prompt and the line on stdout.
import { EOFError } from '../errors';
import type { Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import type { ChosenRoute, Question } from './question';
import { withoutLineEnd } from './saved-answers';
import type { Streams } from './question-streams';
import { terminalFor } from './terminal';

export function* askInEditor<Answer>(
  question: Question<Answer>,
  streams: Streams,
  route: ChosenRoute,
): Steps<Answer> {
  // The editor is the one file that loads late, because most programs never turn it on.
  const { editLine } = require('../editor/edit-line') as typeof import('../editor/edit-line');
  const { driver, options, prompt = '' } = question;
  const { reader, outputFd, encodePrompt, close } = terminalFor(streams, route);
  try {
    const wait = new Wait(reader, driver, options, 'edited line');
    const typed = yield* wait.during(
      editLine(reader, wait, outputFd, encodePrompt(prompt), options),
    );
    const line = withoutLineEnd(typed, true);
    if (line === undefined) throw new EOFError('');
    return question.fromLine(line);
  } finally {
    close();
  }
}
