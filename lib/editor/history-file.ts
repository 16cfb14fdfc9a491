// Reads and changes history files. A file is only ever appended to or replaced whole.
import * as fs from 'node:fs';
import { withFileLock } from './file-lock';
import { formatHistory, hasForeignHeader, LONGEST_HEADER, parseHistory } from './history-format';

const LINE_FEED = 0x0a;

/** The last `limit` entries, or all of them if it is negative. */
export function newest(entries: string[], limit: number): string[] {
  return limit < 0 ? entries : entries.slice(Math.max(0, entries.length - limit));
}

export function readEntries(path: string): string[] {
  return parseHistory(fs.readFileSync(path)).entries;
}

/** Creates the file if need be. Returns the path behind any links, or undefined for a device. */
function prepare(path: string): string | undefined {
  fs.appendFileSync(path, '', { mode: 0o600 });
  return fs.statSync(path).isFile() ? fs.realpathSync(path) : undefined;
}

function replace(file: string, draft: string, entries: string[]): void {
  const fd = fs.openSync(draft, 'r+');
  try {
    fs.writeFileSync(fd, formatHistory(entries));
    // Under sudo, the file must stay its owner's.
    const { uid, gid } = fs.statSync(file);
    if (process.geteuid?.() === 0 && uid !== 0) fs.fchownSync(fd, uid, gid);
    fs.fsyncSync(fd);
  } finally {
    fs.closeSync(fd);
  }
  fs.renameSync(draft, file);
}

/** A file can be writable and yet not replaceable: in a closed folder, or mounted by itself. */
function unlessIrreplaceable(action: () => void, fallback: () => void): void {
  try {
    action();
  } catch (error) {
    const { code = '' } = error as { code?: string };
    if (!['EACCES', 'EPERM', 'EROFS', 'EBUSY', 'EXDEV'].includes(code)) throw error;
    fallback();
  }
}

/** Looks at the two ends of a file, and at nothing between them. */
function inspectEnds(file: string): { isForeign: boolean; isTorn: boolean } {
  const fd = fs.openSync(file, 'r');
  try {
    const [start, end] = [Buffer.alloc(LONGEST_HEADER), Buffer.of(LINE_FEED)];
    fs.readSync(fd, start, 0, start.length, 0);
    fs.readSync(fd, end, 0, 1, Math.max(0, fs.fstatSync(fd).size - 1));
    return { isForeign: hasForeignHeader(start), isTorn: end[0] !== LINE_FEED };
  } finally {
    fs.closeSync(fd);
  }
}

/** Adds all of the entries or none. Half of a command would be recalled as if it were whole. */
function append(file: string, added: string[]): void {
  // A writer that was killed may have left part of a line, which must not swallow ours.
  const bytes = formatHistory(inspectEnds(file).isTorn ? ['', ...added] : added);
  const fd = fs.openSync(file, 'a');
  let written = 0;
  try {
    while (written < bytes.length) written += fs.writeSync(fd, bytes, written);
  } catch (error) {
    // Windows cannot truncate through a descriptor that appends, so this goes by the path.
    if (written > 0) fs.truncateSync(file, fs.fstatSync(fd).size - written);
    throw error;
  } finally {
    fs.closeSync(fd);
  }
}

/** Returns a text that differs as soon as anyone has changed the file. */
function versionOf(file: string): string {
  const { dev, ino, size, ctimeNs } = fs.statSync(file, { bigint: true });
  return [dev, ino, size, ctimeNs].join();
}

/** How many entries the last save left, so that the next need not count them again. */
let lastSave = { version: '', count: 0 };

function appendOrReplace(file: string, draft: string, added: string[], limit: number): void {
  const { isForeign, isTorn } = inspectEnds(file);
  if (limit < 0 && !isForeign && !isTorn) return append(file, added);
  // An empty entry does not come back from the file.
  const lines = added.filter(Boolean);
  let count = lastSave.count + lines.length;
  if (count <= limit && lastSave.version === versionOf(file)) {
    append(file, added);
  } else {
    const { entries, isPlain } = parseHistory(fs.readFileSync(file));
    const all = entries.concat(lines);
    const kept = newest(all, limit);
    if (isPlain && kept.length === all.length) append(file, added);
    else replace(file, draft, kept);
    count = kept.length;
  }
  lastSave = { version: versionOf(file), count };
}

export function writeEntries(path: string, entries: string[], limit: number): void {
  const kept = newest(entries, limit);
  const file = prepare(path);
  if (file === undefined) fs.writeFileSync(path, formatHistory(kept));
  else withFileLock(file, (draft) => replace(file, draft, kept));
}

export function appendEntries(path: string, added: string[], limit: number): void {
  const file = prepare(path);
  if (file === undefined) return fs.appendFileSync(path, formatHistory(added));
  unlessIrreplaceable(
    () => withFileLock(file, (draft) => appendOrReplace(file, draft, added, limit)),
    () => append(file, added),
  );
}
