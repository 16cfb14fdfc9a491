// Each way of breaking a prompt must fail `pyinput matrix --check`.
import { existsSync, readdirSync } from 'node:fs';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { scratchFile, scratchFolder } from '../support/program.mts';
import { cellsOf, FORMAT_1, pyinput } from './run.mts';

const DIALOGUE = ['--prompt', 'Name? ', '--answer', 'Ada', '--prompt', 'Age? ', '--answer', '36'];
const matrix = (options, command, launchOptions) =>
  pyinput(['matrix', '--timeout', '1', ...options, '--', ...command], launchOptions);
const perl = (script) => ['perl', '-e', script];
const sh = (script) => ['sh', '-c', script];

async function record(options, command) {
  const { stdout, stderr, exitCode } = await matrix([...options, '--json'], command);
  expect(exitCode, stderr).to.equal(0);
  return scratchFile(stdout);
}

posix.describe('pyinput matrix --check', () => {
  describe('of a dialogue', () => {
    const GOOD = '$|=1; print "Name? "; <STDIN>; print "Age? "; <STDIN>; exit 2';
    let saved;
    before(async () => (saved = await record(DIALOGUE, perl(GOOD))));

    it('passes the same program, with the dialogue taken from the record', async () => {
      const { stdout, exitCode } = await matrix(['--check', saved], perl(GOOD));
      expect(exitCode, stdout).to.equal(0);
    });

    it('refuses to check without the command', async () => {
      const { stderr, exitCode } = await pyinput(['matrix', '--check', saved]);
      expect(exitCode).to.equal(2);
      expect(stderr).to.include('give its command after --');
    });

    /** The part of the program that changes, what it becomes, and a line of the report. */
    const BREAKAGES = {
      'a prompt has moved': ['print "Age', 'print STDERR "Age', 'stdout > stdout|stdout > stderr'],
      'a prompt is not flushed': ['$|=1;', '', 'stdout > stdout|not seen > not seen'],
      'a prompt comes after its read': [
        'print "Age? "; <STDIN>;',
        '<STDIN>; print "Age? ";',
        'stdout > stdout|stdout > not seen',
      ],
      'a prompt is missing': ['print "Name? ";', '', 'stdout > stdout|not seen > stdout'],
      'the prompts are reordered': [
        /Name(.*)Age/,
        'Age$1Name',
        'stdout > stdout|not seen > not seen',
      ],
      'both prompts come at once': [
        /<STDIN>; (print "Age\? ";)/,
        '$1 <STDIN>;',
        'stdout > stdout|stdout > not seen',
      ],
      'a crash follows the prompts': [
        'exit 2',
        () => 'kill SEGV => $$',
        'failed (exit 2)|stdout > stdout, failed (SIGSEGV)',
      ],
      'the exit code changes': [
        'exit 2',
        'exit 3',
        'failed (exit 2)|stdout > stdout, failed (exit 3)',
      ],
    };
    for (const [breakage, [from, to, report]] of Object.entries(BREAKAGES)) {
      it(`exits with 1 when ${breakage}`, async () => {
        const { stdout, exitCode } = await matrix(
          ['--check', saved],
          perl(GOOD.replace(from, to)),
          { cwd: scratchFolder() },
        );
        expect(exitCode).to.equal(1);
        expect(cellsOf(stdout).join('\n')).to.include(report);
      });
    }
  });

  it('exits with 1 when the program never reads, however long it stays', async () => {
    const saved = await record(['--prompt', 'Name? '], sh('printf "Name? "; read x; true'));
    for (const script of ['printf "Name? "', 'printf "Name? "; sleep 0.1']) {
      const { stdout, exitCode } = await matrix(['--check', saved], sh(script));
      expect(exitCode).to.equal(1);
      expect(cellsOf(stdout)).to.include('tty,pipe,file|tty,pipe,file|any|stdout|stdout, unread');
    }
  });

  it('exits with 2 for a mistyped prompt, and refuses the record that it made', async () => {
    const program = sh('printf "Name? "');
    const made = await matrix(['--prompt', 'Name? ', '--prompt', 'Nmae? ', '--json'], program);
    expect(made.exitCode).to.equal(2);
    expect(made.stderr).to.include('"Nmae? " never appeared').and.include('stdout: Name? ');
    const checked = await matrix(['--check', scratchFile(made.stdout)], program);
    expect(checked.exitCode).to.equal(2);
    expect(checked.stderr).to.include('pins nothing: prompt 2');
  });

  it('repeats the wirings without a terminal if the record has them', async () => {
    const asks = 'printf "Name? "; read x';
    const saved = await record(['--prompt', 'Name? ', '--no-terminal'], sh(asks));
    const { stdout, exitCode } = await matrix(
      ['--check', saved],
      sh(`true </dev/tty || exit 3; ${asks}`),
    );
    expect(exitCode).to.equal(1);
    expect(stdout).to.include('27 rows differ');
    expect(cellsOf(stdout)).to.include(
      'no|pipe,file|pipe,file|pipe,file,null|stdout|not seen, failed (exit 3)',
    );
  });

  it('gives each run a folder of its own under --setup, and never checks without one', async () => {
    const [cwd, TMPDIR] = [scratchFolder(), scratchFolder()];
    const options = ['--prompt', 'remove', '--answer', 'y', '--setup', 'touch f', '--json'];
    const made = await matrix(options, sh('rm -i f && ! test -e f'), {
      cwd,
      env: { TMPDIR, LC_ALL: 'C' },
    });
    const removed = JSON.parse(made.stdout).rows.filter(({ outcome }) => outcome === 'ok');
    expect(removed).to.have.length(48);
    expect([...readdirSync(cwd), ...readdirSync(TMPDIR)]).to.deep.equal([]);

    const checked = await matrix(['--check', scratchFile(made.stdout)], ['touch', 'ran'], { cwd });
    expect(checked.exitCode).to.equal(2);
    expect(checked.stderr).to.include('was recorded with --setup');
    expect(existsSync(`${cwd}/ran`)).to.equal(false);
  });

  it('checks against a record of format 1', async () => {
    const options = ['--check', FORMAT_1, '--prompt', 'Name? '];
    const asCPython = '[ -t 0 -a -t 1 ] && exec >&2; printf "Name? "; read x';
    expect(await matrix(options, sh(asCPython))).to.include({ exitCode: 0 });
    expect(await matrix(options, sh('printf "Name? "; read x'))).to.include({ exitCode: 1 });
  });
});
