// The text of a prompt-sync question that has the `echo` option.
import type { TextReader } from '../../files/text-reader';
import type { Prompter } from '../../input/question';
import { TypedLine } from '../../input/typed-line';
import { ShownPassword } from '../../questions/shown-password';
import { decodeTyped } from '../../text/codec';
import { sequenceAt } from '../../text/control-sequences';
import { toBytes, toText, UTF8 } from '../../text/utf8';
import type { TypedText } from './raw-keys';

export class HiddenText implements TypedText {
  /** Backspace in its two forms, Ctrl-U and Ctrl-W. */
  readonly editingKeys = '\b\x7f\x15\x17';
  readonly #password = new TypedLine(false);
  readonly #reader: TextReader;
  readonly #prompter: Prompter;
  readonly #shown: ShownPassword;

  /** Shows the prompt. `mask` is then shown for each character, and may be ''. */
  constructor(reader: TextReader, prompter: Prompter, prompt: string, mask: string) {
    this.#reader = reader;
    this.#prompter = prompter;
    this.#shown = new ShownPassword({
      prompt,
      mask,
      write: (text) => prompter.show(text),
      terminalFd: prompter.terminalFd(),
      codec: reader.window.codec,
    });
    this.#shown.start();
  }

  get text(): string {
    const { window, settings } = this.#reader;
    return decodeTyped(toBytes(this.#password.text), window.codec, settings.errors);
  }

  get isEmpty(): boolean {
    return this.#password.length === 0;
  }

  wholeLength(typed: Buffer): number {
    return UTF8.wholeLength(typed);
  }

  press(keys: Buffer): void {
    const text = toText(keys);
    for (let at = 0; at < text.length;) {
      const key = sequenceAt(text, at) ?? String.fromCodePoint(text.codePointAt(at)!);
      this.#password.press(key);
      at += key.length;
    }
    this.#shown.setLength(this.#password.length);
  }

  redraw(isOnNewRow = false): void {
    if (isOnNewRow) this.#shown.drawAgain();
    else this.#shown.show();
  }

  /** Leaves the cursor after the mask. */
  stop(): void {
    this.#shown.stop();
  }

  /** Leaves the cursor at the start of the next row. */
  accept(): void {
    this.stop();
    this.#prompter.show('\n');
  }
}
