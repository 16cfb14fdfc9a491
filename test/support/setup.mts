import { IS_ADDON_OFF } from './addon.mts';
import { notForThisSystem } from './platforms.mts';
import { turnAddonOff } from './turn-addon-off.mts';

// The user's settings must not reach the programs under test.
for (const name of Object.keys(process.env)) {
  if (/^PYINPUT_(?:ADDON|ANSWERS|POLICY|IOENCODING|EDITOR)$/.test(name)) delete process.env[name];
}
// Loading extra certificates can triple the time that each child Node takes to start.
delete process.env.NODE_EXTRA_CA_CERTS;

if (IS_ADDON_OFF) turnAddonOff();

function wronglySkippedIn(suite) {
  const isForThisSystem = (each) => !notForThisSystem.has(each);
  return [
    ...suite.tests.filter((test) => test.isPending() && isForThisSystem(test)),
    ...suite.suites.filter(isForThisSystem).flatMap(wronglySkippedIn),
  ];
}

export const mochaHooks = {
  // Mocha's own --forbid-pending would also refuse the tests of other systems.
  afterAll: function checkThatNothingWasSkipped() {
    const titles = wronglySkippedIn(this.test.parent).map((test) => test.fullTitle());
    if (process.env.PYINPUT_TEST_FORBID_SKIPS && titles.length > 0) {
      throw new Error(`These tests were meant to run here:\n${titles.join('\n')}`);
    }
  },
};
