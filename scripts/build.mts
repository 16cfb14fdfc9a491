// Builds whatever is out of date: the addon in build/ and the JavaScript in dist/.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './bundle.mts';

function lastChange(path: string): number {
  const stats = statSync(path);
  const entries = stats.isDirectory() ? readdirSync(path) : [];
  return Math.max(stats.mtimeMs, ...entries.map((entry) => lastChange(join(path, entry))));
}

function isStale(product: string, sources: string[]): boolean {
  return !existsSync(product) || sources.some((path) => lastChange(path) > lastChange(product));
}

/** Runs a tool without touching stdin or stdout, which `echo Ada | npm start` needs. */
function runTool(script: string, ...args: string[]): void {
  const { status, stdout } = spawnSync(process.execPath, [join('node_modules', script), ...args], {
    stdio: ['ignore', 'pipe', 2],
    encoding: 'utf8',
  });
  if (status === 0) return;
  // make lists every file there, but it is also where tsc and MSBuild put their errors.
  console.error(stdout);
  process.exit(1);
}

if (isStale('build/Release/pyinput.node', ['native', 'binding.gyp'])) {
  console.error('Compiling the addon...');
  runTool('node-gyp/bin/node-gyp.js', 'configure', 'build', '--jobs=max', '--silent');
}

if (
  isStale('dist/types/index.d.ts', [
    'lib',
    'binding.gyp',
    'scripts/bundle.mts',
    'scripts/entry-files.mts',
  ])
) {
  rmSync('dist', { recursive: true, force: true });
  await bundle();
  runTool('typescript/bin/tsc', '--project', 'tsconfig.types.json');
}
