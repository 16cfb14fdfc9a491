// The descriptor that `process.stdin.fd` gives inside a scope. It is a real file with no name, so
// every function that takes a descriptor reads the scope's text from it.
import { randomUUID } from 'node:crypto';
import { closeSync, fstatSync, openSync, readFileSync, unlinkSync, writeSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export class TextDescriptor {
  readonly fd: number;
  /** This second descriptor keeps the file alive, so that no new file can be given its inode. */
  readonly #keeper: number;
  #size = 0;
  /** What has been added since the last `takeBack`. */
  #offered: Buffer[] = [];

  constructor() {
    const path = join(tmpdir(), `pyinput-${randomUUID()}`);
    this.fd = openSync(path, 'wx+', 0o600);
    this.#keeper = openSync(path, 'r');
    unlinkSync(path);
  }

  /** The code under test may close the descriptor, and its number may then name another file. */
  get isOpen(): boolean {
    try {
      const ours = fstatSync(this.#keeper, { bigint: true });
      const { dev, ino } = fstatSync(this.fd, { bigint: true });
      return dev === ours.dev && ino === ours.ino;
    } catch {
      return false;
    }
  }

  /** Adds text at the end, and leaves the reader's position where it is. */
  offer(text: string): void {
    if (!this.isOpen) return;
    const bytes = Buffer.from(text);
    this.#size += writeSync(this.fd, bytes, 0, bytes.length, this.#size);
    this.#offered.push(bytes);
  }

  /** Withdraws the text that nobody has read, and returns the text that somebody has. */
  takeBack(): string {
    const offered = Buffer.concat(this.#offered.splice(0));
    const unread = this.isOpen ? readFileSync(this.fd).length : 0;
    return offered.toString('utf8', 0, offered.length - unread);
  }

  close(): void {
    if (this.isOpen) closeSync(this.fd);
    closeSync(this.#keeper);
  }
}
