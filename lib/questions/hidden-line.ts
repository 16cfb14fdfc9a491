// Reads a password from a terminal in raw mode.
import { TimeoutError } from '../errors';
import type { TextReader } from '../files/text-reader';
import type { Prompter } from '../input/question';
import { countHeldBackTyping, takeKeys } from '../input/take-keys';
import { type Ending, TypedLine } from '../input/typed-line';
import { writeNotice } from '../node/notice';
import type { Source } from '../os/source';
import { now } from '../os/time';
import { decodeTyped } from '../text/codec';
import { sequenceAt } from '../text/control-sequences';
import { GAP_MS } from '../text/keys';
import { toBytes } from '../text/utf8';
import type { Steps } from '../wait/driver';
import { KeyboardInterrupt } from '../wait/keyboard-interrupt';
import { CTRL_C } from '../wait/type-ahead';
import type { Wait } from '../wait/wait';
import { ShownPassword } from './shown-password';

/** After a timeout, someone who pauses for less than this is taken to be typing still. */
const TYPING_PAUSE_MS = 500;
const LONGEST_OVERRUN_MS = 3000;

export const DROPPED_TEXT_NOTICE =
  'the password is the first line only; the text after it was dropped';

const ENDS_PASSWORD = [0x0d, 0x0a, 0x04, CTRL_C];

/**
 * Drops every key up to the next Enter, whoever reads it. Echo stays off while a question waits.
 */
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

/** Whether there is more in these bytes than line ends and the terminal's own sequences. */
function holdsText(bytes: Buffer): boolean {
  const text = bytes.toString('latin1');
  for (let at = 0; at < text.length;) {
    const sequence = sequenceAt(text, at);
    if (!sequence && !'\r\n'.includes(text.charAt(at))) return true;
    at += sequence?.length ?? 1;
  }
  return false;
}

/**
 * Drops what came along with the password, which the shell might run. True if that was any text.
 */
export function* dropRestOfPaste(wait: Wait): Steps<boolean> {
  const { source } = wait;
  const end = now() + LONGEST_OVERRUN_MS;
  // A terminal holds only a few kilobytes at a time, and takes in more once those have been read.
  while (now() < end && (yield* wait.fillSoon(source.size > 0 ? GAP_MS : 0, 'full'))) continue;
  return holdsText(source.takeAll());
}

/** Returns the password, or undefined at the end of input. `mask` is shown for each character. */
export function* readHidden(
  prompter: Prompter,
  reader: TextReader,
  wait: Wait,
  prompt: string,
  mask: string,
): Steps<string | undefined> {
  const { codec } = reader.window;
  const password = new TypedLine(mask !== '');
  wait.begin();
  const shown = new ShownPassword({
    prompt,
    mask,
    write: (text) => prompter.show(text),
    terminalFd: prompter.terminalFd(),
    codec,
  });
  wait.onResume = () => {
    // With no mask the prompt looks fresh, so the person starts again, as after a terminal's flush.
    if (!mask) password.clear();
    shown.drawAgain();
  };
  wait.onScreenChange = () => shown.show();
  wait.onInterrupt = () => {
    password.clear();
    wait.source.takeAll();
    shown.show();
    shown.setLength(0);
  };
  let ending: Ending | undefined;
  let hasDroppedText = false;
  try {
    shown.start();
    ending = yield* takeKeys(wait, password, (heldBack) =>
      shown.setLength(password.length + heldBack),
    );
    if (ending === 'accepted') hasDroppedText = yield* dropRestOfPaste(wait);
  } catch (error) {
    shown.stop();
    const hasBegun = password.length + countHeldBackTyping(wait.source) > 0;
    const isCutOff = hasBegun && !ending && !(error instanceof KeyboardInterrupt);
    if (isCutOff) yield* cutOff(wait, error instanceof TimeoutError);
    throw error;
  }
  shown.stop();
  if (ending !== 'accepted') return undefined;
  const text = decodeTyped(toBytes(password.text), codec, reader.settings.errors);
  // The Enter was not echoed, so the cursor is still behind the prompt.
  prompter.show('\n');
  if (hasDroppedText) writeNotice(DROPPED_TEXT_NOTICE);
  return text;
}
