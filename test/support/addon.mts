// Marks the tests that cannot pass under `PYINPUT_TEST_ADDON=0`. Each marker names a row of the
// table in docs/shipping.md, as a string literal, which test/os/manual-table.test.mts checks.
import { onlyIf } from './platforms.mts';

/** Whether this run of the tests keeps the addon from the code under test. */
export const IS_ADDON_OFF = process.env.PYINPUT_TEST_ADDON === '0';

/**
 * `describe` and `it` for tests that are skipped without the addon, for the reason that the row
 * gives. `system` narrows them further, and is `posix` or one of its kin.
 */
export function needsAddon(_row, system = onlyIf(true)) {
  return IS_ADDON_OFF ? onlyIf(false) : system;
}

/** For a test that runs in both modes, and expects what the row says when this is true. */
export function differsWithoutAddon(_row) {
  return IS_ADDON_OFF;
}

/** The environment for a program that shows what the row says, in either mode. */
export function envWithoutAddon(_row) {
  return { PYINPUT_ADDON: '0' };
}

/**
 * Code to run before pyinput loads, for a test that patches the addon. Without the addon, it puts
 * the object that stands in for it in `globalThis.standIn`.
 */
export const EXPOSE_STAND_IN = `if (process.env.PYINPUT_ADDON === '0') {
  const path = require.resolve('./dist/without-addon.js');
  const { withoutAddon } = require(path);
  require.cache[path].exports = { withoutAddon: (why) => (globalThis.standIn = withoutAddon(why)) };
}`;
