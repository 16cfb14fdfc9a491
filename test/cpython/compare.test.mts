// The scenarios are in lib/cli/cpython/. PYINPUT_TEST_PYTHON names another interpreter to run them.
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { pyinput } from '../cli/run.mts';
import { posix } from '../support/platforms.mts';

const python = process.env.PYINPUT_TEST_PYTHON ?? 'python3';

const PROMISES = {
  wirings: 'writes the same bytes to the same streams under all 64 wirings, editor off and on',
  steps: 'takes the same steps in the same order',
  values: 'returns the same values and throws the same errors',
  signals: 'treats signals in the same way',
  readline: 'edits, completes and keeps history in the same way',
  getpass: 'asks for a password in the same way',
  differences: 'differs exactly as docs/differences.md says',
};

/** An old release, or a build without GNU Readline, cannot be the oracle for these. */
const UNFIT_ORACLE = /^needs CPython|no GNU Readline|built-in editor/;

posix.describe(`pyinput beside a live CPython (${python})`, function () {
  this.timeout(180_000);

  for (const [group, promise] of Object.entries(PROMISES)) {
    it(promise, async () => {
      const { stdout, stderr, exitCode } = await pyinput([
        'compare',
        '--json',
        '--only',
        group,
        '--python',
        python,
      ]);
      expect(exitCode, stderr).to.be.oneOf([0, 1]);
      const { findings } = JSON.parse(stdout);
      const wanted = group === 'differences' ? 'expected' : 'same';
      const others = findings.filter(
        ({ verdict, reason }) => verdict !== wanted && !UNFIT_ORACLE.test(reason),
      );
      expect(others).to.deep.equal([]);
      expect(findings).to.have.length.at.least(group === 'wirings' ? 128 : 5);
    });
  }

  // Too heavy for `pyinput compare`.
  it('refuses a line past 256 MiB, which CPython takes', async () => {
    const size = 2 ** 28 + 1;
    const feed = (...command) =>
      launch('sh', ['-c', `head -c ${size} /dev/zero | "$@"`, 'sh', ...command], {
        timeout: 60_000,
      }).wait();
    expect((await feed(python, '-c', 'print(len(input()))')).stdout).to.equal(`${size}\n`);
    expect((await feed(process.execPath, '-e', 'require("pyinput").input()')).stderr).to.match(
      /ValueError.*maxLineLength/,
    );
  });
});
