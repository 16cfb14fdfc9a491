// Edits a password in raw mode, as the terminal's line mode would but by whole characters.
import type { TextReader } from '../files/text-reader';
import type { Prompter } from '../input/question';
import { countCodePoints } from '../text/code-points';
import { decodeTyped } from '../text/codec';
import { isEndOfInputKey } from '../text/keys';
import { toBytes, toText, UTF8 } from '../text/unicode';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';

/** One key: the sequence that an arrow or a function key sends, or else a character. */
const KEY = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O[@-~])|[^]/gu;
const UNFINISHED_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*|O)?$/;
const [CTRL_D, CTRL_U, CTRL_V, CTRL_W] = ['\x04', '\x15', '\x16', '\x17'];

class Secret {
  readonly characters: string[] = [];
  #previousKey = '';

  press(key: string): 'accepted' | 'ended' | undefined {
    const { characters } = this;
    const previousKey = this.#previousKey;
    this.#previousKey = previousKey === CTRL_V ? '' : key;
    if (previousKey === CTRL_V) characters.push(...Array.from(key));
    else if (key === '\r' || key === '\n') return 'accepted';
    else if (isEndOfInputKey(key) && characters.length === 0) return 'ended';
    // One Ctrl-D must not end it, or the rest would be typed with echo on.
    else if (key === CTRL_D) return previousKey === CTRL_D ? 'accepted' : undefined;
    else if (key === '\x7f' || key === '\b') characters.pop();
    else if (key === CTRL_U) characters.length = 0;
    else if (key === CTRL_W) characters.length = countCodePoints(this.#withoutLastWord());
    // An arrow key must not end up in a password that nobody can see.
    else if (key !== CTRL_V && countCodePoints(key) === 1) characters.push(key);
    return undefined;
  }

  #withoutLastWord(): string {
    return this.characters.join('').replace(/\S*\s*$/, '');
  }
}

/** The password with a `\n`, or '' at the end of input. `mask` is shown for each character. */
export function* readHidden(
  prompter: Prompter,
  reader: TextReader,
  wait: Wait,
  prompt: string,
  mask: string,
): Steps<string> {
  const { source } = reader;
  const secret = new Secret();
  let shown = 0;
  const showMask = (): void => {
    const change = secret.characters.length - shown;
    shown += change;
    if (mask) prompter.show(change < 0 ? '\b \b'.repeat(-change) : mask.repeat(change));
  };

  wait.begin();
  prompter.show(prompt);
  wait.onResume = () => prompter.show(prompt + mask.repeat(shown));
  wait.onInterrupt = () => {
    secret.characters.length = 0;
    showMask();
  };
  while (yield* wait.fill('enter')) {
    const whole = toText(source.peek(UTF8.wholeLength(source.pending)));
    const keys = whole.replace(UNFINISHED_SEQUENCE, '');
    source.consume(toBytes(keys).length);
    let outcome: ReturnType<Secret['press']>;
    for (const [key] of keys.matchAll(KEY)) outcome ??= secret.press(key);
    showMask();
    if (outcome === 'ended') break;
    if (!outcome) continue;
    const bytes = toBytes(secret.characters.join(''));
    return `${decodeTyped(bytes, reader.window.codec, reader.settings.errors)}\n`;
  }
  return '';
}
