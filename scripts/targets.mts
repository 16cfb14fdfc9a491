// The platforms that the package ships a compiled addon for.
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export interface Target {
  platform: string;
  arch: string;
  libc?: 'glibc' | 'musl';
  /** zig's name for it. */
  triple: string;
}

const SYSTEMS = [
  { platform: 'linux', libc: 'glibc', triple: 'linux-gnu.2.17' },
  { platform: 'linux', libc: 'musl', triple: 'linux-musl' },
  { platform: 'darwin', triple: 'macos.11.0' },
  { platform: 'win32', triple: 'windows-gnu' },
] as const;

export const TARGETS: Target[] = SYSTEMS.flatMap((system) => [
  { ...system, arch: 'x64', triple: `x86_64-${system.triple}` },
  { ...system, arch: 'arm64', triple: `aarch64-${system.triple}` },
]);

export function nameOf({ platform, arch, libc }: Omit<Target, 'triple'>): string {
  return [platform, arch, libc].filter(Boolean).join('-');
}

/** Where node-gyp-build looks for it. */
export function pathOf({ platform, arch, libc }: Omit<Target, 'triple'>): string {
  return join('prebuilds', `${platform}-${arch}`, libc ? `pyinput.${libc}.node` : 'pyinput.node');
}

export function filesUnder(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return readdirSync(folder, { withFileTypes: true }).flatMap((entry) =>
    entry.isDirectory() ? filesUnder(join(folder, entry.name)) : [join(folder, entry.name)],
  );
}

/**
 * Kept beside each prebuild as `*.source`. Unlike a file's time, it survives a copy or a checkout.
 */
export function sourceDigest(): string {
  const hash = createHash('sha256');
  for (const file of ['binding.gyp', 'scripts/prebuilds.mts', ...filesUnder('native').sort()]) {
    hash.update(readFileSync(file));
  }
  return hash.digest('hex');
}

export function isCurrent(prebuild: string): boolean {
  const stamp = `${prebuild}.source`;
  return (
    existsSync(prebuild) && existsSync(stamp) && readFileSync(stamp, 'utf8') === sourceDigest()
  );
}
