// The editor's tests on other releases of GNU Readline than the system's.
import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tool } from '../../scripts/toolchain.mts';
import { linux } from '../support/platforms.mts';
import { ROOT, scratchFolder } from '../support/program.mts';

const FILES = ['screen', 'shown-line', 'completion'].map((name) => `test/editor/${name}.test.mts`);
const LOADED = `require('pyinput/readline');
  require('fs').readFileSync('/proc/self/maps', 'utf8').match(/libreadline.*/)[0]`;

linux.describe('on GNU Readline', () => {
  for (const [version, titles] of Object.entries({
    // This release leaves an empty row after a line that fills its row, with any program.
    '7.0': 'readline editor(?!.*fills its row)',
    8.1: 'readline editor',
    8.3: 'readline editor',
  })) {
    it(`${version}, the screen and completion are right`, function () {
      this.timeout(600_000);
      const [libraries, first] = [join(tool(`readline-${version}`), '../lib'), scratchFolder()];
      // The addon asks for release 8 first, and would get the system's.
      symlinkSync(join(libraries, `libreadline.so.${version}`), join(first, 'libreadline.so.8'));
      const env = { ...process.env, LD_LIBRARY_PATH: `${first}:${libraries}` };
      const node = (...args) =>
        spawnSync(process.execPath, args, { cwd: ROOT, env, encoding: 'utf8' });
      expect(node('-p', LOADED).stdout).to.equal(`libreadline.so.${version}\n`);
      const { status, stdout } = node(
        'node_modules/mocha/bin/mocha.js',
        ...FILES,
        '--grep',
        titles,
      );
      expect(status, stdout).to.equal(0);
      expect(stdout).to.include('follows a resize');
    });
  }
});
