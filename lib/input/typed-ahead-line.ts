// Takes a line that was begun before its prompt showed, perhaps unseen under a spinner's raw mode.
// A terminal cannot be given text back to edit, so this one line is echoed and edited here.
import type { TextReader } from '../files/text-reader';
import { addon } from '../os/addon';
import { sharedLength, widthOf } from '../screen/characters';
import { withCarets } from '../screen/prompt';
import { decodeTyped } from '../text/codec';
import { toBytes } from '../text/utf8';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import type { Prompter } from './question';
import { pressKeys, takeKeys } from './take-keys';
import { TypedLine } from './typed-line';

function erasing(text: string): string {
  return Array.from(text, (each) => '\b \b'.repeat(widthOf(each.codePointAt(0) ?? 0))).join('');
}

/** Returns the line with a `\n`, or '' at the end of input. */
export function* readTypedAheadLine(
  reader: TextReader,
  wait: Wait,
  prompter: Prompter,
): Steps<string> {
  const line = new TypedLine(false);
  let shown = '';
  const echo = (text: string): void => {
    if (!wait.echoes || text === '') return;
    // The shell opens a terminal for reading alone in `< /dev/tty`.
    const isRefused = addon.write(wait.source.fd, toBytes(text)) < 0;
    if (isRefused) addon.write(prompter.terminalFd() ?? -1, toBytes(text));
  };
  const show = (): void => {
    const text = withCarets(line.text).replaceAll('\t', '^I');
    const kept = sharedLength(shown, text);
    echo(erasing(shown.slice(kept)) + text.slice(kept));
    shown = text;
  };
  // In line mode, the terminal drops the unfinished line on Ctrl-C and on Ctrl-Z.
  wait.onInterrupt = wait.onResume = () => {
    line.clear();
    shown = '';
  };

  let ending = pressKeys(wait.source, line);
  show();
  ending ??= yield* takeKeys(wait, line, show);
  if (ending !== 'accepted' && line.length === 0) return '';
  echo('\n');
  return `${decodeTyped(toBytes(line.text), reader.window.codec, reader.settings.errors)}\n`;
}
