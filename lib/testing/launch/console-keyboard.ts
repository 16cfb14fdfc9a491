// The input side of a launched program's console on Windows: what is typed there, and its echo.
// It runs in the console's host, which alone can see whether the program has read a key.
import { ownAddon as addon } from '../../os/addon';
import { EchoFilter } from './echo-filter';
import { withoutEscapes } from './escapes';
import { Typist, type TypedProgram } from './typist';

export class ConsoleKeyboard {
  readonly typist: Typist;
  readonly echo = new EchoFilter();
  readonly #program: TypedProgram;
  #giveUpOnEcho: (() => void) | undefined;

  constructor(program: TypedProgram) {
    this.#program = program;
    this.typist = new Typist({
      ...program,
      isInLineMode: () => addon.consoleHost.keyboardState().isInLineMode,
      hasUnreadInput: () => addon.consoleHost.keyboardState().hasUnreadInput,
    });
  }

  paste(text: string): void {
    this.typist.afterKeys(() => {
      this.#program.beforeInput();
      this.type(text);
    });
  }

  press(keys: readonly string[]): void {
    this.typist.press(
      keys.map((key) => () => {
        this.#program.beforeInput();
        this.type(key);
        return key;
      }),
    );
  }

  /** Types at once, ahead of any keys that are waiting. */
  type(text: string): void {
    if (addon.consoleHost.keyboardState().echoes) {
      // Earlier output is taken first, so that none of it can pass for the echo.
      this.#program.collectOutput();
      // A console turns an escape sequence into a key, which it acts on and does not show.
      this.echo.expect(Buffer.from(withoutEscapes(text)));
    }
    addon.consoleHost.type(text);
  }

  /** The host calls this after it collects output. A console echoes a key only as it is read. */
  poll(): void {
    this.#giveUpOnEcho?.();
    this.#giveUpOnEcho = undefined;
    if (this.echo.isExpecting) {
      const { hasUnreadInput, echoes } = addon.consoleHost.keyboardState();
      if (!hasUnreadInput || !echoes) this.#giveUpOnEcho = this.echo.prepareToGiveUp();
    }
    this.typist.poll();
  }
}
