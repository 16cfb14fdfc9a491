import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const require = createRequire(import.meta.url);

/** Loads a copy of the testing kit that shares no module and no state with any later copy. */
function loadPrivateKit() {
  const kit = require('pyinput/testing');
  const dist = dirname(require.resolve('pyinput/testing'));
  for (const path of Object.keys(require.cache)) {
    if (path.startsWith(dist)) delete require.cache[path];
  }
  for (const key of Object.getOwnPropertySymbols(globalThis)) {
    if (key.description?.startsWith('pyinput.')) delete globalThis[key];
  }
  return kit;
}

/**
 * Makes this process, and every program that it starts, run pyinput without the addon. The tests
 * still have to open terminals, so `launch` and `matrix` come from a copy that has the addon.
 */
export function turnAddonOff() {
  const { launch, matrix } = loadPrivateKit();
  process.env.PYINPUT_ADDON = '0';
  const kit = require('pyinput/testing');
  require.cache[require.resolve('pyinput/testing')].exports = { ...kit, launch, matrix };
}
