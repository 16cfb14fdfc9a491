import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { posix } from './platforms.mts';
import { ROOT, scratchFolder } from './program.mts';

posix.describe('PYINPUT_TEST_FORBID_SKIPS', () => {
  it('fails a run for each skipped test, except those for other systems', () => {
    const file = join(scratchFolder(), 'skips.mts');
    writeFileSync(
      file,
      `import { onlyIf, windows } from '${new URL('platforms.mts', import.meta.url)}';
      windows.it('foreign', () => {});
      windows.describe('foreign', () => describe('inner', () => it('test', () => {})));
      onlyIf(false, true).describe('missing', () => it('tool', () => {}));
      it.skip('forgotten', () => {});
      it('late', function () { this.skip(); });`,
    );
    const mocha = ['node_modules/mocha/bin/mocha.js', '--reporter=json', file];
    const env = { ...process.env, PYINPUT_TEST_FORBID_SKIPS: '1' };
    const { stdout, status } = spawnSync(process.execPath, mocha, { cwd: ROOT, env });
    const [failure] = JSON.parse(stdout).failures;
    const named = failure.err.message.split('\n').slice(1);
    expect(named).to.have.members(['missing tool', 'forgotten', 'late']);
    expect(status).to.equal(1);
  });
});
