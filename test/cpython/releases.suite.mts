// `pyinput compare` against each supported release of CPython, and against one that misbehaves.
import { chmodSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { tool } from '../../scripts/toolchain.mts';
import { pyinput } from '../cli/run.mts';
import { scratchFile } from '../support/program.mts';
import { compare, isAsDocumented, needsGnuReadline, needsNewerPython } from './findings.mts';

const RELEASES = ['3.11', '3.12', '3.13', '3.14', '3.15'];
/** conda-forge links this release with libedit, as python.org does on macOS. */
const WITH_LIBEDIT = '3.15';
const pathOf = (release) => join(tool(`python-${release}`), 'python3');

describe('pyinput beside each release of CPython', function () {
  this.timeout(1_200_000);

  let findings;
  before(async () => {
    const pythons = RELEASES.flatMap((release) => ['--python', pathOf(release)]);
    findings = await compare(pythons, { timeout: 1_000_000 });
  });
  const against = (release) =>
    findings.filter(({ python }) => python.startsWith(`CPython ${release}.`));

  for (const release of RELEASES) {
    it(`has no undocumented difference from ${release}`, () => {
      const having = (verdict) => against(release).filter((each) => each.verdict === verdict);
      const isExcused = (each) =>
        needsNewerPython(each) || (release === WITH_LIBEDIT && needsGnuReadline(each));
      expect(having('different')).to.deep.equal([]);
      expect(having('skipped').filter((each) => !isExcused(each))).to.deep.equal([]);
      expect(having('same')).to.have.length.above(100);
    });
  }

  it('runs every scenario on 3.14, and finds each documented difference there', () => {
    expect(against('3.14').filter((each) => !isAsDocumented(each))).to.deep.equal([]);
    expect(against('3.14')).to.have.length.above(200);
  });
});

describe('pyinput compare', function () {
  this.timeout(600_000);

  it('fails when it could compare nothing', async () => {
    const args = ['compare', '--only', 'readline', '--python', pathOf(WITH_LIBEDIT)];
    const { stdout, stderr, exitCode } = await pyinput(args);
    expect(stdout).to.include('this CPython has no GNU Readline');
    expect(stderr).to.include('nothing was compared');
    expect(exitCode).to.equal(2);
  });

  it('reports a program that never prompts as hung', async () => {
    const stuck = scratchFile(`#!/bin/sh
      [ "$2" = -c ] || exec sleep 1000
      echo '["CPython", "'$0'", [3, 14, 0], true]'`);
    chmodSync(stuck, 0o755);
    const findings = await compare(['--only', 'a typed NUL', '--python', stuck]);
    const outcomes = findings.map(({ verdict, cpython }) => [verdict, cpython.exit]);
    expect(outcomes).to.deep.equal([['different', 'hung']]);
  });
});
