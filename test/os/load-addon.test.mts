import { spawnSync } from 'node:child_process';
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { linux } from '../support/platforms.mts';
import { ROOT, scratchFolder } from '../support/program.mts';

const PERMISSION = process.allowedNodeEnvironmentFlags.has('--permission')
  ? '--permission'
  : '--experimental-permission';

/** Reads a line. With `setting` '1', the lack of the addon is an error, which gives the reason. */
function ask(root, flags, setting = '') {
  const program = `const { hasAddon, input, print } = require(${JSON.stringify(join(root, 'dist/index.js'))});
    print(hasAddon, input())`;
  const options = { input: 'Ada\n', env: { ...process.env, PYINPUT_ADDON: setting } };
  const { stdout, stderr } = spawnSync(process.execPath, [...flags, '-e', program], options);
  return { stdout: String(stdout), stderr: String(stderr) };
}

/** A copy of the package whose prebuilds are `files`. */
function packageWith(files) {
  const root = scratchFolder();
  for (const path of ['dist', 'package.json'])
    cpSync(join(ROOT, path), join(root, path), { recursive: true });
  const folder = join(root, 'prebuilds', `${process.platform}-${process.arch}`);
  mkdirSync(folder, { recursive: true });
  for (const [name, write] of Object.entries(files)) write(join(folder, name));
  return root;
}

function expectNoAddon(root, flags, reason) {
  expect(ask(root, flags).stdout).to.equal('false Ada\n');
  expect(ask(root, flags, '1').stderr)
    .to.include('PYINPUT_ADDON is 1, but')
    .and.match(reason);
}

const damaged = (path) => writeFileSync(path, 'not a library');
const working = (path) => cpSync(join(ROOT, 'build/Release/pyinput.node'), path);

describe('loading the addon', () => {
  it('names --no-addons', () => expectNoAddon(ROOT, ['--no-addons'], /started with --no-addons/));

  it('names the permission model, and loads once that allows it', () => {
    const flags = [PERMISSION, `--allow-fs-read=${ROOT}*`];
    expectNoAddon(ROOT, flags, /without --allow-addons/);
    expect(ask(ROOT, [...flags, '--allow-addons']).stdout).to.equal('true Ada\n');
  });

  it('names the platform and the cure where none is built', () => {
    const reason = new RegExp(`built for ${process.platform}-${process.arch}; .*npm run compile`);
    expectNoAddon(packageWith({}), [], reason);
  });

  it("gives the system's reason for a damaged file", () => {
    const root = packageWith({ 'pyinput.node': damaged, 'pyinput.glibc.node': damaged });
    expectNoAddon(root, [], /loading it failed \(.+/);
  });

  linux.it("takes the other C library's file if the first does not load", () => {
    for (const [good, bad] of [
      ['musl', 'glibc'],
      ['glibc', 'musl'],
    ]) {
      const files = { [`pyinput.${good}.node`]: working, [`pyinput.${bad}.node`]: damaged };
      expect(ask(packageWith(files), []).stdout).to.equal('true Ada\n');
    }
  });

  it('refuses any other value of PYINPUT_ADDON', () => {
    expect(ask(ROOT, [], 'no').stderr).to.match(/PYINPUT_ADDON must be .*0.*1/);
  });
});
