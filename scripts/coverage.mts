// Measures which lines of lib/ the tests run, child processes included. Arguments go to mocha.
// It works in a copy, so that the build with source maps never reaches a package.
import { execFileSync, spawnSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { scratchCopy } from './scratch-copy.mts';

const ADDON = 'build/Release/pyinput.node';

const cwd = scratchCopy();
cpSync(ADDON, join(cwd, ADDON));
execFileSync('npm', ['run', '--silent', 'build'], {
  cwd,
  stdio: 'inherit',
  env: { ...process.env, PYINPUT_SOURCE_MAPS: '1' },
});

// With plain `lib`, c8 drops the counts for a source map's "../lib/...", and reports 100%.
const files = ['--include=**/lib/**', '--exclude-after-remap', '--merge-async'];
const reports = ['--reporter=text', '--reporter=html', `--reports-dir=${resolve('coverage')}`];
const counts = `--temp-directory=${join(cwd, 'counts')}`;
const mocha = ['node_modules/.bin/mocha', ...process.argv.slice(2)];
const { status } = spawnSync('node_modules/.bin/c8', [...files, ...reports, counts, ...mocha], {
  cwd,
  stdio: 'inherit',
});
process.exitCode = status ?? 1;
