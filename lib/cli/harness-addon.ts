// `matrix` and `compare` need the addon to open terminals. For them, PYINPUT_ADDON=0 is meant for
// the programs under test, so it is hidden until this process has loaded the package.
const isHidden =
  ['matrix', 'compare'].includes(process.argv[2]!) && process.env.PYINPUT_ADDON === '0';

if (isHidden) delete process.env.PYINPUT_ADDON;

export function restoreAddonSetting(): void {
  if (isHidden) process.env.PYINPUT_ADDON = '0';
}
