import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { linux } from '../support/platforms.mts';
import { CLI, pyinput } from './run.mts';

describe('the pyinput command', () => {
  it('starts with a shebang, so that npm can link it', () => {
    expect(readFileSync(CLI, 'utf8')).to.match(/^#!\/usr\/bin\/env node\n/);
  });

  it("prints the package's version", async () => {
    const { version } = JSON.parse(readFileSync('package.json', 'utf8'));
    expect(await pyinput(['--version'])).to.include({ stdout: `${version}\n`, exitCode: 0 });
  });

  for (const command of ['', 'explain', 'matrix', 'compare', 'diff']) {
    it(`shows help with examples on one screen: pyinput ${command} --help`, async () => {
      const { stdout, exitCode } = await pyinput([command, '--help'].filter(Boolean));
      expect(exitCode).to.equal(0);
      expect(stdout).to.include(`Usage: pyinput ${command}`).and.include('Example');
      expect(stdout).to.match(/^(.{0,80}\n){1,23}$/);
    });
  }

  const POLICIES = 'unknown policy "loud"; the policies are cpython, repl, stdout, stderr, tty';
  const MISTAKES = {
    '': 'Usage:',
    expalin: 'unknown command "expalin"; the commands are explain, matrix, compare, diff',
    'explain --check x': 'See "pyinput explain --help"',
    'explain --policy loud': POLICIES,
    'matrix --policy loud': POLICIES,
    'compare --policy loud': POLICIES,
    'matrix -- cat': '--prompt TEXT must say',
    'matrix --timeout soon': '--timeout must be a number of seconds, not "soon"',
    'matrix --prompt x -- no-such-program': 'cannot launch "no-such-program"',
    'matrix --prompt a --prompt b --answer x -- cat': 'each --prompt needs its own --answer',
    'matrix --only tty,disk,tty': 'unknown wiring "tty,disk,tty"',
    'matrix --only tty': 'STDIN,STDOUT,STDERR, and each is one of tty, pipe, file, null',
    'matrix --only tty,tty,tty --no-terminal': 'each is one of pipe, file, null',
    'matrix --update': '--update needs --check FILE',
    'matrix --check x --update --only tty,tty,tty': 'cannot go with --only',
    'matrix --label=': '--label needs some text',
    'matrix --json --markdown': '--json and --markdown cannot be given together',
    'matrix --setup a --setup b': '--setup can be given only once',
    'matrix --setup no-such-setup': 'the setup command failed with exit code',
    'matrix --check test/cli/fixtures/format-1.json -- cat': 'a record of format 1 does not',
    'matrix --check missing.json': 'missing.json',
    'compare --python no-such-python': 'cannot run "no-such-python"',
    'compare --only nothing-like-it': 'no group or scenario matches',
    'diff one.json': 'diff needs two records',
  };
  for (const [line, message] of Object.entries(MISTAKES)) {
    it(`exits with 2 and the cause: pyinput ${line}`, async () => {
      const { stdout, stderr, exitCode } = await pyinput(line.split(' ').filter(Boolean));
      expect({ stdout, exitCode }).to.deep.equal({ stdout: '', exitCode: 2 });
      expect(stderr).to.include(message);
    });
  }

  it('exits with 2 and one line when the package cannot load', async () => {
    const { stderr, exitCode } = await pyinput(['explain'], { env: { PYINPUT_IOENCODING: 'bad' } });
    expect(exitCode).to.equal(2);
    expect(stderr).to.match(/^pyinput: .*PYINPUT_IOENCODING.*\n$/);
  });

  linux.it('exits with 2 when its output is lost to a full disk', async () => {
    const command = ['-c', '"$@" >/dev/full', 'sh', process.execPath, CLI, 'explain', '--json'];
    const { stderr, exitCode } = await launch('sh', command).wait();
    expect(exitCode).to.equal(2);
    expect(stderr).to.match(/^pyinput: .*no space left.*\n$/);
  });
});
