// The terminals, pipes and files of one launched program on POSIX.
import { randomUUID } from 'node:crypto';
import { closeSync, openSync, unlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { getSystemErrorName } from 'node:util';
import { ownAddon as addon } from '../../os/addon';
import type { StreamKind } from './types';

/** The two ends of a stream. The program gets `theirs`. For the null device, `ours` is -1. */
export interface Ends {
  ours: number;
  theirs: number;
}

export function launchError(action: string, errno: number): Error {
  const error = new Error(`cannot ${action}: ${addon.describeError(-errno)}`);
  return Object.assign(error, { code: getSystemErrorName(errno), errno });
}

function openFile(isInput: boolean, content: Buffer | undefined): Ends {
  const path = join(tmpdir(), `pyinput-${randomUUID()}`);
  const writer = openSync(path, 'wx', 0o600);
  try {
    if (isInput && content) writeFileSync(writer, content);
    const reader = openSync(path, 'r');
    return isInput ? { ours: writer, theirs: reader } : { ours: reader, theirs: writer };
  } catch (error) {
    closeSync(writer);
    throw error;
  } finally {
    unlinkSync(path);
  }
}

/** Owns descriptors, so that each is closed exactly once. */
export class Descriptors {
  readonly #open = new Map<number, (fd: number) => void>();

  open(kind: StreamKind, isInput: boolean, content?: Buffer): Ends {
    const ends = {
      tty: () => addon.pty.openTerminal(),
      pipe: () => addon.pty.openPipe(isInput),
      file: () => openFile(isInput, content),
      null: () => ({ ours: -1, theirs: openSync('/dev/null', isInput ? 'r' : 'w') }),
    }[kind]();
    if (typeof ends === 'number') throw launchError(`open a ${kind}`, ends);
    // Deno's node:fs knows only the descriptors that it opened.
    const close =
      kind === 'tty' || kind === 'pipe' ? (fd: number) => addon.pty.close(fd) : closeSync;
    for (const fd of [ends.ours, ends.theirs]) if (fd >= 0) this.#open.set(fd, close);
    return ends;
  }

  close(fd: number): void {
    this.#open.get(fd)?.(fd);
    this.#open.delete(fd);
  }

  closeAll(): void {
    for (const fd of this.#open.keys()) this.close(fd);
  }
}

/** Writes to a non-blocking descriptor, keeping what does not fit yet. */
export class QueuedWriter {
  readonly #offer: (bytes: Buffer) => number;
  #queue: Buffer[] = [];

  /** `offer` writes what fits, and returns the count or a negative error number. */
  constructor(offer: (bytes: Buffer) => number) {
    this.#offer = offer;
  }

  get isEmpty(): boolean {
    return this.#queue.length === 0;
  }

  /** The bytes that have not gone yet. */
  get size(): number {
    return this.#queue.reduce((sum, bytes) => sum + bytes.length, 0);
  }

  add(bytes: Buffer): void {
    this.#queue.push(bytes);
    this.flush();
  }

  /** Returns whether everything has gone. */
  flush(): boolean {
    for (let next; (next = this.#queue[0]); this.#queue.shift()) {
      const count = this.#offer(next);
      // An error means that the program has stopped reading for good.
      if (count < 0 || count === next.length) continue;
      this.#queue[0] = next.subarray(count);
      return false;
    }
    return true;
  }
}
