// Tests that need GNU Readline. A Mac often has none, and a Python that links libedit in its place.
import { spawnSync } from 'node:child_process';
import { needsAddon } from './addon.mts';
import { onlyIf } from './platforms.mts';
import { ROOT } from './program.mts';

function prints(pattern, command, ...args) {
  if (process.platform === 'win32') return false;
  return pattern.test(spawnSync(command, args, { cwd: ROOT, encoding: 'utf8' }).stdout);
}

const weHaveIt = prints(/^readline/, process.execPath, '-p', 'require("pyinput/readline").backend');
const isLinux = process.platform === 'linux';

/** For tests of the `readline` editor. */
export const withGnuReadline = needsAddon('GNU Readline', onlyIf(weHaveIt, isLinux));

/** Whether the `readline` editor can be compared with this Python's `readline` module. */
export const canCompareEditors = (python) =>
  weHaveIt && prints(/GNU/, python, '-c', 'import readline; print(readline.__doc__)');
/** For tests that compare the editor with the `python3` on PATH. */
export const withGnuPython = needsAddon(
  'GNU Readline',
  onlyIf(canCompareEditors('python3'), isLinux),
);
