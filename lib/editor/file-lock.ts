// Lets one process at a time change a file, and survives the death of any of them.
// Each puts a claim with a name of its own in the folder FILE.lock, and goes ahead if it is alone
// there. No name is used twice, so removing a dead process's claim cannot hit a live one's.
// Other programs ignore the lock, so a line that CPython appends while we trim a file can be lost.
import {
  existsSync,
  lstatSync,
  mkdirSync,
  readdirSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { OSError } from '../errors';
import { blockThread } from '../os/time';

/** A claim this old is stale: its process is stopped, or is dead and another has its id. */
const PATIENCE_SECONDS = 3;
const LONGEST_PAUSE_MS = 8;

function codeOf(error: unknown): string | undefined {
  return (error as { code?: string }).code;
}

function isDead(claim: string): boolean {
  try {
    process.kill(parseInt(claim), 0);
    return false;
  } catch (error) {
    return codeOf(error) === 'ESRCH';
  }
}

/** Returns the other claims, or undefined if the last holder removed the folder just now. */
function placeClaim(folder: string, claim: string): string[] | undefined {
  try {
    mkdirSync(folder, 0o700);
  } catch (error) {
    if (codeOf(error) !== 'EEXIST') throw error;
    if (lstatSync(folder, { throwIfNoEntry: false })?.isDirectory() === false) {
      throw new OSError(`'${folder}' is in the way of the lock, which must be a folder`);
    }
  }
  try {
    writeFileSync(join(folder, claim), '', { flag: 'wx', mode: 0o600 });
    return readdirSync(folder).filter((other) => other !== claim);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT') throw error;
    return undefined;
  }
}

function acquire(folder: string): string {
  const firstSeen = new Map<string, number>();
  for (;;) {
    const claim = `${process.pid}-${process.hrtime.bigint()}-${Math.random().toString(36).slice(2)}`;
    const rivals = placeClaim(folder, claim);
    if (rivals?.length === 0) return join(folder, claim);
    rmSync(join(folder, claim), { force: true });
    for (const rival of rivals ?? []) {
      const since = firstSeen.get(rival) ?? process.uptime();
      firstSeen.set(rival, since);
      const isStale = isDead(rival) || process.uptime() - since > PATIENCE_SECONDS;
      if (isStale) rmSync(join(folder, rival), { force: true });
    }
    blockThread(Math.random() * LONGEST_PAUSE_MS);
  }
}

/**
 * `action` gets its claim, an empty file, to fill and rename over `file` if it wants to. A holder
 * whose claim was taken for stale then cannot overwrite what others added since, and starts again.
 */
export function withFileLock(file: string, action: (draft: string) => void): void {
  const folder = `${file}.lock`;
  const claim = acquire(folder);
  try {
    action(claim);
  } catch (error) {
    if (codeOf(error) !== 'ENOENT' || existsSync(claim)) throw error;
    withFileLock(file, action);
  } finally {
    rmSync(claim, { force: true });
    try {
      rmdirSync(folder);
    } catch {
      // Another process has a claim in it, and will remove it in turn.
    }
  }
}
