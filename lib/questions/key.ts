// readKey(): one key at a terminal, one character anywhere else.
import type { TextReader } from '../files/text-reader';
import { readForeignCharacter } from '../input/foreign-stdin';
import { putQuestion } from '../input/input';
import { checkQuestionOptions, promptText } from '../input/options';
import type { Prompter, Question } from '../input/question';
import type { Stream } from '../input/streams';
import { finishKey, isEndOfInputKey, parseKey } from '../text/keys';
import { toBytes, toText, UTF8 } from '../text/unicode';
import type { Key, QuestionOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';

/** A terminal sends a key's bytes together, so a longer pause means that the key is over. */
const KEY_GAP_MS = 50;

/** Reads a byte at a time, so that keys typed ahead stay where they are. */
function* readTerminalKey(wait: Wait): Steps<Key | undefined> {
  const { source } = wait;
  source.claim();
  while (source.size === 0) if (!(yield* wait.fill('full', 1))) return undefined;
  for (let length = 1; ; length++) {
    const bytes = Buffer.from(source.peek(length));
    let key = UTF8.wholeLength(bytes) === length ? parseKey(toText(bytes)) : undefined;
    if (!key && (source.size > length || (yield* wait.fillSoon(KEY_GAP_MS, 'full', 1)))) continue;
    key ??= finishKey(toText(bytes));
    source.consume(toBytes(key.sequence).length);
    return isEndOfInputKey(key.sequence) ? undefined : key;
  }
}

function keyFor(character: string): Key | undefined {
  return character ? finishKey(character) : undefined;
}

class KeyQuestion implements Question<Key> {
  readonly isEditable = false;

  constructor(
    readonly driver: Driver,
    readonly options: QuestionOptions,
    readonly prompt: string,
    readonly forMock = [prompt] as const,
  ) {}

  *readFile(reader: TextReader, prompter: Prompter): Steps<Key | undefined> {
    const wait = new Wait(reader, this.driver, this.options, 'key');
    try {
      wait.begin();
      prompter.show(this.prompt);
      if (reader.source.kind !== 'terminal') {
        return keyFor(reader.takeText(1) ?? (yield* reader.read(1, wait)));
      }
      wait.onResume = () => prompter.show(this.prompt);
      return yield* readTerminalKey(wait);
    } finally {
      wait.end();
    }
  }

  readObject(stdin: Stream, prompter: Prompter): Key | undefined {
    prompter.show(this.prompt);
    return keyFor(readForeignCharacter(stdin));
  }

  fromLine(line: string): Key {
    // An empty line is Enter alone.
    const [first = '\r'] = line;
    return finishKey(first);
  }
}

export function readKeySteps(
  driver: Driver,
  prompt: unknown,
  options: QuestionOptions = {},
): Steps<Key> {
  checkQuestionOptions(options);
  return putQuestion(new KeyQuestion(driver, options, promptText(prompt)));
}
