// Reads a password from a terminal in raw mode.
import { TimeoutError } from '../errors';
import type { TextReader } from '../files/text-reader';
import type { Prompter } from '../input/question';
import { writeNotice } from '../node/notice';
import type { Source } from '../os/source';
import { now } from '../os/time';
import { decodeTyped } from '../text/codec';
import { parseKey } from '../text/keys';
import { toBytes, toText, UTF8 } from '../text/utf8';
import type { Steps } from '../wait/driver';
import { KeyboardInterrupt } from '../wait/keyboard-interrupt';
import type { Wait } from '../wait/wait';
import { type Ending, TypedPassword } from './password-keys';

/** After a timeout, someone who pauses for less than this is taken to be typing still. */
const TYPING_PAUSE_MS = 500;
const LONGEST_OVERRUN_MS = 3000;

const CTRL_C = 0x03;
const ENDS_PASSWORD = [0x0d, 0x0a, 0x04, CTRL_C];

/** Drops every key up to the next Enter, whoever reads it. Echo stays off while a question waits. */
function dropRestOfPassword(source: Source): void {
  source.dropRestOfLine(() => {
    const { pending } = source;
    const end = pending.findIndex((byte) => ENDS_PASSWORD.includes(byte));
    // In another library's raw mode, Ctrl-C is a key that it still has to see.
    source.consume(end < 0 ? pending.length : end + Number(pending[end] !== CTRL_C));
    return end >= 0;
  });
}

/** The person may not have looked up, and would type the rest for all to see. */
function* cutOff(wait: Wait, mayOverrun: boolean): Steps<void> {
  const { source } = wait;
  dropRestOfPassword(source);
  const end = mayOverrun ? now() + LONGEST_OVERRUN_MS : 0;
  while (source.isDroppingLine && now() < end) {
    if (!(yield* wait.fillSoon(TYPING_PAUSE_MS, 'enter'))) break;
  }
  if (!source.isDroppingLine) return;
  writeNotice('the password was cut off; press Enter to drop the rest of it', true);
}

/** Presses the keys that have come whole. */
function pressKeys(source: Source, password: TypedPassword): Ending | undefined {
  const text = toText(source.peek(UTF8.wholeLength(source.pending)));
  let at = 0;
  let ending: Ending | undefined;
  for (let key; !ending && (key = parseKey(text, at)); at += key.sequence.length) {
    ending = password.press(key.sequence);
  }
  source.consume(toBytes(text.slice(0, at)).length);
  return ending;
}

/** The password with a `\n`, or '' at the end of input. `mask` is shown for each character. */
export function* readHidden(
  prompter: Prompter,
  reader: TextReader,
  wait: Wait,
  prompt: string,
  mask: string,
): Steps<string> {
  const password = new TypedPassword(mask !== '');
  let shown = 0;
  const showMask = (): void => {
    const change = password.length - shown;
    shown += change;
    if (mask) prompter.show(change < 0 ? '\b \b'.repeat(-change) : mask.repeat(change));
  };

  wait.begin();
  prompter.show(prompt);
  wait.onResume = () => prompter.show(prompt + mask.repeat(shown));
  wait.onInterrupt = () => {
    password.clear();
    showMask();
  };
  let ending: Ending | undefined;
  try {
    while (!ending && (yield* wait.fill('enter'))) {
      ending = pressKeys(reader.source, password);
      showMask();
    }
  } catch (error) {
    const isCutOff = password.length > 0 && !(error instanceof KeyboardInterrupt);
    if (isCutOff) yield* cutOff(wait, error instanceof TimeoutError);
    throw error;
  }
  if (ending !== 'accepted') return '';
  return `${decodeTyped(toBytes(password.text), reader.window.codec, reader.settings.errors)}\n`;
}
