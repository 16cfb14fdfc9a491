import type { TextReader } from '../files/text-reader';
import type { InputOptions, Route } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { readForeignLine } from './foreign-stdin';
import type { Prompter, Question } from './question';
import type { Stream } from './streams';

/**
 * Removes the end of a line. The result is undefined for the empty read that marks the end of
 * input.
 */
export function withoutLineEnd(line: string, via: Route['via']): string | undefined {
  if (line === '') return undefined;
  const text = line.endsWith('\n') ? line.slice(0, -1) : line;
  return via !== 'streams' && text.endsWith('\r') ? text.slice(0, -1) : text;
}

/** The question of `input()`, `ask()`, `confirm()` and `choose()`: one line. */
export class LineQuestion implements Question<string> {
  readonly isEditable = true;

  constructor(
    readonly driver: Driver,
    readonly options: InputOptions,
    readonly prompt: string | undefined,
    readonly forMock: Question<string>['forMock'] = [prompt ?? ''],
  ) {}

  *readFile(reader: TextReader, prompter: Prompter): Steps<string | undefined> {
    const wait = new Wait(reader, this.driver, this.options);
    try {
      if (!reader.hasLine || this.options.discardTypeAhead) wait.begin();
      prompter.show(this.prompt);
      return withoutLineEnd(yield* reader.readLine(wait), prompter.via);
    } finally {
      wait.end();
    }
  }

  readObject(stdin: Stream, prompter: Prompter): string | undefined {
    prompter.show(this.prompt);
    return withoutLineEnd(readForeignLine(stdin), prompter.via);
  }

  fromLine(line: string): string {
    return line;
  }
}
