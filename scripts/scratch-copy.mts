import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdtempSync, rmSync, symlinkSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** A copy of the sources, for builds that must not replace the real one. It is removed at exit. */
export function scratchCopy(): string {
  const copy = mkdtempSync(join(tmpdir(), 'pyinput-copy-'));
  process.on('exit', () => rmSync(copy, { recursive: true, force: true }));
  const listing = execFileSync('git', ['ls-files', '-coz', '--exclude-standard'], {
    encoding: 'utf8',
  });
  for (const file of listing.split('\0').filter(existsSync)) cpSync(file, join(copy, file));
  symlinkSync(resolve('node_modules'), join(copy, 'node_modules'));
  return copy;
}
