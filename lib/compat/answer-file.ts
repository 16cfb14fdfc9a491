// Reads a one-key answer from a pipe or a file, where one line is one answer.
import { readForeignLine } from '../input/foreign-stdin';
import { putQuestion } from '../input/input';
import { passStartForKey, withoutLineEnd } from '../input/saved-answers';
import type { TextReader } from '../files/text-reader';
import { readCharacter } from '../questions/key';
import { blockingDriver, runBlocking } from '../wait/blocking-driver';
import type { Steps } from '../wait/driver';
import { Wait } from '../wait/wait';

export interface KeyRequest {
  prompt: string;
  /** If so, spaces that indent a word are not an answer. */
  isYesOrNo: boolean;
  isHidden: boolean;
}

/** The key that a whole line stands for. An empty line gives `\n`. */
export function keyOfLine(line: string, { isYesOrNo }: KeyRequest): string {
  const [key = '\n'] = isYesOrNo ? line.trim() : line;
  return key;
}

/**
 * Returns the key as soon as it has come, because the writer of a pipe may be waiting for the next
 * prompt. The rest of the line is dropped as it arrives, whoever reads next.
 */
function* readKeyOfLine(reader: TextReader, wait: Wait, request: KeyRequest): Steps<string> {
  if (!(yield* passStartForKey(reader, wait))) return '';
  let key: string;
  do key = yield* readCharacter(reader, wait);
  while (request.isYesOrNo && /^[ \t]$/.test(key));
  if (key !== '\n' && key !== '') reader.dropRestOfLine();
  return key;
}

export function nextKey(request: KeyRequest): string {
  const { prompt } = request;
  const steps = putQuestion<string>({
    driver: blockingDriver,
    options: {},
    prompt,
    takes: 'key',
    forMock: [prompt],
    *readFile(reader, prompter) {
      const wait = new Wait(reader, blockingDriver);
      // A key that was refused is asked for again without a prompt, and takes only its line too.
      wait.hasPrompt = true;
      try {
        wait.begin();
        prompter.show(prompt);
        return (yield* readKeyOfLine(reader, wait, request)) || undefined;
      } finally {
        wait.end();
      }
    },
    readObject(stdin, prompter) {
      prompter.show(prompt);
      const line = withoutLineEnd(readForeignLine(stdin), true);
      return line === undefined ? undefined : keyOfLine(line, request);
    },
    fromLine: (line) => keyOfLine(line, request),
  });
  return runBlocking(nextKey, steps);
}
