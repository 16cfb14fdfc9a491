// Tests that are for some systems only. On any other they are listed as skipped.

/** The tests and suites that were skipped because they are not for this system. */
export const notForThisSystem = new WeakSet();

/**
 * `describe` and `it`, which skip unless `canRun`. If the tests are `meantToRun` all the same,
 * skipping them fails CI: see setup.mts.
 */
export function onlyIf(canRun, meantToRun = canRun) {
  const define = (kind) => (title, body) => {
    const defined = (canRun ? globalThis[kind] : globalThis[kind].skip)(title, body);
    if (!canRun && !meantToRun) notForThisSystem.add(defined);
    return defined;
  };
  return { describe: define('describe'), it: define('it') };
}

export const posix = onlyIf(process.platform !== 'win32');
export const linux = onlyIf(process.platform === 'linux');
export const windows = onlyIf(process.platform === 'win32');

const isWine = process.platform === 'win32' && 'WINEPREFIX' in process.env;

/** How a program ends when the system itself acts on Ctrl-C. Wine's handler exits with 0. */
export const ENDED_BY_CTRL_C = isWine
  ? { exitCode: 0, signal: null }
  : { exitCode: null, signal: 'SIGINT' };
