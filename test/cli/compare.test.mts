import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { cellsOf, pyinput } from './run.mts';

posix.describe('pyinput compare', () => {
  it('fails under another policy, and shows where the prompt moved', async () => {
    const only = ['--only', 'stdin=pipe stdout=pipe stderr=file'];
    expect((await pyinput(['compare', ...only])).exitCode).to.equal(0);
    const { stdout, exitCode } = await pyinput(['compare', '--policy', 'stderr', ...only]);
    expect(exitCode).to.equal(1);
    expect(cellsOf(stdout).join('\n')).to.match(/^pipe\|pipe\|file\|\w+\|stdout\|stderr$/m);
  });

  it('shows both sides of a documented difference, for each Python given', async () => {
    const pythons = ['--python', 'python3', '--python', 'python3'];
    const { stdout, exitCode } = await pyinput(['compare', '--only', 'a typed NUL', ...pythons]);
    expect(exitCode).to.equal(0);
    expect(cellsOf(stdout).slice(0, 3)).to.deep.equal([
      'expected: a typed NUL is data',
      'result|CPython|"ac"',
      'pyinput|"a\\u0000b"',
    ]);
    expect(cellsOf(stdout).filter((line) => /^CPython 3.*\|0\|1\|0\|0$/.test(line))).to.have.length(
      2,
    );
  });

  it('does not let a documented difference excuse another one', async () => {
    const { stdout, exitCode } = await pyinput([
      'compare',
      '--only',
      'a typed NUL',
      '--policy',
      'stdout',
    ]);
    expect(exitCode).to.equal(1);
    expect(stdout).to.include('different: a typed NUL is data');
  });

  it('says so when there is no Python', async () => {
    const { stderr, exitCode } = await pyinput(['compare'], { env: { PATH: '/nowhere' } });
    expect(exitCode).to.equal(2);
    expect(stderr).to.include('name one with --python');
  });
});
