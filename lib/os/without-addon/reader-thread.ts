// Windows has no read that returns at once, and `fs` reads a console in its code page, without
// arrow keys. So a thread runs Node's streams there, and this one can wait for it with a time
// limit.
import type { MessagePort } from 'node:worker_threads';
import type { TerminalMode } from '../addon-types';
import { devicePath } from '../platform';
import { now } from '../time';
import { nodeThreads } from './descriptors';
import { EAGAIN } from './errno';
import type { Room } from './files';

/**
 * The thread's code is text, so that it needs no file and no bundler changes it. It posts the bytes
 * that it reads, and null once it has carried out an order.
 */
const THREAD = `
  const { port, messageCount, path, fd } = require('worker_threads').workerData;
  const post = (message) => {
    port.postMessage(message);
    Atomics.add(messageCount, 0, 1);
    Atomics.notify(messageCount, 0);
  };
  let size = 1;
  const buffer = new Uint8Array(65536);
  const onread = {
    buffer: () => buffer.subarray(0, path ? undefined : size),
    callback: (count) => (post(buffer.slice(0, count)), false),
  };
  const stream = path
    ? new (require('tty').ReadStream)(require('fs').openSync(path, 'r+'), { onread })
    : new (require('net').Socket)({ fd, writable: false, onread });
  const end = () => post(new Uint8Array(0));
  stream.pause().on('end', end).on('error', end);
  port.on('message', (order) => {
    if (order === 'stop') stream.pause();
    else if (order === 'raw' || order === 'line') stream.setRawMode(order === 'raw');
    else if (stream.destroyed) end();
    else (size = order), stream.resume();
    post(null);
  });`;

const CTRL_Z = 0x1a;
const DRAIN_MS = { least: 20, most: 1000 };
const START_LIMIT_MS = 60_000;

export class ReaderThread {
  /** The thread counts its messages here, which lets this thread sleep until the next one. */
  readonly #messageCount = new Int32Array(new SharedArrayBuffer(4));
  readonly #arrived: Uint8Array[] = [];
  #port: MessagePort | undefined;
  #isReading = false;
  #isLineMode = false;
  /**
   * How long `discard` waits for the thread to pass on keys that were typed ahead. Node cannot tell
   * that there are none, and a busy machine is slower, so it waits as long as the thread took to
   * start.
   */
  #drainMs = DRAIN_MS.least;

  /** The thread reads the pipe `fd`, or the console if there is none. */
  constructor(readonly fd?: number) {}

  /** Sets the console's mode, and returns the function that undoes it. */
  enter(mode: TerminalMode): () => void {
    this.#isLineMode = mode === 'line';
    this.#order(mode === 'line' ? 'line' : 'raw');
    return () => {
      this.stop();
      this.#order('line');
    };
  }

  stop(): void {
    if (this.#isReading) this.#order('stop');
    this.#isReading = false;
  }

  discard(): void {
    this.stop();
    this.#order('raw');
    const scratch = { bytes: Buffer.alloc(4096), until: 'full', count: 0 } as const;
    while (this.read({ ...scratch }, this.#drainMs) > 0) continue;
    this.stop();
    if (this.#isLineMode) this.#order('line');
  }

  get hasBytes(): boolean {
    return this.#arrived.length > 0;
  }

  /**
   * Like `readInto`, waiting up to `timeout` ms. A read that finds nothing goes on until `stop`.
   */
  read(room: Room, timeout: number): number {
    if (!this.hasBytes && !this.#isReading) {
      this.#isReading = true;
      this.#order(room.until === 'full' ? room.bytes.length : 1);
    }
    if (!this.hasBytes) this.#receive(timeout);
    const next = this.#arrived.shift();
    if (!next) return -EAGAIN;
    if (this.#isLineMode && next[0] === CTRL_Z) return 0;
    const end = room.until === 'full' ? 0 : next.findIndex((byte) => byte < 0x20) + 1;
    room.count = Math.min(end || next.length, room.bytes.length);
    room.bytes.set(next.subarray(0, room.count));
    if (room.count < next.length) this.#arrived.unshift(next.subarray(room.count));
    return room.count;
  }

  #order(order: 'line' | 'raw' | 'stop' | number): void {
    const startedAt = this.#port ? undefined : now();
    (this.#port ??= this.#start()).postMessage(order);
    for (let message; message !== null;) {
      message = this.#receive(START_LIMIT_MS);
      if (message === undefined) throw new Error("pyinput's reading thread does not answer");
    }
    if (startedAt === undefined) return;
    this.#drainMs = Math.min(Math.max(now() - startedAt, DRAIN_MS.least), DRAIN_MS.most);
  }

  #receive(timeout: number): Uint8Array | null | undefined {
    const take = (): { message: unknown } | undefined =>
      this.#port && nodeThreads().receiveMessageOnPort(this.#port);
    const countBefore = Atomics.load(this.#messageCount, 0);
    const received = take() ?? (Atomics.wait(this.#messageCount, 0, countBefore, timeout), take());
    if (!received && Atomics.load(this.#messageCount, 0) !== countBefore)
      return this.#receive(timeout);
    const message = received?.message as Uint8Array | null | undefined;
    if (message) this.#arrived.push(message);
    if (message) this.#isReading = false;
    return message;
  }

  #start(): MessagePort {
    const { MessageChannel, Worker } = nodeThreads();
    const { port1, port2: port } = new MessageChannel();
    const path = this.fd === undefined ? devicePath('CONIN$') : undefined;
    const workerData = { port, messageCount: this.#messageCount, path, fd: this.fd };
    // A worker that has its own stdout and stderr does not make Node create the process's.
    const options = { eval: true, execArgv: [], stdout: true, stderr: true };
    new Worker(THREAD, { ...options, workerData, transferList: [port] }).unref();
    return port1;
  }
}

export const consoleReader = new ReaderThread();
export const stdinPipeReader = new ReaderThread(0);
