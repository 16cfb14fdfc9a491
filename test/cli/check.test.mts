// Each way of breaking a prompt must fail `pyinput matrix --check`.
import { chmodSync, existsSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { posix } from '../support/platforms.mts';
import { PIPES, scratchFile, scratchFolder } from '../support/program.mts';
import { cellsOf, CLI, FORMAT_1, FORMAT_2, pyinput, WITH_ECHOES } from './run.mts';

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

    /** The part of the program that changes, what it becomes, and what the report then says. */
    const BREAKAGES = {
      'a prompt has moved': [
        'print "Age',
        'print STDERR "Age',
        '"Age?" on stdout|"Age?" on stderr',
        '"Age? " was on stderr. In the record it is on stdout.',
      ],
      'a prompt is not flushed': [
        '$|=1;',
        '',
        'every prompt on stdout|no prompt seen',
        '"Name? " came only after its answer was given, so it is not flushed',
      ],
      'a prompt comes after its read': [
        'print "Age? "; <STDIN>;',
        '<STDIN>; print "Age? ";',
        '"Age?" on stdout|"Age?" not seen',
        '"Age? " came only after its answer was given',
      ],
      'a prompt is missing': [
        'print "Name? ";',
        '',
        '"Name?" on stdout|"Name?" not seen',
        '"Name? " never appeared.',
      ],
      'the prompts are reordered': [/Name(.*)Age/, 'Age$1Name', '"Name? " came out of order.'],
      'both prompts come at once': [
        /<STDIN>; (print "Age\? ";)/,
        '$1 <STDIN>;',
        '"Age? " came too early',
      ],
      'a crash follows the prompts': [
        'exit 2',
        () => 'kill SEGV => $$',
        'failed (exit 2)|failed (SIGSEGV)',
        'The program was killed by SIGSEGV. In the record it exited with 2.',
      ],
      'the exit code changes': [
        'exit 2',
        'warn "no such user\\n"; exit 3',
        'failed (exit 2)|failed (exit 3)',
        'stderr: no such user',
      ],
    };
    for (const [breakage, [from, to, ...phrases]] of Object.entries(BREAKAGES)) {
      it(`exits with 1 and says why when ${breakage}`, async () => {
        const { stdout, exitCode } = await matrix(
          ['--check', saved],
          perl(GOOD.replace(from, to)),
          { cwd: scratchFolder() },
        );
        expect(exitCode).to.equal(1);
        for (const phrase of phrases) expect(cellsOf(stdout).join('\n')).to.include(phrase);
      });
    }

    it('gives a command that runs the first such wiring again', async () => {
      const broken = perl(GOOD.replace('exit 2', `\n print "it's \\\\ over"; exit 3`));
      const { stdout } = await matrix(['--check', saved], broken);
      const [, line] = /again:\n +(.*)/.exec(stdout);
      const script = `pyinput() { "$0" "${CLI}" "$@"; }; ${line}`;
      const again = await launch('bash', ['-c', script, process.execPath], PIPES).wait();
      expect(again.exitCode, again.stderr).to.equal(1);
      expect(again.stdout).to.include('1 row differs.');
      expect(again.stdout).to.include("stdout: Name? Age? it's \\ over");
    });

    it('says that --prompt replaces the dialogue of the record', async () => {
      const options = ['--check', saved, '--only', 'pipe,pipe,pipe', '--prompt', 'Name? '];
      const { stdout, stderr, exitCode } = await matrix(options, perl(GOOD));
      expect(stderr).to.include(`--prompt replaces the dialogue of ${saved}`);
      expect(stdout).to.include('The number of prompts was 1. In the record it is 2.');
      expect(exitCode).to.equal(1);
    });
  });

  it('passes a fresh record of a program whose output goes through tee', async () => {
    const logs = ['bash', '-c', 'exec > >(tee /dev/null); printf "Name? "; read x; echo done'];
    const saved = await record(['--prompt', 'Name? '], logs);
    const { rows } = JSON.parse(readFileSync(saved, 'utf8'));
    const visible = rows.filter(({ stdout }) => stdout !== 'null');
    expect([...new Set(visible.map(({ prompt }) => prompt))]).to.eql(['stdout']);
    const { stdout, exitCode } = await matrix(['--check', saved], logs);
    expect(exitCode, stdout).to.equal(0);
  });

  it('repeats only the one wiring of a record that was made with --only', async () => {
    const asks = 'printf "Name? "; read x';
    const saved = await record(['--prompt', 'Name? ', '--only', 'pipe,file,tty'], sh(asks));
    expect((await matrix(['--check', saved], sh(asks))).exitCode).to.equal(0);
    const moved = await matrix(['--check', saved], sh(`exec >&2; ${asks}`));
    expect(moved.stdout).to.include('1 row differs.');
  });

  describe('with --update', () => {
    const ASKS = 'printf "Name? "; read x';
    let original;
    before(async () => {
      original = readFileSync(await record(['--prompt', 'Name? ', '--label', 'Mine'], sh(ASKS)));
    });

    it('shows what changed, and rewrites the file behind a link with its label and mode', async () => {
      const [file, link] = [scratchFile(original), scratchFile()];
      chmodSync(file, 0o640);
      symlinkSync(file, link);
      const moved = sh(`exec >&2; ${ASKS}`);
      const { stdout, exitCode } = await matrix(['--check', link, '--update'], moved);
      expect(exitCode).to.equal(0);
      expect(cellsOf(stdout)).to.include('any|tty,pipe,file|tty,pipe,file|stdout|stderr');
      expect(JSON.parse(readFileSync(file, 'utf8')).label).to.equal('Mine');
      expect(statSync(file).mode & 0o777).to.equal(0o640);
      expect(await matrix(['--check', file], moved)).to.include({ exitCode: 0 });
    });

    for (const [failure, command] of [
      ['a prompt never appears', sh('printf "Nom ? "')],
      ['the program cannot start', ['no-such-program']],
    ]) {
      it(`leaves the file as it was when ${failure}`, async () => {
        const file = scratchFile(original);
        expect(await matrix(['--check', file, '--update'], command)).to.include({ exitCode: 2 });
        expect(readFileSync(file)).to.deep.equal(original);
      });
    }
  });

  it('exits with 1 when the program never reads, however long it stays', async () => {
    const saved = await record(['--prompt', 'Name? '], sh('printf "Name? "; read x; true'));
    for (const script of ['printf "Name? "', 'printf "Name? "; sleep 0.1']) {
      const { stdout, exitCode } = await matrix(['--check', saved], sh(script));
      expect(exitCode).to.equal(1);
      expect(stdout).to.include('The last answer was left unread.');
      // On macOS, a terminal cannot say what was left unread in it.
      const stdin = process.platform === 'darwin' ? 'pipe,file' : 'tty,pipe,file';
      expect(stdout.replace(/ {2,}/g, '|')).to.include(
        `${stdin}|tty,pipe,file|any|stdout|stdout, unread`,
      );
    }
  });

  it('does not call an answer read when the terminal is revoked at exit, as on macOS', async () => {
    const revokeAtExit = scratchFile(`
      const { dlopen } = process;
      process.dlopen = (library, path) => {
        dlopen(library, path);
        const { pty } = library.exports;
        const [terminals, revoked] = [new Map(), new Set()];
        const replacements = {
          spawn(...args) {
            const pid = pty.spawn(...args);
            terminals.set(pid, args[3]);
            return pid;
          },
          reap(pid) {
            const status = pty.reap(pid);
            if (status !== undefined) revoked.add(terminals.get(pid));
            return status;
          },
          countUnread: (fd) => (revoked.has(fd) ? -os.constants.errno.EBADF : pty.countUnread(fd)),
          close: (fd) => (revoked.delete(fd), pty.close(fd)),
        };
        library.exports.pty = { ...pty, ...replacements };
      };
      const os = require('os');`);
    const { stdout, stderr } = await matrix(
      ['--prompt', 'Name? ', '--json'],
      // The program ends as soon as there is an answer to read, and leaves it unread.
      perl('$|=1; print "Name? "; vec($stdin, 0, 1) = 1; select($stdin, undef, undef, undef)'),
      { env: { NODE_OPTIONS: `--require "${revokeAtExit}"` } },
    );
    const answered = (stdin) => [
      ...new Set(
        JSON.parse(stdout)
          .rows.filter((row) => row.stdin === stdin)
          .map((row) => row.answered),
      ),
    ];
    expect(answered('tty'), stderr).to.deep.equal([null]);
    expect([answered('pipe'), answered('file')]).to.deep.equal([[false], [false]]);
  });

  it('exits with 1 and says "echo" when a password starts to show', async () => {
    const bash = (flag) => ['bash', '-c', `read ${flag} -p PIN:; true`];
    const saved = await record(['--prompt', 'PIN:', '--answer', '4711'], bash('-s'));
    const { stdout, exitCode } = await matrix(['--check', saved], bash(''));
    expect(exitCode).to.equal(1);
    expect(cellsOf(stdout)).to.include('tty|any|tty,pipe,file|stderr, echo off|stderr, echo on');
    expect(stdout).to.include('The echo changed at "PIN:": its answer was shown.');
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

  it('checks against a record of format 2, which says nothing of echo', async () => {
    const check = (script) => matrix(['--check', FORMAT_2], ['bash', '-c', script]);
    const showsThePin = 'printf "Name? "; read name; printf "PIN: " >&2; read pin';
    expect(await check(showsThePin)).to.include({ exitCode: 0 });
    expect(await check(`${showsThePin}; exit 3`)).to.include({ exitCode: 1 });
  });

  it('checks the echoes of a record from 0.2.0, and only tells of faults', async () => {
    const check = (script) => matrix(['--check', WITH_ECHOES], ['bash', '-c', script]);
    const asks = 'printf "Name? "; read name; printf "PIN: " >&2; read -s pin';
    const leaks = await check(`${asks} && echo $pin`);
    expect(leaks.exitCode, leaks.stdout).to.equal(0);
    expect(leaks.stderr)
      .to.include('too old to check these faults')
      .and.include('stdout: Name? 4711');
    expect(await check(asks.replace(' -s', ''))).to.include({ exitCode: 1 });
  });

  it('finds an unflushed prompt whatever PYTHONUNBUFFERED says', async () => {
    const python = (flush) => [
      'python3',
      '-c',
      `import sys; print('Name? ', end='', flush=${flush}); sys.stdin.readline()`,
    ];
    const options = ['--only', 'pipe,pipe,pipe'];
    const saved = await record([...options, '--prompt', 'Name? '], python('True'));
    const env = { PYTHONUNBUFFERED: '1' };
    const { stdout, exitCode } = await matrix([...options, '--check', saved], python('False'), {
      env,
    });
    expect(stdout).to.include('it is not flushed');
    expect(exitCode).to.equal(1);
  });
});
