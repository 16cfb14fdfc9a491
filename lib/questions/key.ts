// readKey(): one key at a terminal, one character anywhere else.
import { inputOverlay } from '../files/streams';
import { readForeignCharacter } from '../input/foreign-stdin';
import { endOfInput } from '../input/input';
import { checkQuestionOptions, promptText } from '../input/options';
import { type Channel, openChannel, reading } from '../input/terminal';
import { finishKey, isEndOfInputKey, parseKey } from '../text/keys';
import { toText, UTF8 } from '../text/unicode';
import type { InputOptions, Key } from '../types';
import type { Driver, Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';

/** A terminal sends a key's bytes together, so a longer pause means that the key is over. */
const KEY_GAP_MS = 50;

/** Reads a byte at a time, so that keys typed ahead stay where they are. */
function* readTerminalKey(wait: Wait): Steps<Key | undefined> {
  const { source } = wait;
  source.claim();
  if (source.size === 0 && !(yield* wait.fill('full', 1))) return undefined;
  for (let length = 1; ; length++) {
    const bytes = Buffer.from(source.peek(length));
    let key = UTF8.wholeLength(bytes) === length ? parseKey(toText(bytes)) : undefined;
    if (!key && (source.size > length || (yield* wait.fillSoon(KEY_GAP_MS, 'full', 1)))) continue;
    key ??= finishKey(toText(bytes));
    source.consume(length);
    return isEndOfInputKey(key.sequence) ? undefined : key;
  }
}

function* promptForKey(channel: Channel, prompt: string, wait: Wait | undefined): Steps<Key> {
  const { reader } = channel;
  wait?.begin();
  channel.show(prompt);
  let key: Key | undefined;
  if (wait?.source.kind === 'terminal') {
    wait.onResume = () => channel.show(prompt);
    key = yield* readTerminalKey(wait);
  } else {
    const character =
      reader && wait
        ? (reader.takeText(1) ?? (yield* reader.read(1, wait)))
        : readForeignCharacter(channel.streams.stdin);
    key = character ? finishKey(character) : undefined;
  }
  if (!key) throw endOfInput(channel);
  return key;
}

export function* readKeySteps(
  driver: Driver,
  prompt: unknown,
  options: InputOptions = {},
): Steps<Key> {
  checkQuestionOptions(options);
  const text = promptText(prompt);
  const mock = inputOverlay()?.answer;
  if (mock) {
    // An empty answer is Enter alone.
    const [first = '\r'] = mock(text);
    return finishKey(first);
  }
  const channel = openChannel(options);
  try {
    const waitOptions = { timeout: options.timeout, mode: 'raw' as const };
    return yield* reading(channel, driver, waitOptions, (wait) =>
      promptForKey(channel, text, wait),
    );
  } finally {
    channel.close();
  }
}
