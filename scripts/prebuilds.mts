// Cross-compiles the addon with zig. `npm run prebuilds -- win32-x64` builds only the named
// targets.
import { execFileSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { isCurrent, nameOf, pathOf, sourceDigest, TARGETS, type Target } from './targets.mts';
import { tool } from './toolchain.mts';

const require = createRequire(import.meta.url);

/** Inside the project, so that gyp finds node-addon-api, and apart from the developer's build/. */
const WORK = resolve('node_modules/.cache/prebuilds');

/**
 * A Windows DLL names the file that each import comes from, yet the host may be node.exe, bun.exe
 * or an Electron app. So these pointers, which the compiler calls through, are filled in on
 * loading.
 */
function nodeApiImports(): string {
  const { js_native_api_symbols, node_api_symbols } = require('node-api-headers').symbols.v8;
  const pointers = [...js_native_api_symbols, ...node_api_symbols].map(
    (name) => `void* __imp_${name} = pyinput::win::Find<void>(pyinput::win::Host(), "${name}");`,
  );
  return ['#include "native/win/system.h"', 'extern "C" {', ...pointers, '}'].join('\n');
}

function linkerFlags({ platform }: Target, folder: string, compiler: string): string {
  // Signing an app adds to the header, and `codesign` overwrites code if that has no room.
  if (platform === 'darwin') return '-undefined dynamic_lookup -Wl,-headerpad,0x1000';
  if (platform === 'linux') return '-Wl,--gc-sections';
  writeFileSync(join(folder, 'imports.cc'), nodeApiImports());
  execFileSync('sh', ['-c', `${compiler} -O2 -c imports.cc -o imports.o`], { cwd: folder });
  return '../imports.o';
}

function build(target: Target): void {
  mkdirSync(WORK, { recursive: true });
  const folder = mkdtempSync(join(WORK, nameOf(target)));
  const digest = sourceDigest();
  for (const path of ['binding.gyp', 'native'])
    cpSync(path, join(folder, path), { recursive: true });

  const compiler = `"${tool('zig')}/zig" c++ -target ${target.triple}`;
  const options = ['--napi', '--name=pyinput', `--target=node@${process.versions.node}`];
  options.push(`--platform=${target.platform}`, `--arch=${target.arch}`);
  options.push(`--cwd=${folder}`, `--out=${resolve()}`);
  if (target.libc) options.push('--tag-libc', `--libc=${target.libc}`);
  execFileSync(process.execPath, [require.resolve('prebuildify/bin.js'), ...options], {
    stdio: ['ignore', 'ignore', 2],
    env: {
      ...process.env,
      CXX: compiler,
      CXXFLAGS: '-g0 -Werror -ffunction-sections -fdata-sections',
      LDFLAGS: `-O3 -s ${linkerFlags(target, folder, compiler)}`,
      JOBS: 'max',
      npm_config_loglevel: 'error',
    },
  });
  writeFileSync(`${pathOf(target)}.source`, digest);
  rmSync(folder, { recursive: true });
}

const known = TARGETS.map(nameOf);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = wanted.find((name) => !known.includes(name));
if (unknown) throw new Error(`Unknown target "${unknown}". The targets are: ${known.join(', ')}.`);
if (process.platform !== 'linux') throw new Error('The prebuilds are cross-compiled on Linux.');

for (const target of TARGETS) {
  if (!wanted.includes(nameOf(target)) || isCurrent(pathOf(target))) continue;
  console.error(`Compiling the addon for ${nameOf(target)}...`);
  build(target);
}
