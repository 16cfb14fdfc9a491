// Loads the compiled addon, or else what stands in for it, and says which and why.
import { existsSync } from 'node:fs';
import { check, oneOf } from '../check';
import { RuntimeError } from '../errors';
import type { Addon } from './addon';

export interface LoadedAddon {
  addon: Addon;
  hasAddon: boolean;
  /** One sentence. */
  addonStatus: string;
}

/** Not `require`, which a bundler would try to follow. */
export function openAddon(path: string): Addon {
  const library = { exports: {} };
  process.dlopen(library, path);
  return library.exports as Addon;
}

/** Node's permission model makes `existsSync` throw. */
function isPresent(path: string): boolean {
  try {
    return existsSync(path);
  } catch {
    return false;
  }
}

function prebuildNames(): string[] {
  if (process.platform !== 'linux') return ['pyinput.node'];
  // A system can have both C libraries, and Node runs on one of them, so both are tried.
  const names = ['pyinput.glibc.node', 'pyinput.musl.node'];
  const machine = process.arch === 'x64' ? 'x86_64' : 'aarch64';
  return isPresent(`/lib/ld-musl-${machine}.so.1`) ? names.reverse() : names;
}

/** The package's folder. Undefined in a bundle, where the folder above may be anyone's. */
function packageFolder(): string | undefined {
  if (typeof __dirname !== 'string') return undefined;
  const folder = __dirname.replaceAll('\\', '/');
  const ending = ['/dist', '/lib/os'].find((each) => folder.endsWith(each));
  return ending && __dirname.slice(0, -ending.length);
}

function* installedAddons(root: string | undefined): Iterable<string> {
  if (root === undefined) return;
  if (!process.env.PREBUILDS_ONLY) yield `${root}/build/Release/pyinput.node`;
  const folder = `${root}/prebuilds/${process.platform}-${process.arch}`;
  for (const name of prebuildNames()) yield `${folder}/${name}`;
}

function inUse(addon: Addon, origin: string): LoadedAddon {
  return { addon, hasAddon: true, addonStatus: `The native addon is in use, from ${origin}.` };
}

function notInUse(reason: string): LoadedAddon {
  const addonStatus = `The native addon is not in use: ${reason}.`;
  const { withoutAddon } = require('./without-addon') as typeof import('./without-addon');
  return { addon: withoutAddon(addonStatus), hasAddon: false, addonStatus };
}

export function loadAddon(): LoadedAddon {
  const setting = process.env.PYINPUT_ADDON || undefined;
  if (setting) check('PYINPUT_ADDON', setting, oneOf(['0', '1']));
  if (setting === '0') return notInUse('PYINPUT_ADDON is 0');

  const root = packageFolder();
  const failures: unknown[] = [];
  for (const path of installedAddons(root)) {
    try {
      if (isPresent(path)) return inUse(openAddon(path), path);
    } catch (error) {
      failures.push(error);
    }
  }

  const { carriedAddon, whyNoAddon } = require('./find-addon') as typeof import('./find-addon');
  try {
    const carried = carriedAddon();
    if (carried) return inUse(carried, "the program's own files");
  } catch (error) {
    failures.push(error);
  }
  const reason = whyNoAddon(failures, root);
  if (setting !== '1') return notInUse(reason);
  const message = `PYINPUT_ADDON is 1, but pyinput cannot use its native addon: ${reason}`;
  throw new RuntimeError(message, { cause: failures[0] });
}
