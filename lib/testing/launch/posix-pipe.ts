// The pipe on a launched program's stdin on POSIX. Lines and keys wait for the program to rest, as
// they do at a terminal, so that what it wrote before an answer does not depend on a race.
import { ownAddon as addon } from '../../os/addon';
import { type Ends, QueuedWriter } from './descriptors';
import { type TypedProgram, Typist } from './typist';

export class PosixPipe {
  readonly typist: Typist;
  /** Whether the test may still write to it. */
  isOpen = true;
  readonly #program: TypedProgram;
  readonly #writer: QueuedWriter;
  readonly #close: () => void;
  #closesWhenEmpty = false;

  constructor({ ours, theirs }: Ends, program: TypedProgram, close: () => void) {
    this.#program = program;
    this.#close = close;
    this.#writer = new QueuedWriter((bytes) => addon.pty.offer(ours, bytes));
    this.typist = new Typist({
      ...program,
      isInLineMode: () => true,
      hasUnreadInput: () => !this.#writer.isEmpty || addon.pty.countUnread(theirs) > 0,
    });
  }

  /** The bytes that did not fit into the pipe. */
  get overflow(): number {
    return this.#writer.size;
  }

  paste(bytes: Buffer): void {
    this.typist.afterKeys(() => this.#write(bytes));
  }

  press(bytes: Buffer): void {
    const perform = (): string => {
      this.#write(bytes);
      return bytes.toString('latin1');
    };
    this.typist.press([perform]);
  }

  end(): void {
    this.isOpen = false;
    this.typist.afterKeys(() => {
      this.#program.beforeInput();
      this.#closesWhenEmpty = true;
      this.#flush();
    });
  }

  poll(): void {
    this.#flush();
    this.typist.poll();
  }

  #write(bytes: Buffer): void {
    this.#program.beforeInput();
    this.#writer.add(bytes);
  }

  #flush(): void {
    if (!this.#writer.flush() || !this.#closesWhenEmpty) return;
    this.#closesWhenEmpty = false;
    this.#close();
  }
}
