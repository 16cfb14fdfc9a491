// Runs the tests on Windows Node under Wine. Arguments go to mocha, so a file's name runs that
// file. Without any, the tests on the fake console run too. `--fake-console` runs only those.
import { execFileSync } from 'node:child_process';
import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { scratchFolder } from './packed.mts';
import { scratchCopy } from './scratch-copy.mts';
import { filesUnder } from './targets.mts';
import { tool } from './toolchain.mts';
import { checkWineStarts, runUnderWine, WINDOWS_NODE } from './wine.mts';

async function testOnFakeConsole(): Promise<void> {
  const fakeConsole = join(scratchFolder(), 'fake_console.exe');
  const sources = ['console', 'keys', 'line_read', 'pipe', 'system'].map(
    (name) => `native/win/${name}.cc`,
  );
  const flags = ['-target', 'x86_64-windows-gnu', '-O3', '-s', '-Wall', '-Wextra', '-Werror'];
  execFileSync(
    join(tool('zig'), 'zig'),
    ['c++', ...flags, 'test/windows/fake_console.cc', ...sources, '-o', fakeConsole],
    { stdio: 'inherit' },
  );
  console.log('\n  with a fake console');
  await runUnderWine([fakeConsole]);
}

const asJavaScript = (path: string): string => path.replace(/\.(m?)ts$/, '.$1js');

function compile(file: string): void {
  const format = file.endsWith('.mts') ? 'esm' : 'cjs';
  const options = { loader: 'ts', format, platform: 'node', target: 'node22' } as const;
  const { code } = transformSync(readFileSync(file), options);
  const importedPath = /(?<=\b(?:from |import |import\()")\.[^"]*/g;
  writeFileSync(asJavaScript(file), code.replace(importedPath, asJavaScript));
}

/** tsx needs esbuild, which does not run under Wine. So mocha runs in a copy, compiled here. */
async function runMocha(args: string[]): Promise<void> {
  const copy = scratchCopy();
  for (const folder of ['dist', 'prebuilds'])
    cpSync(folder, join(copy, folder), { recursive: true });
  process.chdir(copy);
  for (const file of ['lib', 'scripts', 'test'].flatMap(filesUnder)) {
    if (/\.m?ts$/.test(file)) compile(file);
  }
  const settings = JSON.parse(readFileSync('.mocharc.json', 'utf8').replaceAll('.mts', '.mjs'));
  writeFileSync('.mocharc.json', JSON.stringify({ ...settings, import: undefined }));
  const mocha = ['node_modules/mocha/bin/mocha.js', '--no-color'];
  await runUnderWine([WINDOWS_NODE, ...mocha, ...args.map(asJavaScript)]);
}

const args = process.argv.slice(2);
if (args.length === 0) checkWineStarts();
if (args.length === 0 || args[0] === '--fake-console') await testOnFakeConsole();
if (args[0] !== '--fake-console') await runMocha(args);
