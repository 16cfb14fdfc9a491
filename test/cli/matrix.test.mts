import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { cellsOf, pyinput, useFiles } from './run.mts';

const shell = (script, ...options) => [
  'matrix',
  '--prompt',
  'Name? ',
  ...options,
  '--',
  '/bin/sh',
  '-c',
  script,
];
const ON_STDOUT = 'printf "Name? "; read name # é';
const ON_STDERR = 'printf "Name? " >&2; read name';

async function tableOf(args, status = 0) {
  const { stdout, exitCode } = await pyinput(args);
  expect(exitCode).to.equal(status);
  return cellsOf(stdout).slice(3, -1);
}

posix.describe('pyinput matrix', () => {
  const save = useFiles();

  it("folds pyinput's 128 runs into a table that fits a screen", async () => {
    expect(await tableOf(['matrix'])).to.deep.equal([
      'tty|tty|tty,pipe,file|off|stderr|ok',
      'tty|tty|null|off|not seen|ok',
      'tty|tty|any|on|stdout|ok',
      'tty|pipe,file|any|any|stdout|ok',
      'tty|null|any|any|not seen|ok',
      'pipe,file|tty,pipe,file|any|any|stdout|ok',
      'pipe,file|null|any|any|not seen|ok',
      'null|tty,pipe,file|any|any|stdout|failed',
      'null|null|any|any|not seen|failed',
    ]);
  });

  it('answers a program that talks to /dev/tty, and passes on the policy', async () => {
    const script =
      'printf "Name? " >/dev/tty; read x </dev/tty; [ "$x $PYINPUT_POLICY" = "Bo tty" ]';
    const table = await tableOf(shell(script, '--answer', 'Bo', '--policy', 'tty'));
    expect(table).to.deep.equal(['any|any|any|terminal|ok']);
  });

  it('keeps the addon for itself under PYINPUT_ADDON=0, and passes the setting on', async () => {
    const args = shell(`${ON_STDERR}; [ "$PYINPUT_ADDON" = 0 ]`, '--timeout', '1');
    const { stdout } = await pyinput(args, { env: { PYINPUT_ADDON: '0' } });
    expect(cellsOf(stdout)).to.include('any|any|tty,pipe,file|stderr|ok');
  });

  it('has rows for a program that hangs or crashes', async () => {
    const script = '[ -t 0 -a -t 1 -a -t 2 ] && sleep 1000; kill -KILL $$';
    const table = await tableOf(shell(script, '--timeout', '2'), 2);
    expect(table).to.include.members([
      'tty|tty|tty|not seen|hung',
      'pipe,file,null|any|any|not seen|failed (SIGKILL)',
    ]);
  });

  it('does not take a traceback for the prompt, and shows escaped what it saw instead', async () => {
    const { stdout, stderr } = await pyinput(shell(`printf '\\007  input("Name? ")' >&2`));
    expect(cellsOf(stdout)).to.include('any|any|any|not seen|ok');
    expect(stderr).to.include('"Name? " never appeared').and.include('stderr: \\x07  input');
  });

  it('says so when the questions come in another order than the dialogue', async () => {
    const script = 'printf "Age? "; read a; printf "Name? "; read b';
    const { stderr, exitCode } = await pyinput(
      shell(script, '--prompt', 'Age? ', '--timeout', '1'),
    );
    expect(stderr).to.include('"Name? " came out of order').and.not.include('never appeared');
    expect(exitCode).to.equal(2);
  });

  it('runs one wiring once under --only, and shows each stream and the exit status', async () => {
    const runs = save('runs', '');
    const script = `echo >>"${runs}"; ${ON_STDERR}; printf "Hi $name\\n\\033[2J"; exit 4`;
    const { stdout, exitCode } = await pyinput(shell(script, '--only', 'pipe,file,tty'));
    expect(stdout.slice(stdout.indexOf('With ')).split('\n')).to.deep.equal([
      'With stdin pipe, stdout file, stderr tty:',
      '  "Name? " was on stderr.',
      '  The program exited with 4.',
      '  stdout: Hi Ada',
      '          \\x1b[2J',
      '  stderr: Name? ',
      '  terminal: (nothing)',
      '',
    ]);
    expect(exitCode).to.equal(0);
    expect(readFileSync(runs, 'utf8')).to.equal('\n');
  });

  describe('with a program that asks for the position of the cursor', () => {
    const script = `stty raw -echo; printf 'ab\\033[6n'; reply=$(dd bs=16 count=1 2>/dev/null); stty sane
      printf 'at %s Name? ' "\${reply#??}"; read name`;
    const args = shell(script, '--only', 'tty,tty,tty', '--timeout', '1');

    it('replies as a terminal does', async () => {
      const { stdout, stderr } = await pyinput(args);
      expect(stdout).to.include('at 1;3R Name? ').and.include('exited with 0');
      expect(stderr).to.equal('');
    });
  });

  it('takes the terminal away from that wiring under --no-terminal', async () => {
    const only = shell(
      `${ON_STDOUT}\n true </dev/tty || exit 3`,
      '--only',
      'pipe,pipe,null',
      '--no-terminal',
    );
    expect((await pyinput(only)).stdout)
      .to.include('no terminal:')
      .and.include('exited with 3');
  });

  it('writes the same record each time, and fails a check when the prompt moves', async () => {
    const { stdout: saved } = await pyinput(shell(ON_STDOUT, '--json'));
    const { rows, ...head } = JSON.parse(saved);
    expect(head).to.deep.equal({
      format: 2,
      platform: process.platform,
      subject: `sh -c '${ON_STDOUT}'`,
      dialogue: [{ prompt: 'Name? ', answer: 'Ada' }],
      setup: false,
    });
    expect(saved).to.match(/^[\n -~]+$/);
    expect(rows).to.have.length(64);
    expect(rows[0]).to.deep.equal({
      stdin: 'tty',
      stdout: 'tty',
      stderr: 'tty',
      editor: null,
      prompt: 'stdout',
      outcome: 'ok',
      terminal: true,
      prompts: ['stdout'],
      echoes: [true],
      // macOS drops a terminal's unread input when the program ends, so there is no telling.
      answered: process.platform === 'darwin' ? null : true,
      exitCode: 0,
      signal: null,
      faults: [],
    });

    const check = ['--check', save('record.json', saved)];
    expect(await pyinput(shell(ON_STDOUT, '--json', ...check))).to.include({
      stdout: saved,
      exitCode: 0,
    });
    const moved = await pyinput(shell(ON_STDERR, ...check), {
      stderr: 'tty',
      env: { TERM: 'xterm' },
    });
    expect(moved.exitCode).to.equal(1);
    expect(cellsOf(moved.stdout)).to.include('any|tty,pipe,file|tty,pipe,file|stdout|stderr');
    expect(moved.stderr).to.include('Ran 63 of 64');
  });
});
