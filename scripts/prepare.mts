// Runs before `npm pack` and in a git install: leaves in prebuilds/ only what matches the sources,
// and something for this machine, so that the tarball works here without an install script.
// It is run by "prepack" and "postprepare", because npm warns of a "prepare" in a tarball.
import { copyFileSync, existsSync, mkdirSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { filesUnder, isCurrent, pathOf } from './targets.mts';

for (const file of filesUnder('prebuilds')) {
  if (!isCurrent(file.replace(/\.source$/, ''))) rmSync(file);
}

const { platform, arch } = process;
const { header } = process.report.getReport() as { header: { glibcVersionRuntime?: string } };
const libc = header.glibcVersionRuntime ? 'glibc' : 'musl';
const own = pathOf({ platform, arch, libc: platform === 'linux' ? libc : undefined });
if (!existsSync(own)) {
  // It gets no digest: it depends on this machine's libraries, and must never be published.
  mkdirSync(dirname(own), { recursive: true });
  copyFileSync('build/Release/pyinput.node', own);
}
