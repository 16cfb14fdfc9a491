// readKey(): one key at a terminal, one character anywhere else.
import type { TextReader } from '../files/text-reader';
import { readForeignCharacter } from '../input/foreign-stdin';
import { putQuestion } from '../input/input';
import { checkQuestionOptions, promptText } from '../input/options';
import { passStart } from '../input/saved-answers';
import { continuesControlString } from '../text/control-sequences';
import { finishKey, isEndOfInputKey, parseKey, textOfKeys } from '../text/keys';
import { toBytes, UTF8 } from '../text/utf8';
import type { Key, QuestionOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';

/** A terminal sends a key's bytes together, so a longer pause means that the key is over. */
const KEY_GAP_MS = 50;

/** A control string, such as the clipboard's contents, can be too long to wait for byte by byte. */
function readMore(wait: Wait, isInString: boolean): Steps<boolean> {
  return isInString ? wait.fillSoon(KEY_GAP_MS, 'enter') : wait.fillSoon(KEY_GAP_MS, 'full', 1);
}

/** Reads a byte at a time, so that keys typed ahead stay where they are. */
function* readTerminalKey(wait: Wait): Steps<Key | undefined> {
  const { source } = wait;
  source.claim();
  while (source.size === 0) if (!(yield* wait.fill('full', 1))) return undefined;
  for (let length = 1; ; length++) {
    const bytes = source.peek(length);
    const isInString = continuesControlString(bytes, length - 1);
    const mayBeWhole = !isInString && UTF8.wholeLength(bytes) === length;
    let key = mayBeWhole ? parseKey(textOfKeys(bytes)) : undefined;
    if (!key && (source.size > length || (yield* readMore(wait, isInString)))) continue;
    key ??= finishKey(textOfKeys(source.peek(length)));
    source.consume(toBytes(key.sequence).length);
    return isEndOfInputKey(key.sequence) ? undefined : key;
  }
}

function keyFor(character: string): Key | undefined {
  return character ? finishKey(character) : undefined;
}

/** Takes one character of a pipe or a file, where a CRLF line end counts as `\n`. */
export function* readCharacter(reader: TextReader, wait: Wait): Steps<string> {
  if (!(yield* passStart(reader, wait))) return '';
  const next = function* (): Steps<string> {
    return reader.takeText(1) ?? (yield* reader.read(1, wait));
  };
  const character = yield* next();
  const isReturn = character === '\r' && reader.settings.tidiesAnswers;
  if (!isReturn) return character;
  // The writer of a pipe may mean a lone \r as Enter, so only a \n that is on its way is looked for.
  reader.source.claim();
  if (reader.source.size === 0) yield* wait.fillSoon(0, 'full', 1);
  return reader.source.pending[0] === 0x0a ? yield* next() : character;
}

function* readKeyFrom(reader: TextReader, wait: Wait, show: () => void): Steps<Key | undefined> {
  wait.begin();
  show();
  if (reader.source.kind !== 'terminal') return keyFor(yield* readCharacter(reader, wait));
  wait.onResume = show;
  return yield* readTerminalKey(wait);
}

export function readKeySteps(
  driver: Driver,
  given: unknown,
  options: QuestionOptions = {},
): Steps<Key> {
  checkQuestionOptions(driver, options);
  const prompt = promptText(given);
  return putQuestion({
    driver,
    options,
    prompt,
    takes: 'key',
    forMock: [prompt],
    readFile(reader, prompter) {
      const wait = new Wait(reader, driver, options, 'key');
      wait.hasPrompt = prompt !== '';
      return wait.during(readKeyFrom(reader, wait, () => prompter.show(prompt)));
    },
    readObject(stdin, prompter) {
      prompter.show(prompt);
      return keyFor(readForeignCharacter(stdin));
    },
    // An empty line is Enter alone.
    fromLine: (line) => finishKey(line || '\r'),
  });
}
