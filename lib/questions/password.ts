// getpass(): a line that is never shown, stored or left behind.
import { type Rule, warnOnce } from '../check';
import { RuntimeError, UnicodeDecodeError } from '../errors';
import { readerOf, tidiesAnswers } from '../files/own-files';
import type { TextReader } from '../files/text-reader';
import { readForeignLine } from '../input/foreign-stdin';
import { putQuestion } from '../input/input';
import { isAnsweredByName } from '../input/named-answers';
import { checkQuestionOptions, promptText } from '../input/options';
import type { Prompter, Question } from '../input/question';
import { readAnswerLine, withoutLineEnd } from '../input/saved-answers';
import { isStdinSupplied, type Stream, streamsFor } from '../input/question-streams';
import { openTerminal } from '../os/controlling-terminal';
import type { GetpassOptions, InputStream } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { readHidden } from './hidden-line';

const ECHO_CHARACTER: Rule = [
  'one printable character',
  // As a literal, this pattern would be compiled when the package loads, which is slow.
  (value) => typeof value === 'string' && new RegExp('^[^\\p{C}\\p{M}]$', 'u').test(value),
];

/** Where to ask: the controlling terminal, unless there is none or a stdin was supplied. */
function withPlaceToAsk(prompt: string, options: GetpassOptions): GetpassOptions {
  const atTerminal: GetpassOptions = { ...options, policy: 'tty', editor: false };
  if (isStdinSupplied(options) || isAnsweredByName(prompt)) return atTerminal;
  const terminal = openTerminal();
  terminal?.close();
  if (terminal) return atTerminal;
  const { stdin, stderr } = streamsFor(options);
  // Stdin may be a terminal even so, and then echo can be turned off.
  if (readerOf(stdin)?.source.kind !== 'terminal') {
    stderr.write('Warning: Password input may be echoed.\n');
  }
  return { ...atTerminal, stdin: stdin as InputStream };
}

/** The Enter was not echoed, so the cursor is still behind the prompt. */
function finishLine(line: string, prompter: Prompter, dropsReturn: boolean): string | undefined {
  const password = withoutLineEnd(line, dropsReturn);
  if (password !== undefined) prompter.show('\n');
  return password;
}

class PasswordQuestion implements Question<string> {
  readonly takes = 'password';

  constructor(
    readonly driver: Driver,
    readonly options: GetpassOptions,
    readonly prompt: string,
    readonly forMock = [prompt] as const,
  ) {}

  *readFile(reader: TextReader, prompter: Prompter): Steps<string | undefined> {
    const wait = new Wait(reader, this.driver, this.options, 'password');
    wait.hasPrompt = this.prompt !== '';
    try {
      return yield* wait.during(this.#read(reader, wait, prompter));
    } catch (error) {
      // A line that could not be decoded is gone already, and what follows it is the next answer.
      const isGone = error instanceof UnicodeDecodeError || reader.source.kind === 'terminal';
      // A file that was refused whole stays unread.
      if (!isGone && !(error instanceof RuntimeError)) reader.dropUnfinishedLine();
      throw error;
    }
  }

  readObject(stdin: Stream, prompter: Prompter): string | undefined {
    prompter.show(this.prompt);
    return finishLine(readForeignLine(stdin, true), prompter, tidiesAnswers(stdin));
  }

  fromLine(line: string): string {
    return line;
  }

  *#read(reader: TextReader, wait: Wait, prompter: Prompter): Steps<string | undefined> {
    if (reader.source.kind === 'terminal') {
      return yield* readHidden(prompter, reader, wait, this.prompt, this.options.echoChar ?? '');
    }
    wait.begin();
    prompter.show(this.prompt);
    return finishLine(yield* readAnswerLine(reader, wait), prompter, reader.settings.tidiesAnswers);
  }
}

/** This is a generator so that a promised question looks for its terminal when its turn comes. */
export function* getpassSteps(
  driver: Driver,
  prompt: unknown = 'Password: ',
  options: GetpassOptions = {},
): Steps<string> {
  checkQuestionOptions(driver, options, { echoChar: ECHO_CHARACTER });
  if ((options.policy ?? 'tty') !== 'tty') warnOnce('option "policy" has no effect on a password');
  const text = promptText(prompt);
  return yield* putQuestion(new PasswordQuestion(driver, withPlaceToAsk(text, options), text));
}
