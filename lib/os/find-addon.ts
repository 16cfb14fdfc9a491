// The rest of the search, for when the addon is not in the package's own folder.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import type { Addon } from './addon';
import { carried } from './carried-addon';
import { openAddon } from './load-addon';

const ASSET = 'pyinput.node';

interface SingleExecutable {
  getRawAsset(name: string): ArrayBuffer;
}

function assetOfExecutable(): ArrayBuffer | undefined {
  try {
    const sea = process.getBuiltinModule('node:sea') as unknown as SingleExecutable;
    return sea.getRawAsset(ASSET);
  } catch {
    // This is no single executable, or it has no such asset.
    return undefined;
  }
}

/** The addon that a bundle or a single executable has brought along. */
export function carriedAddon(): Addon | undefined {
  if (carried.load) return carried.load();
  const asset = assetOfExecutable();
  if (!asset) return undefined;
  // The system loads a library only from a file.
  const folder = mkdtempSync(`${tmpdir()}/pyinput-`);
  try {
    writeFileSync(`${folder}/${ASSET}`, new Uint8Array(asset));
    return openAddon(`${folder}/${ASSET}`);
  } finally {
    try {
      rmSync(folder, { recursive: true });
    } catch {
      // Windows cannot remove a library that is in use.
    }
  }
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
export function whyNoAddon(failures: unknown[], root: string | undefined): string {
  if (failures.length > 0) return [...new Set(failures.map(reasonOf))].join(', and ');
  const { permission } = process as { permission?: { has(scope: string, path: string): boolean } };
  if (root !== undefined && permission?.has('fs.read', `${root}/prebuilds`) === false) {
    return `Node's permission model hides it, without --allow-fs-read=${root}`;
  }
  if (root === undefined || !isInstalledAt(root)) return 'this program was bundled without it';
  const target = `${process.platform}-${process.arch}`;
  return `none is built for ${target}; "npm explore pyinput -- npm run compile" compiles one`;
}
