// The places where a compiled addon may be: in the package's folder, or in the program's own files.
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import type { Addon } from './addon-types';

/** This does not call `require`, because a bundler would try to follow that call. */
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

/** The package's folder. It is undefined in a bundle, where the folder above may be anyone's. */
export function packageFolder(): string | undefined {
  if (typeof __dirname !== 'string') return undefined;
  const folder = __dirname.replaceAll('\\', '/');
  const ending = ['/dist', '/lib/os'].find((each) => folder.endsWith(each));
  return ending && __dirname.slice(0, -ending.length);
}

/** The paths of the addons in the package's folder, in the order in which to try them. */
export function* installedAddons(root: string | undefined): Iterable<string> {
  if (root === undefined) return;
  const compiled = `${root}/build/Release/pyinput.node`;
  if (!process.env.PREBUILDS_ONLY && isPresent(compiled)) yield compiled;
  const folder = `${root}/prebuilds/${process.platform}-${process.arch}`;
  for (const name of prebuildNames()) if (isPresent(`${folder}/${name}`)) yield `${folder}/${name}`;
}

const ASSET = 'pyinput.node';

interface SingleExecutable {
  getRawAsset(name: string): ArrayBuffer;
}

function assetOfExecutable(): ArrayBuffer | undefined {
  try {
    const sea = process.getBuiltinModule('node:sea') as unknown as SingleExecutable;
    return sea.getRawAsset(ASSET);
  } catch {
    // This program is no single executable, or it has no such asset.
    return undefined;
  }
}

/** The addon that a bundle or a single executable has brought along. */
export function carriedAddon(): Addon | undefined {
  const { carried } = require('./carried-addon') as typeof import('./carried-addon');
  if (carried.load) return carried.load();
  const asset = assetOfExecutable();
  if (!asset) return undefined;
  // The system loads a library only from a file.
  const { tmpdir } = require('node:os') as typeof import('node:os');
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
