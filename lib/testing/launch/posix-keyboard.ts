// The input side of a launched program's terminal on POSIX: what is typed there, and its echo.
import { ownAddon as addon } from '../../os/addon';
import type { Keystroke, TerminalState } from './child';
import { type Ends, QueuedWriter } from './descriptors';
import { EchoFilter } from './echo-filter';
import { LineLimit } from './line-limit';
import { Typist, type TypedProgram } from './typist';

export class PosixKeyboard {
  readonly typist: Typist;
  readonly echo = new EchoFilter();
  readonly #programsEnd: number;
  readonly #writer: QueuedWriter;
  readonly #lineLimit = new LineLimit();
  readonly #program: TypedProgram;
  #bytesWithTypist = 0;
  #hasBeenTypedAt = false;

  constructor({ ours, theirs }: Ends, program: TypedProgram) {
    this.#programsEnd = theirs;
    this.#program = program;
    this.#writer = new QueuedWriter((bytes) => {
      // The mode is read first, because the program may change it as soon as it has the bytes.
      const willEcho = addon.pty.echoes(theirs);
      const count = addon.pty.offer(ours, bytes);
      if (willEcho && count > 0) this.echo.expect(bytes.subarray(0, count));
      return count;
    });
    this.typist = new Typist({
      ...program,
      isInLineMode: () => addon.pty.isInLineMode(theirs),
      hasUnreadInput: () => this.#hasUnreadInput(),
    });
  }

  get state(): TerminalState {
    return {
      isLineMode: addon.pty.isInLineMode(this.#programsEnd),
      echoes: addon.pty.echoes(this.#programsEnd),
      hasUnreadInput: this.typist.waiting > 0 || this.#hasUnreadInput(),
    };
  }

  /**
   * Counts the typed bytes that the program has not read, or returns undefined if that is unknown.
   */
  countUnread(): number | undefined {
    if (!this.#hasBeenTypedAt) return 0;
    const inTerminal = addon.pty.countUnread(this.#programsEnd);
    // macOS revokes a terminal, and drops its input, when the session's leader exits.
    if (inTerminal < 0) return undefined;
    return inTerminal + this.#writer.size + this.#bytesWithTypist;
  }

  paste(bytes: Buffer): void {
    this.#accept(bytes);
    this.typist.afterKeys(() => this.#type(bytes, bytes.length));
  }

  press(keys: readonly Keystroke[]): void {
    const bytesOf = (key: Keystroke): Buffer => (typeof key === 'function' ? key() : key);
    const asOfNow = keys.map(bytesOf);
    this.#accept(Buffer.concat(asOfNow));
    this.typist.press(
      keys.map((key, at) => () => {
        const bytes = bytesOf(key);
        this.#type(bytes, asOfNow[at]!.length);
        return bytes.toString('latin1');
      }),
    );
  }

  /** A terminal answers a query at once, ahead of any keys that are still to be typed. */
  answer(reply: Buffer): void {
    this.#writer.add(reply);
  }

  poll(): void {
    this.#writer.flush();
    this.typist.poll();
  }

  /**
   * Runs `read`, which takes the terminal's output. An echo that is overdue after it never comes.
   */
  whileReading(read: () => void): void {
    // The second look makes Linux finish echoing, in case the program read during the first.
    const isDue = this.echo.isExpecting && !this.#hasUnreadInput() && !this.#hasUnreadInput();
    const giveUp = isDue ? this.echo.prepareToGiveUp() : undefined;
    read();
    giveUp?.();
  }

  #hasUnreadInput(): boolean {
    return addon.pty.countUnread(this.#programsEnd) > 0 || !this.#writer.isEmpty;
  }

  #accept(bytes: Buffer): void {
    this.#lineLimit.check(bytes, addon.pty.isInLineMode(this.#programsEnd));
    this.#bytesWithTypist += bytes.length;
    this.#hasBeenTypedAt = true;
  }

  #type(bytes: Buffer, acceptedSize: number): void {
    this.#bytesWithTypist -= acceptedSize;
    this.#program.beforeInput();
    this.#writer.add(bytes);
  }
}
