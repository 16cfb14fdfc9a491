// The streams route: the prompt goes to sys.stdout.write(), and the answer comes from sys.stdin.
import { check } from '../check';
import { EOFError } from '../errors';
import { isPlainFile, readerOf } from '../files/own-files';
import { WRITABLE } from '../files/standard-streams';
import { ifTerminal } from '../os/descriptor';
import type { Steps } from '../wait/driver';
import type { ChosenRoute, Prompter, Question } from './question';
import { descriptorOf, flushQuietly, type Streams } from './question-streams';

export function* askOnStreams<Answer>(
  question: Question<Answer>,
  streams: Streams,
  route: ChosenRoute,
): Steps<Answer> {
  const name = route.promptFd === 2 ? 'stderr' : 'stdout';
  const output = streams[name];
  function show(text: string | undefined): void {
    if (text !== undefined) {
      if (typeof output.write !== 'function') check(`sys.${name}`, output, WRITABLE);
      output.write(text);
    }
    // Without a prompt, a buffered file keeps its text until the read has to wait.
    if (text || !isPlainFile(output)) flushQuietly(output);
  }
  const prompter: Prompter = {
    via: 'streams',
    terminalFd: () => ifTerminal(descriptorOf(streams, name)),
    show: (text) => question.driver.writeOutput(() => show(text)),
  };

  const reader = readerOf(streams.stdin);
  const answer = reader
    ? yield* question.readFile(reader, prompter)
    : question.readObject(streams.stdin, prompter);
  if (answer === undefined) throw new EOFError('EOF when reading a line');
  return answer;
}
