// Measures which lines of lib/ the tests run, in the test process and in every child of it.
import { execFileSync } from 'node:child_process';
import { scratchCopy } from './scratch-copy.mts';

// A copy, so that the real dist/ never holds source maps.
const options = {
  cwd: scratchCopy(),
  stdio: 'inherit',
  env: { ...process.env, PYINPUT_SOURCE_MAPS: '1' },
} as const;

execFileSync('npm', ['run', '--silent', 'build'], options);
const c8 = ['c8', '--merge-async', '--exclude-after-remap', '--include=lib/**', '--skip-full'];
execFileSync('npx', [...c8, '--reporter=text', 'mocha', '--reporter=dot'], options);
