// The scenarios are in lib/cli/cpython/. PYINPUT_TEST_PYTHON names another interpreter to run them.
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { differsWithoutAddon, needsAddon } from '../support/addon.mts';
import { canCompareEditors } from '../support/gnu-readline.mts';
import { onlyIf, posix } from '../support/platforms.mts';
import {
  compare,
  isAsDocumented,
  needsGnuReadline,
  needsNewerPython,
  wasCompared,
} from './findings.mts';

const python = process.env.PYINPUT_TEST_PYTHON ?? 'python3';

const PROMISES = {
  wirings: 'writes the same bytes to the same streams under all 64 wirings',
  steps: 'takes the same steps in the same order',
  values: 'returns the same values and throws the same errors',
  signals: 'treats signals in the same way',
  readline: 'edits, completes and keeps history in the same way',
  getpass: 'asks for a password in the same way',
  differences: 'differs exactly as docs/differences.md says',
};

const hasEditors = canCompareEditors(python);
const withEditors = needsAddon('GNU Readline', onlyIf(hasEditors, process.platform === 'linux'));

/** Whether `compare` skipped a scenario for a reason that the manual gives for a missing addon. */
const lacksAddon = ({ reason = '' }) =>
  (reason.includes('listeners wait') && differsWithoutAddon('Signal listeners')) ||
  (reason.includes('leave the terminal raw') && differsWithoutAddon('Signals in raw mode')) ||
  (reason.includes('cannot seek') && differsWithoutAddon('Seeking'));

posix.describe(`pyinput beside a live CPython (${python})`, function () {
  this.timeout(180_000);

  const results = {};
  const findingsOf = (group) => (results[group] ??= compare(['--only', group, '--python', python]));

  for (const [group, promise] of Object.entries(PROMISES)) {
    (group === 'readline' ? withEditors : posix).it(promise, async () => {
      const findings = await findingsOf(group);
      const others = findings.filter(
        (each) =>
          !isAsDocumented(each) &&
          !needsNewerPython(each) &&
          !needsGnuReadline(each) &&
          !lacksAddon(each),
      );
      expect(others).to.deep.equal([]);
      expect(findings.filter(wasCompared)).to.have.length.at.least(group === 'wirings' ? 64 : 5);
    });
  }

  withEditors.it('was compared with the editor on too, in each scenario that has it', async () => {
    for (const group of Object.keys(PROMISES)) {
      expect((await findingsOf(group)).filter(needsGnuReadline)).to.deep.equal([]);
    }
    expect((await findingsOf('wirings')).filter(wasCompared)).to.have.length(128);
  });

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
