// Runs the samples of the page on testing in the ways that the check of the manual does not.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { readPage } from '../../scripts/markdown.mjs';
import { posix } from '../support/platforms.mts';

const blocks = readPage('docs/testing.md').blocks.filter(({ title }) => title);

describe('the manual on testing', () => {
  let cwd;
  const node = (args, env) => launch(process.execPath, args, { cwd, env, timeout: 50_000 });
  /** For a sample that calls launch itself, which needs the addon. */
  const launcher = (args, env) => node(args, { ...env, PYINPUT_ADDON: '1' });

  async function expectSuccess(app) {
    const { exitCode, stdout, stderr } = await app.wait();
    expect(exitCode, stdout + stderr).to.equal(0);
  }

  before(() => {
    // Inside the checkout, 'pyinput' resolves to the package itself.
    mkdirSync('build', { recursive: true });
    cwd = mkdtempSync(join('build', 'recipes-'));
    for (const block of blocks) writeFileSync(join(cwd, block.title), block.code);
  });
  after(() => rmSync(cwd, { recursive: true }));

  it('has a first test that passes', () => expectSuccess(launcher(['--test', 'greet.test.mjs'])));

  posix.it('has a test of a menu that passes in CI', () =>
    expectSuccess(launcher(['order.test.mjs'], { CI: 'true', FORCE_COLOR: '1', TERM: 'dumb' })),
  );

  it('links to recipes that pass', async () => {
    const app = node(['--test-reporter=tap', resolve('examples/testing/recipes.test.mjs')]);
    await expectSuccess(app);
    expect(app.output.stdout).to.include('# pass 8');
  });

  it('has a test that passes until the prompt moves to stderr', async () => {
    await expectSuccess(launcher(['prompt-place.mjs']));
    const moved = await launcher(['prompt-place.mjs'], { PYINPUT_POLICY: 'stderr' }).wait();
    expect(moved.exitCode).to.equal(1);
    expect(moved.stderr).to.match(/actual: .*'stderr'/);
  });
});
