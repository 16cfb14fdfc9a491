// Runs the tests on Windows Node under Wine. Arguments go to mocha.
import { execFileSync } from 'node:child_process';
import { join } from 'node:path';
import { scratchFolder } from './packed.mts';
import { tool } from './toolchain.mts';
import { checkWineStarts, runUnderWine, WINDOWS_NODE } from './wine.mts';

const fakeConsole = join(scratchFolder(), 'fake_console.exe');
const sources = ['console', 'keys', 'line_read', 'system'].map((name) => `native/win/${name}.cc`);
const flags = ['-target', 'x86_64-windows-gnu', '-O3', '-s', '-Wall', '-Wextra', '-Werror'];
execFileSync(
  join(tool('zig'), 'zig'),
  ['c++', ...flags, 'test/windows/fake_console.cc', ...sources, '-o', fakeConsole],
  { stdio: 'inherit' },
);

checkWineStarts();
console.log('\n  with a fake console');
await runUnderWine([fakeConsole]);
const mocha = ['node_modules/mocha/bin/mocha.js', '--forbid-pending', '--no-color'];
await runUnderWine([WINDOWS_NODE, ...mocha, ...process.argv.slice(2)]);
