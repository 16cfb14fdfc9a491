// Writes process.stdout or process.stderr to a pipe in Node's place. What a full pipe will not
// take waits here and not in libuv, whose queue cannot be emptied while the event loop is stopped.
import type { Writable } from 'node:stream';
import { addon } from '../os/addon';
import { atExit, isExiting, withdrawAtExit } from './exit';

export type Done = (error?: Error | null) => void;
type Write = (data: string | Buffer, done: Done) => void;

export class PipeWriter {
  /** A stream gives us one write at a time, and buffers the later ones itself. */
  #waiting: { rest: Buffer; done: Done; stopWatching: () => void } | undefined;
  #isFinishing = false;
  readonly #stream: Writable;
  readonly #fd: number;
  readonly #nodeWrite: Write;

  constructor(stream: Writable, fd: number, nodeWrite: Write) {
    this.#stream = stream;
    this.#fd = fd;
    this.#nodeWrite = nodeWrite;
  }

  get isWaiting(): boolean {
    return this.#waiting !== undefined;
  }

  write(data: string | Buffer, done: Done): void {
    if (this.#isFinishing || isExiting()) {
      return addon.write(this.#fd, data) < 0 ? this.#nodeWrite(data, done) : done();
    }
    const count = addon.writeSome(this.#fd, data);
    // Node will fail in the same way, and has its own error for it.
    if (count < 0) return this.#nodeWrite(data, done);
    if (count === Buffer.byteLength(data)) return done();
    this.#waitForRoom((typeof data === 'string' ? Buffer.from(data) : data).subarray(count), done);
  }

  /** Blocks until the stream has nothing left to write. */
  finish(): void {
    if (!this.#waiting) return;
    const stream = this.#stream as Writable & { _writableState: { sync: boolean } };
    this.#isFinishing = true;
    // The program's callbacks and 'drain' listeners must wait for the event loop, and keep their
    // order. `sync` puts them off, and the cork lets this write end before the next one starts.
    stream.cork();
    stream._writableState.sync = true;
    try {
      this.#resume();
      stream.uncork();
    } finally {
      this.#isFinishing = false;
    }
  }

  #waitForRoom(rest: Buffer, done: Done): void {
    const stopWatching = addon.watchForRoom(this.#fd, () => {
      if (this.#waiting?.rest === rest) this.#resume();
    });
    if (typeof stopWatching === 'number') return this.#nodeWrite(rest, done);
    this.#waiting = { rest, done, stopWatching };
    atExit(this.#finishAtExit);
  }

  #resume(): void {
    const { rest, done, stopWatching } = this.#waiting!;
    this.#waiting = undefined;
    withdrawAtExit(this.#finishAtExit);
    stopWatching();
    this.write(rest, done);
  }

  readonly #finishAtExit = (): void => {
    // No listener can run any more, and one would keep a signal from ending a stuck exit.
    process.removeAllListeners('SIGINT').removeAllListeners('SIGTERM');
    this.finish();
  };
}
