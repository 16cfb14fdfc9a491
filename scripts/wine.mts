// Windows Node and Windows CPython under Wine, running this checkout.
// `tsx scripts/wine.mts dist/cli.js explain` gives its arguments to Windows Node.
import { execFileSync, spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, openSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Writable } from 'node:stream';
import { scratchFolder } from './packed.mts';
import { CACHE, exclusively, tool } from './toolchain.mts';

const PREFIX = join(CACHE, 'wine-prefix');
const wine = join(tool('wine'), 'wine');
export const WINDOWS_NODE = join(tool('win-node'), 'node.exe');

const env = {
  ...process.env,
  LC_ALL: 'C.UTF-8',
  WINEPREFIX: PREFIX,
  WINEARCH: 'win64',
  WINEDEBUG: '-all',
  // No offers to install Mono and Gecko, and no entries in the desktop's menus.
  WINEDLLOVERRIDES: 'mscoree,mshtml=;winemenubuilder.exe=d',
  WINEPATH: [tool('win-node'), tool('win-python')].map((folder) => `Z:${folder}`).join(';'),
  // Loading these can triple the time that Node takes to start.
  NODE_EXTRA_CA_CERTS: undefined,
  // The loader would otherwise take the Linux addon in build/.
  PREBUILDS_ONLY: '1',
};

exclusively(() => {
  if (existsSync(PREFIX)) return;
  execFileSync(wine, ['wineboot', '--init'], { env, stdio: 'ignore' });
  // Node refuses to start on the Windows 7 that Wine claims to be.
  execFileSync(wine, ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
});

/** Throws if Wine lacks its preloader, which would fail about one start in 10,000 at random. */
export function checkWineStarts(): void {
  // A heap this large makes it one in 20.
  const crowded = { ...env, GLIBC_TUNABLES: 'glibc.malloc.top_pad=0x4000000' };
  for (let starts = 0; starts < 100; starts++) {
    if (spawnSync(wine, ['hostname'], { env: crowded, stdio: 'ignore' }).status !== 0) {
      throw new Error('Wine does not start reliably. Is its preloader installed?');
    }
  }
}

/** Runs a Windows program, and copies its output to `output`. Rejects if it fails. */
export async function runUnderWine(
  args: string[],
  output: Writable = process.stdout,
): Promise<void> {
  // Windows Node cannot write to a Unix pipe, which is what our own stdout may be.
  const log = join(scratchFolder(), 'log');
  const writer = openSync(log, 'w');
  const reader = openSync(log, 'r');
  const copy = (): boolean => output.write(readFileSync(reader));
  const timer = setInterval(copy, 200);
  const stderr = output === process.stdout ? writer : 'ignore';
  const [status] = await once(
    spawn(wine, args, { env, stdio: ['ignore', writer, stderr] }),
    'exit',
  );
  clearInterval(timer);
  copy();
  if (status !== 0) throw new Error(`${args.join(' ')} failed under Wine, with status ${status}.`);
}

if (process.argv[1] === import.meta.filename) {
  await runUnderWine([WINDOWS_NODE, ...process.argv.slice(2)]);
}
