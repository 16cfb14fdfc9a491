// A runtime on musl for a glibc machine, so that the musl prebuild can be run without Alpine.
import { execFileSync, spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { install, scratchFolder } from './packed.mts';
import { tool } from './toolchain.mts';

const BUN = '@oven/bun-linux-x64-musl';
const LOADER = '/lib/ld-musl-x86_64.so.1';

/** GCC's libraries ask for glibc's loader by this name, and get the stand-in. */
function writeStandIn(folder: string, source: string): void {
  const output = join(folder, 'ld-linux-x86-64.so.2');
  execFileSync('gcc', ['-w', '-shared', '-nostdlib', '-xc', '-', '-o', output], { input: source });
}

/** The command that starts Bun's musl build. */
export function bunOnMusl(): string[] {
  tool('ld-musl-config');
  // npm would refuse a package for another libc.
  const bun = join(install([`${BUN}@1.3.11`, '--force']), 'node_modules', BUN, 'bin/bun');

  // Bun needs GCC's C++ libraries, and Debian has only their glibc builds.
  const folder = scratchFolder();
  for (const name of ['libstdc++.so.6', 'libgcc_s.so.1']) {
    const path = execFileSync('g++', [`-print-file-name=${name}`], { encoding: 'utf8' }).trim();
    symlinkSync(path, join(folder, name));
  }
  // Of the symbols that they miss in musl, two are called and may do nothing. The others become
  // zeroed data, so that a call to one would crash.
  const called = 'void __cpu_indicator_init() {} int __cxa_thread_atexit_impl() { return 0; }';
  writeStandIn(folder, called);
  const env = { LD_LIBRARY_PATH: folder };
  const { stderr } = spawnSync(LOADER, ['--list', bun], { env, encoding: 'utf8' });
  const missing = new Set(stderr.match(/\w+(?=: symbol not found)/g));
  writeStandIn(folder, called + [...missing].map((name) => `char ${name}[64];`).join(''));
  return ['env', `LD_LIBRARY_PATH=${folder}`, bun];
}
