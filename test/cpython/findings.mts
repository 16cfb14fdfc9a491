import { expect } from 'chai';
import { pyinput } from '../cli/run.mts';

/** Runs `pyinput compare` to its end, and gives its findings. */
export async function compare(args, options) {
  const { stdout, stderr, exitCode } = await pyinput(['compare', '--json', ...args], options);
  expect(exitCode, stderr).to.be.oneOf([0, 1]);
  return JSON.parse(stdout).findings;
}

export const wasCompared = ({ verdict }) => verdict !== 'skipped';

/** Whether the two sides agree, or differ where the manual says that they do. */
export const isAsDocumented = ({ group, verdict }) =>
  verdict === (group === 'differences' ? 'expected' : 'same');

export const needsNewerPython = ({ reason }) => reason?.startsWith('needs CPython 3');
export const needsGnuReadline = ({ reason }) => /no GNU Readline|built-in editor/.test(reason);
