// Python closes a file as soon as the program lets go of it, so programs often leave files open.
// JavaScript learns of that late, and never during a loop. So only the files that were used most
// recently keep their descriptors, and any other is opened again if the program comes back to it.
import { type BigIntStats, closeSync, constants, fstatSync, openSync } from 'node:fs';
import { isAbsolute, resolve } from 'node:path';
import { OSError } from '../errors';
import { addon, type DescriptorKind, type Until } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import { Source } from '../os/source';
import { systemError, withSystemErrors } from '../os/system-error';
import type { Handle } from './handle';

/** This leaves half of the common limit, 1,024 descriptors, to the rest of the program. */
const MOST_DESCRIPTORS = 500;

/** The handles that hold a descriptor now, and could give it up and open their file again. */
const releasable = new Set<PathHandle>();

/** Counts the uses of all handles, which puts those uses in order. */
let useCount = 0;

/** Returns false if no file has a descriptor to give up. */
function releaseLeastRecentlyUsed(): boolean {
  let oldest: PathHandle | undefined;
  for (const handle of releasable) {
    if (!oldest || handle.lastUse < oldest.lastUse) oldest = handle;
  }
  oldest?.release();
  return oldest !== undefined;
}

/** Like `openSync`, but if the process has no descriptor left, an unclosed file gives one up. */
export function openDescriptor(path: string, flags: string | number): number {
  for (;;) {
    try {
      return openSync(path, flags);
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EMFILE') throw error;
      if (!releaseLeastRecentlyUsed()) throw error;
    }
  }
}

/**
 * Both arguments must come from `fstat`: on Windows, libuv 1.49 and 1.50 give another `dev` from
 * `stat`. The time of birth counts because a new file may get the inode of one just removed.
 * Windows does not reuse a file's id in that way, and lets programs change the time of birth.
 */
export function isSameFile(a: BigIntStats, b: BigIntStats): boolean {
  return a.dev === b.dev && a.ino === b.ino && (IS_WINDOWS || a.birthtimeNs === b.birthtimeNs);
}

/** Names the same file after the program has changed its working folder. */
function withWorkingFolder(path: string): string {
  if (IS_WINDOWS) return resolve(path);
  try {
    // `resolve` would drop a `..` and the name before it, which is wrong if that name is a link.
    return isAbsolute(path) ? path : `${process.cwd()}/${path}`;
  } catch {
    // A folder that has been removed has no name, but `..` still leads out of it.
    return path;
  }
}

/** What a handle remembers while it has no descriptor. */
interface Bookmark {
  readonly position: number;
  readonly identity: BigIntStats;
}

/** The descriptor of a file that `open()` has opened by its path. */
export class PathHandle implements Handle {
  readonly appends: boolean;
  /** False for a pipe or a device, which would not go on from the same place. */
  readonly canReopen: boolean;
  lastUse = 0;
  readonly #path: string;
  readonly #reopenFlags: number;
  /** -1 while the handle has no descriptor. */
  #fd: number;
  #bookmark: Bookmark | undefined;
  #isKept = false;

  constructor(fd: number, path: string, action: string) {
    this.#fd = fd;
    this.#path = withWorkingFolder(path);
    this.appends = action === 'a';
    const { O_APPEND, O_NONBLOCK, O_RDONLY, O_WRONLY } = constants;
    const access = action === 'r' ? O_RDONLY : O_WRONLY | (this.appends ? O_APPEND : 0);
    // Without O_NONBLOCK, reopening would hang if a FIFO has taken the file's name. On Windows the
    // flag is undefined, which adds nothing.
    this.#reopenFlags = access | O_NONBLOCK;
    addon.trackPosition?.(fd, this.appends ? 'appending' : 'open');
    this.canReopen = fstatSync(fd).isFile() && addon.seek(fd, 0, 'current') >= 0;
    if (this.canReopen) this.#becomeReleasable();
  }

  get fd(): number {
    return this.use();
  }

  /** The descriptor, or -1 if it has been given up. */
  get currentFd(): number {
    return this.#fd;
  }

  /** Returns the descriptor, after opening the file again if that is needed. */
  use(): number {
    this.noteUse();
    if (this.#bookmark) this.#reopen(this.#bookmark);
    return this.#fd;
  }

  noteUse(): void {
    this.lastUse = ++useCount;
  }

  keep(): void {
    const fd = this.use();
    const result = addon.sharePosition?.(fd) ?? 0;
    if (result < 0) throw systemError(result);
    this.#isKept = true;
    releasable.delete(this);
  }

  close(): void {
    const fd = this.#fd;
    this.#fd = -1;
    this.#bookmark = undefined;
    releasable.delete(this);
    if (fd < 0) return;
    addon.trackPosition?.(fd, 'closed');
    withSystemErrors(undefined, () => closeSync(fd));
  }

  /** Gives the descriptor up, unless the program knows its number. */
  release(): void {
    if (this.#isKept || this.#fd < 0) return;
    releasable.delete(this);
    try {
      const identity = fstatSync(this.#fd, { bigint: true });
      const position = addon.seek(this.#fd, 0, 'current');
      try {
        this.close();
      } finally {
        this.#bookmark = { position, identity };
      }
    } catch {
      // The caller is busy with another file, and must not fail because of this one.
    }
  }

  #becomeReleasable(): void {
    if (releasable.size >= MOST_DESCRIPTORS) releaseLeastRecentlyUsed();
    releasable.add(this);
    this.noteUse();
  }

  #reopen({ position, identity }: Bookmark): void {
    const fd = withSystemErrors(this.#path, () => this.#openIfSame(identity));
    if (fd === undefined) {
      const cause = 'was moved or removed while too many files were open; close files after use';
      throw Object.assign(new OSError(`'${this.#path}' ${cause}`), { code: 'ESTALE' });
    }
    addon.trackPosition?.(fd, this.appends ? 'appending' : 'open');
    addon.seek(fd, position, 'start');
    this.#fd = fd;
    this.#bookmark = undefined;
    this.#becomeReleasable();
  }

  /** Returns undefined if the path leads to another file now, or to none. */
  #openIfSame(identity: BigIntStats): number | undefined {
    let fd: number;
    try {
      fd = openDescriptor(this.#path, this.#reopenFlags);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (['ENOENT', 'ENOTDIR', 'EISDIR', 'ENXIO'].includes(code)) return undefined;
      throw error;
    }
    if (isSameFile(fstatSync(fd, { bigint: true }), identity)) return fd;
    closeSync(fd);
    return undefined;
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
    return this.#handle.canReopen ? 'file' : super.kind;
  }

  override read(until: Until, size?: number): number | undefined {
    this.#handle.use();
    return super.read(until, size);
  }
}
