import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { hasAddon } from 'pyinput';
import { IS_ADDON_OFF } from './addon.mts';
import { posix } from './platforms.mts';
import { ROOT, run } from './program.mts';

describe(`the mode of this run, ${IS_ADDON_OFF ? 'without' : 'with'} the addon,`, () => {
  it('holds in the process that runs the tests', () => {
    expect(hasAddon).to.equal(!IS_ADDON_OFF);
  });

  it('holds in a program that is launched, which loads a library only with the addon', async () => {
    const { reports } = await run(({ attempt, loadedAddon, report, ...pyinput }) =>
      report([pyinput.hasAddon, typeof attempt(loadedAddon) === 'object']),
    );
    expect(reports).to.eql([[!IS_ADDON_OFF, !IS_ADDON_OFF]]);
  });

  it('holds in a program that is spawned', () => {
    const args = ['-p', 'String(require("pyinput").hasAddon)'];
    const { stdout } = spawnSync(process.execPath, args, { cwd: ROOT, encoding: 'utf8' });
    expect(stdout.trim()).to.equal(String(!IS_ADDON_OFF));
  });
});

posix.describe('PYINPUT_TEST_ADDON=0', () => {
  it('runs the tests in the mode without the addon', () => {
    const args = ['--reporter=json', '-g', 'mode of this', 'test/support/turn-addon-off.test.mts'];
    const env = { ...process.env, PYINPUT_TEST_ADDON: '0' };
    const { stdout } = spawnSync(`${ROOT}node_modules/.bin/mocha`, args, { cwd: ROOT, env });
    const titles = JSON.parse(stdout).passes.map((test) => test.fullTitle);
    expect(titles).to.have.length(3);
    for (const title of titles) expect(title).to.include('without the addon');
  });
});
