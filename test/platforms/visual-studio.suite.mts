// What can be checked of a build with Visual Studio on Linux: the project that gyp writes for it.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { scratchCopy } from '../../scripts/scratch-copy.mts';
import { tool } from '../../scripts/toolchain.mts';

/** The settings of Node 26.3 for Windows that node-gyp 12 hands on to an addon's build. */
const WINDOWS_NODE_26 = { clang: 0, enable_lto: 'false', enable_thin_lto: 'true', lto_jobs: '2' };

/** Runs gyp in `cwd` as node-gyp does on Windows, and returns the project's text. */
function generateProject(cwd) {
  const node = join(tool('node-26'), '..');
  const printVariables = ['-p', 'JSON.stringify(process.config.variables)'];
  const built = JSON.parse(execFileSync(join(node, 'bin/node'), printVariables), (_, value) =>
    typeof value === 'boolean' ? String(value) : value,
  );
  const variables = { ...built, ...WINDOWS_NODE_26, standalone_static_library: 1 };
  const defaults = { msvs_windows_target_platform_version: '10.0', msbuild_toolset: 'v143' };
  writeFileSync(join(cwd, 'config.gypi'), JSON.stringify({ variables, target_defaults: defaults }));
  const nodeGyp = join(cwd, 'node_modules/node-gyp');
  const includes = ['config.gypi', `${nodeGyp}/addon.gypi`, `${node}/include/node/common.gypi`];
  const defines = {
    OS: 'win',
    library: 'shared_library',
    node_root_dir: node,
    node_gyp_dir: nodeGyp,
    node_lib_file: 'node.lib',
    node_engine: 'v8',
    module_root_dir: cwd,
  };
  const args = [
    ...includes.map((path) => `-I${path}`),
    ...Object.entries(defines).map(([name, value]) => `-D${name}=${value}`),
  ];
  // gyp can write its XML only in a locale that is not UTF-8, such as Windows has.
  const env = { GYP_MSVS_VERSION: '2022', GYP_MSVS_OVERRIDE_PATH: cwd, LC_ALL: 'en_US.CP1252' };
  execFileSync(
    'python3',
    ['-B', `${nodeGyp}/gyp/gyp_main.py`, 'binding.gyp', '-fmsvs', '--depth=.', ...args],
    { cwd, env: { ...process.env, ...env }, stdio: 'pipe' },
  );
  return readFileSync(join(cwd, 'pyinput.vcxproj'), 'utf8');
}

describe('the project for Visual Studio, under Node 26', () => {
  it("has none of the flags for Clang's link-time optimization", function () {
    this.timeout(600_000);
    const cwd = scratchCopy();
    const project = generateProject(cwd);
    expect(project).to.include('signals.cc');
    expect(project.match(/.*(flto|lldltojobs).*/g), 'lines with such flags').to.equal(null);

    // Without the exclusions the flags are there, so the settings above do bring them in.
    const path = join(cwd, 'binding.gyp');
    writeFileSync(path, readFileSync(path, 'utf8').replaceAll('"exclude"', '"include"'));
    expect(generateProject(cwd)).to.include('-flto=thin').and.include('/opt:lldltojobs=2');
  });
});
