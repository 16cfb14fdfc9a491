// The question on the screen while a password is typed: a prompt, and perhaps a mask after it.
import { takeLabel } from '../node/unfinished-line';
import type { Codec } from '../text/codec';
import { Display } from '../screen/display';
import { rowsTakenBy, ShownQuestion } from '../screen/shown-question';
import { terminalEncoding } from '../screen/terminal-encoding';

export interface PasswordPrompt {
  prompt: string;
  /** What is shown for each character. It is empty if nothing is. */
  mask: string;
  /** Writes to the place that the route has chosen for the prompt. */
  write: (text: string) => void;
  /** The descriptor of that place, or undefined if the place is not a terminal. */
  terminalFd: number | undefined;
  codec: Codec;
}

export class ShownPassword extends ShownQuestion {
  readonly #request: PasswordPrompt;
  /** What was on the row before the prompt. It counts as part of the prompt. */
  readonly #label = takeLabel();
  #length = 0;

  constructor(request: PasswordPrompt) {
    super(new Display(request.terminalFd ?? -1, terminalEncoding(request.codec)));
    this.#request = request;
  }

  override start(): void {
    this.#write(this.#request.prompt);
    if (this.#request.terminalFd !== undefined) super.start();
  }

  /** Makes the mask stand for this many characters. */
  setLength(length: number): void {
    const { mask } = this.#request;
    const change = length - this.#length;
    if (!mask || change === 0) return;
    this.show();
    this.#length = length;
    this.#write(change < 0 ? '\b \b'.repeat(-change) : mask.repeat(change));
  }

  protected prepareToErase(columns: number): number {
    return rowsTakenBy((this.#label + this.#promptAndMask).split('\n'), columns) - 1;
  }

  protected draw(): void {
    this.display.write(this.#label);
    this.#write(this.#promptAndMask);
  }

  get #promptAndMask(): string {
    return this.#request.prompt + this.#request.mask.repeat(this.#length);
  }

  #write(text: string): void {
    this.whileBusy(() => this.#request.write(text));
    // A prompt that goes through `sys.stderr` is recorded as if the program had written it.
    takeLabel();
  }
}
