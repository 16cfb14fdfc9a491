// The stdio route, which is CPython's PyOS_StdioReadline: the prompt goes to the descriptor that
// the addon has chosen, and the terminal itself edits the line.
import { EOFError } from '../errors';
import { addon } from '../os/addon';
import { ifTerminal } from '../os/descriptor';
import type { Steps } from '../wait/driver';
import type { ChosenRoute, Question } from './question';
import type { Streams } from './question-streams';
import { terminalFor } from './terminal';

export function* askOnStdio<Answer>(
  question: Question<Answer>,
  streams: Streams,
  route: ChosenRoute,
): Steps<Answer> {
  const terminal = terminalFor(streams, route);
  try {
    const answer = yield* question.readFile(terminal.reader, {
      via: 'stdio',
      terminalFd: () => ifTerminal(terminal.outputFd),
      // As in CPython, the line is read even if the prompt cannot be written.
      show: (text = '') => void addon.write(terminal.outputFd, terminal.encodePrompt(text)),
    });
    if (answer === undefined) throw new EOFError('');
    return answer;
  } finally {
    terminal.close();
  }
}
