import { tidiesAnswers } from '../files/own-files';
import type { TextReader } from '../files/text-reader';
import type { InputOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { readForeignLine } from './foreign-stdin';
import type { Prompter, Question } from './question';
import { hasUncheckedStart, readAnswerLine, warnIfNotUtf8, withoutLineEnd } from './saved-answers';
import type { Stream } from './question-streams';
import { readTypedAheadLine } from './typed-ahead-line';

/** The question of `input()`, `ask()`, `confirm()` and `choose()`: one line. */
export class LineQuestion implements Question<string> {
  readonly takes = 'line';
  /** The file that the answer was read from, if it was one of ours. */
  reader: TextReader | undefined;

  constructor(
    readonly driver: Driver,
    readonly options: InputOptions,
    readonly prompt: string | undefined,
    readonly forMock: Question<string>['forMock'] = [prompt ?? ''],
    readonly yesAndNo?: Question<string>['yesAndNo'],
  ) {}

  *readFile(reader: TextReader, prompter: Prompter): Steps<string | undefined> {
    this.reader = reader;
    const wait = new Wait(reader, this.driver, this.options);
    wait.hasPrompt = Boolean(this.prompt);
    wait.showsTypeAhead = true;
    try {
      if (!this.#isAnswerThere(reader, wait)) wait.begin();
      prompter.show(this.prompt);
      const line = yield* wait.hasKeysToShow
        ? readTypedAheadLine(reader, wait, prompter)
        : readAnswerLine(reader, wait);
      if (wait.hasPrompt) warnIfNotUtf8(reader, line);
      return withoutLineEnd(line, prompter.via !== 'streams' || reader.settings.tidiesAnswers);
    } finally {
      wait.end();
    }
  }

  readObject(stdin: Stream, prompter: Prompter): string | undefined {
    prompter.show(this.prompt);
    return withoutLineEnd(readForeignLine(stdin), tidiesAnswers(stdin));
  }

  fromLine(line: string): string {
    return line;
  }

  /** Whether the question can do without waiting, and so without the cost of trapping signals. */
  #isAnswerThere(reader: TextReader, { hasPrompt, isBlocking }: Wait): boolean {
    if (reader.source.kind === 'terminal') return false;
    // A promised question gives the event loop a turn before each read.
    const hasLine = reader.hasLine || (isBlocking && reader.bringReadyLine(hasPrompt));
    return hasLine && !hasUncheckedStart(reader);
  }
}
