// The stdio route, which is CPython's PyOS_StdioReadline: the addon writes the prompt to the real
// stderr, and the terminal itself edits the line.
import { EOFError } from '../errors';
import { addon } from '../os/addon';
import type { Steps } from '../wait/driver';
import type { ChosenRoute, Question } from './question';
import type { Streams } from './streams';
import { terminalFor } from './terminal';

export function* askOnStdio<Answer>(
  question: Question<Answer>,
  streams: Streams,
  route: ChosenRoute,
): Steps<Answer> {
  const terminal = terminalFor(streams, route);
  // The addon knows CPython's place for the prompt. Only a policy or the editor moves it.
  const fd = route.prompt === 'stderr' ? undefined : terminal.outputFd;
  try {
    const answer = yield* question.readFile(terminal.reader, {
      via: 'stdio',
      show: (text = '') => addon.writeStdioPrompt(terminal.encodePrompt(text), fd),
    });
    if (answer === undefined) throw new EOFError('');
    return answer;
  } finally {
    terminal.close();
  }
}
