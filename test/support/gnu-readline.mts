// Tests that need GNU Readline. A Mac often has none, and a Python that links libedit in its place.
import { spawnSync } from 'node:child_process';
import { onlyIf } from './platforms.mts';
import { ROOT } from './program.mts';

function prints(pattern, command, ...args) {
  if (process.platform === 'win32') return false;
  return pattern.test(spawnSync(command, args, { cwd: ROOT, encoding: 'utf8' }).stdout);
}

const pythonHasIt = prints(/GNU/, 'python3', '-c', 'import readline; print(readline.__doc__)');
const weHaveIt = prints(/^readline/, process.execPath, '-p', 'require("pyinput/readline").backend');
const isLinux = process.platform === 'linux';

/** For tests of the `readline` editor. */
export const withGnuReadline = onlyIf(weHaveIt, isLinux);
/** For tests that compare with the `readline` module of the `python3` on PATH. */
export const withGnuPython = onlyIf(pythonHasIt && weHaveIt, isLinux);
