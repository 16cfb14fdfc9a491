// Loads the compiled addon, or else what stands in for it, and says which and why.
import { existsSync, readFileSync } from 'node:fs';
import { check, oneOf } from '../check';
import { RuntimeError } from '../errors';
import type { Addon } from './addon-types';
import { carriedAddon, installedAddons, openAddon, packageFolder } from './find-addon';

export interface LoadedAddon {
  addon: Addon;
  hasAddon: boolean;
  /** One sentence that says whether the addon is in use, and why. */
  addonStatus: string;
}

function isInstalledAt(root: string): boolean {
  const manifest = `${root}/package.json`;
  return existsSync(manifest) && /"name": *"pyinput"/.test(readFileSync(manifest, 'utf8'));
}

function reasonOf(failure: unknown): string {
  const { code, message } = failure as NodeJS.ErrnoException;
  if (code !== 'ERR_DLOPEN_DISABLED') return `loading it failed (${message.split('\n')[0]})`;
  return 'permission' in process
    ? "Node's permission model allows no addons without --allow-addons"
    : 'Node was started with --no-addons';
}

/** Completes the sentence "The native addon is not in use: ". */
function whyNoAddon(failures: unknown[], root: string | undefined): string {
  if (failures.length > 0) return [...new Set(failures.map(reasonOf))].join(', and ');
  const { permission } = process as { permission?: { has(scope: string, path: string): boolean } };
  if (root !== undefined && permission?.has('fs.read', `${root}/prebuilds`) === false) {
    return `Node's permission model hides it, without --allow-fs-read=${root}`;
  }
  if (root === undefined || !isInstalledAt(root)) return 'this program was bundled without it';
  const target = `${process.platform}-${process.arch}`;
  return `none is built for ${target}; "npm explore pyinput -- npm run compile" compiles one`;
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
      return inUse(openAddon(path), path);
    } catch (error) {
      failures.push(error);
    }
  }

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
