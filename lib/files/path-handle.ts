// Python closes a file as soon as the program lets go of it, so programs often do not. JavaScript
// learns of that late, and never during a loop. So a file that looks abandoned gives its descriptor
// up, and is opened again in the same place should the program come back to it.
import { type BigIntStats, closeSync, constants, fstatSync, openSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { OSError } from '../errors';
import { addon, type DescriptorKind, type Until } from '../os/addon';
import { Source } from '../os/source';
import { withSystemErrors } from '../os/system-error';
import type { Handle } from './descriptor-file';

/** Unclosed files that have not been used since the last `open()`, longest idle first. */
const readToTheEnd = { handles: new Set<PathHandle>(), most: 8 };
const unfinished = { handles: new Set<PathHandle>(), most: 64 };

const usedLately = new Set<PathHandle>();

const isSameFile = (a: BigIntStats, b: BigIntStats): boolean => a.dev === b.dev && a.ino === b.ino;

/** The descriptor of a file that `open()` has opened by its path. */
export class PathHandle implements Handle {
  readonly appends: boolean;
  readonly #path: string;
  readonly #reopenFlags: number;
  readonly #identity: BigIntStats;
  readonly #reads: boolean;
  #fd: number | undefined;
  #position = 0;
  #wasAtEnd = false;
  #isKept = false;
  /** The program has come back to it once, so it is not abandoned. */
  #wasReopened = false;

  constructor(fd: number, path: string, action: string) {
    this.#fd = fd;
    this.#path = resolve(path);
    this.#identity = fstatSync(fd, { bigint: true });
    this.#reads = action === 'r';
    this.appends = action === 'a';
    const { O_APPEND, O_RDONLY, O_WRONLY } = constants;
    this.#reopenFlags = this.#reads ? O_RDONLY : O_WRONLY | (this.appends ? O_APPEND : 0);
    addon.trackPosition?.(fd, true);
    for (const handle of usedLately) handle.#setAside();
    usedLately.clear();
    usedLately.add(this);
  }

  get fd(): number {
    return this.use();
  }

  /** Gives the descriptor, and opens the file again if it has to. */
  use(): number {
    this.#withdraw();
    this.#fd ??= this.#reopen();
    usedLately.add(this);
    return this.#fd;
  }

  /** -1 if the descriptor has been given up. */
  get currentFd(): number {
    return this.#fd ?? -1;
  }

  /** Whether the file was read to its end, and has since been removed. */
  get isSpent(): boolean {
    return this.#fd === undefined && this.#wasAtEnd && !this.#isStillAtPath();
  }

  keep(): void {
    this.#isKept = true;
    this.#withdraw();
  }

  close(): void {
    const fd = this.#fd;
    this.#fd = undefined;
    this.#withdraw();
    if (fd === undefined) return;
    addon.trackPosition?.(fd, false);
    withSystemErrors(undefined, () => closeSync(fd));
  }

  /** For when nothing refers to the file any more, or seems to. */
  release(): void {
    try {
      if (!this.#isKept) this.close();
    } catch {
      // Nobody is left to tell.
    }
  }

  #withdraw(): void {
    usedLately.delete(this);
    readToTheEnd.handles.delete(this);
    unfinished.handles.delete(this);
  }

  #setAside(): void {
    if (this.#isKept || this.#wasReopened || !this.#identity.isFile()) return;
    this.#position = addon.seek(this.currentFd, 0, 'current');
    if (this.#position < 0) return;
    this.#wasAtEnd = this.#reads && this.#position > 0 && this.#position >= this.#identity.size;
    const { handles, most } = this.#wasAtEnd ? readToTheEnd : unfinished;
    const [oldest] = handles.add(this);
    if (!oldest || handles.size <= most) return;
    handles.delete(oldest);
    if (oldest.#isStillAtPath()) oldest.release();
  }

  #isStillAtPath(): boolean {
    try {
      return isSameFile(statSync(this.#path, { bigint: true }), this.#identity);
    } catch {
      return false;
    }
  }

  #reopen(): number {
    if (!this.#isStillAtPath()) {
      const cause = 'was moved or removed while it lay idle among many unclosed files';
      throw Object.assign(new OSError(`'${this.#path}' ${cause}`), { code: 'ESTALE' });
    }
    const fd = withSystemErrors(this.#path, () => openSync(this.#path, this.#reopenFlags));
    addon.trackPosition?.(fd, true);
    addon.seek(fd, this.#position, 'start');
    this.#wasReopened = true;
    return fd;
  }
}

/** Reads through a handle whose descriptor can change. */
export class PathSource extends Source {
  readonly #handle: PathHandle;

  constructor(handle: PathHandle) {
    super(handle.fd);
    this.#handle = handle;
    Object.defineProperty(this, 'fd', { get: () => handle.currentFd });
  }

  override get kind(): DescriptorKind {
    return this.fd < 0 ? 'file' : super.kind;
  }

  override read(until: Until, size?: number): number | undefined {
    if (this.#handle.isSpent) return 0;
    this.#handle.use();
    return super.read(until, size);
  }
}
