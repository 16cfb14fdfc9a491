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
class IdleFiles extends Set<PathHandle> {
  constructor(readonly most: number) {
    super();
  }
}

// The likelier a file is to be abandoned, the fewer of its kind keep a descriptor.
const readToTheEnd = new IdleFiles(8);
const openedAgain = new IdleFiles(64);
const unfinished = new IdleFiles(500);
/** These could not be opened again, so they are given up only when descriptors run out. */
const moved = new IdleFiles(Infinity);
const ALL_IDLE = [readToTheEnd, openedAgain, unfinished, moved];

const usedLately = new Set<PathHandle>();

/** A file system may give a new file the inode of one that it has just removed. */
function isSameFile(a: BigIntStats, b: BigIntStats): boolean {
  return a.dev === b.dev && a.ino === b.ino && a.birthtimeNs === b.birthtimeNs;
}

/** Frees descriptors, from the files that will miss them least. False if there are none to free. */
export function releaseIdleFiles(): boolean {
  const idle = ALL_IDLE.find((files) => files.size > 0);
  for (const handle of idle ?? []) handle.release();
  return idle !== undefined;
}

/** The descriptor of a file that `open()` has opened by its path. */
export class PathHandle implements Handle {
  readonly appends: boolean;
  readonly #path: string;
  readonly #reopenFlags: number;
  readonly #reads: boolean;
  #identity: BigIntStats;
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
    for (const handle of unfinished) if (handle.#path === this.#path) handle.#idleIn(openedAgain);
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
      if (this.#isKept || this.#fd === undefined) return;
      this.#position = addon.seek(this.#fd, 0, 'current');
      this.close();
    } catch {
      // Nobody is left to tell.
    }
  }

  #withdraw(): void {
    usedLately.delete(this);
    for (const files of ALL_IDLE) files.delete(this);
  }

  #setAside(): void {
    if (this.#isKept || this.#wasReopened || !this.#identity.isFile()) return;
    const position = addon.seek(this.currentFd, 0, 'current');
    if (position < 0) return;
    // The file may have grown. Where there is no time of birth, Node gives that of the last change.
    this.#identity = fstatSync(this.currentFd, { bigint: true });
    this.#wasAtEnd = this.#reads && position > 0 && position >= this.#identity.size;
    this.#idleIn(this.#wasAtEnd ? readToTheEnd : unfinished);
  }

  #idleIn(files: IdleFiles): void {
    this.#withdraw();
    const [oldest] = files.add(this);
    if (!oldest || files.size <= files.most) return;
    if (oldest.#isStillAtPath()) oldest.release();
    else oldest.#idleIn(moved);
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
