// What fails `pyinput matrix --check` even if the program did it when it was recorded, and what a
// record keeps of a secret. Most tests run a single wiring.
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { linux, posix } from '../support/platforms.mts';
import { ROOT, scratchFile } from '../support/program.mts';
import { pyinput } from './run.mts';

const bash = (script) => ['bash', '-c', script];
const node = (source) => [process.execPath, '-e', source];
const matrix = (options, command) =>
  pyinput(['matrix', ...options, '--', ...command], { cwd: ROOT });
const turnsOf = (...pairs) =>
  pairs.flatMap(([prompt, answer]) => ['--prompt', prompt, '--answer', answer]);

const PIN = turnsOf(['PIN:', '4711']);
const HIDES = 'read -s -p PIN: x';
const readlineAfter = (source) =>
  node(`${source}; const r = readline.createInterface(process.stdin, process.stdout);
    r.question('', () => r.close())`);

async function record(command, dialogue = PIN, wiring = 'tty,tty,tty') {
  const made = await matrix([...dialogue, '--only', wiring, '--json'], command);
  expect(made.exitCode, made.stderr).to.equal(0);
  return { ...made, ...JSON.parse(made.stdout), path: scratchFile(made.stdout) };
}

posix.describe('a fault', () => {
  /** The program, what the report says, and the systems that can tell. */
  const FAULTY = {
    'prints a hidden answer': [
      bash(`${HIDES}; echo ok $x`),
      /"PIN:" was printed afterwards.\n +stdout: ok 73914682/,
    ],
    'prints it in colour, in two pieces and long before the end': [
      bash(
        `${HIDES}; printf 'pin="%s\\e[1m' \${x:0:2} >&2; sleep 0.1; echo "\${x:2}\\"" >&2; seq 30000 >&2`,
      ),
      /was printed afterwards.\n +stderr: PIN:pin="73914682"/,
    ],
    'leaves the terminal raw': [bash(`${HIDES}; stty raw`), /left in raw mode/, linux],
    'leaves the echo off': [bash(`stty -echo; read -p PIN: x`), /left without echo/, linux],
    'leaves the cursor hidden': [bash(`printf '\\e[?25l' >&2; ${HIDES}`), /its cursor hidden/],
    'hides the cursor that another stream has shown': [
      bash(`printf '\\e[?25h' >&2; ${HIDES}; printf '\\e[?25l'`),
      /its cursor hidden/,
    ],
    'lets readline erase its prompt': [
      readlineAfter(`process.stdout.write('Welcome\\nPIN: ')`),
      /"PIN:" was erased before its answer was due.\n +screen: Welcome\n/,
    ],
    'erases its prompt from another stream': [
      readlineAfter(`process.stderr.write('PIN: ')`),
      /was erased/,
    ],
    'rubs its prompt out': [bash(`printf 'PIN:\\b\\b\\b\\b    '; read x`), /was erased/],
    'writes over its prompt': [
      bash(`printf 'PIN:\\rWait'; read x`),
      /was erased.*\n +screen: Wait/,
    ],
  };
  for (const [fault, [command, report, system = posix]] of Object.entries(FAULTY)) {
    system.it(
      `fails the check of a program that ${fault}, even against its own record`,
      async () => {
        const { path, stderr } = await record(command);
        expect(stderr).to.include('These faults fail a check');
        const { stdout, exitCode } = await matrix(['--check', path], command);
        expect(stdout).to.match(report);
        expect(exitCode).to.equal(1);
      },
    );
  }

  const SOUND = {
    'greets by a name that was shown': [bash('read -p PIN: x; echo $x')],
    'prints a hidden key': [bash('read -sn1 -p PIN: x; echo $x'), turnsOf(['PIN:', 'y'])],
    'has the hidden answer in its prompt': [
      bash('read -sp "PIN: (admin)"; echo hi admin'),
      turnsOf(['PIN:', 'admin']),
    ],
    'prints a shown answer that is also the hidden one': [
      bash(`${HIDES}; read -p Name: name; echo $name`),
      [...PIN, ...turnsOf(['Name:', '4711'])],
    ],
    'restores the terminal': [
      bash(`printf '\\e[?25l'; stty -icanon; read -sp PIN:; stty sane; printf '\\e[?12;25h' >&2`),
    ],
    'clears the screen before its prompt': [bash(`printf '\\e[H\\e[2J'; ${HIDES}`)],
    'scrolls its prompt away with a menu': [bash(`printf '\\e[KPIN:\\n'; seq 99; read x`)],
    'has a prompt that wraps': [bash(`printf '\\e[K%78sPIN:' ''; read x`)],
    'asks with clack': [
      node(`import('@clack/prompts').then((c) => c.password({ message: 'PIN:' }))`),
    ],
    'asks with inquirer': [node(`require('@inquirer/prompts').password({ message: 'PIN:' })`)],
  };
  for (const [habit, [command, dialogue]] of Object.entries(SOUND)) {
    it(`is not found in a program that ${habit}`, async () => {
      const { rows, stderr } = await record(command, dialogue);
      expect(rows[0], stderr).to.deep.include({ outcome: 'ok', faults: [] });
    });
  }

  it("is not found in clack's confirm, whose answer is recorded as it is", async () => {
    const asks = `import('@clack/prompts').then((c) => c.confirm({ message: 'Ok?', initialValue: false }))`;
    const command = node(`${asks}.then((isYes) => process.exit(isYes === true ? 0 : 1))`);
    const { path, dialogue } = await record(command, turnsOf(['Ok?', 'yes']));
    expect(dialogue).to.eql([{ prompt: 'Ok?', answer: 'yes' }]);
    expect(await matrix(['--check', path], command)).to.include({ exitCode: 0 });
  });

  it('is found under a wiring in which nothing is typed, by the record of all', async () => {
    const asks = 'printf PIN:; read -s x';
    const { stdout: saved } = await matrix(
      [...PIN, '--timeout', '1', '--json'],
      bash(`${asks}; true`),
    );
    const options = ['--check', scratchFile(saved), '--only', 'pipe,pipe,pipe'];
    const { stdout, exitCode } = await matrix(options, bash(`${asks}; [ -t 0 ] || echo $x`));
    expect(stdout).to.include('was printed afterwards');
    expect(exitCode).to.equal(1);
  });

  it('is accepted by --update, and no other fault with it', async () => {
    const askpass = `${HIDES}; echo $x`;
    const { path } = await record(bash(askpass));
    const updated = await matrix(['--check', path, '--update'], bash(askpass));
    expect(updated.stderr).to.include('now accepts these faults');
    expect(await matrix(['--check', path], bash(askpass))).to.include({ exitCode: 0 });
    const worse = await matrix(['--check', path], bash(`${askpass}; printf '\\e[?25l' >&2`));
    expect(worse.stdout).to.include('its cursor hidden');
    expect(worse.exitCode).to.equal(1);
  });
});

posix.describe('a hidden answer', () => {
  const LOGIN = bash(`read -p Name: name; read -sp Old: a; read -sp New: b; read -sp Again: c
    [ $a != $b -a $b = $c ]`);
  const DIALOGUE = turnsOf(
    ['Name:', 'Ada'],
    ['Old:', 'hunter2'],
    ['New:', 'sesame'],
    ['Again:', 'sesame'],
  );

  it('has a stand-in in the record, with which the check passes', async () => {
    const { stdout, dialogue, path } = await record(LOGIN, DIALOGUE);
    expect(stdout).to.not.match(/hunter2|sesame/);
    expect(dialogue.map(({ hidden }) => hidden)).to.eql([undefined, true, true, true]);
    expect(await matrix(['--check', path], LOGIN)).to.include({ exitCode: 0 });
  });

  it('can be given again to a program that needs it, and is not saved then either', async () => {
    const strict = bash(`${HIDES}; [ $x = 4711 ]`);
    const { path } = await record(strict);
    const refused = await matrix(['--check', path], strict);
    expect(refused.stderr).to.include('give the check an --answer');
    expect(refused.exitCode).to.equal(1);
    const given = ['--check', path, '--answer', '4711'];
    expect(await matrix(given, strict)).to.include({ exitCode: 0, stderr: '' });
    await matrix([...given, '--update'], bash('read -p PIN: x; [ $x = 4711 ]'));
    expect(readFileSync(path, 'utf8')).to.include('"echoes":[true]').and.not.include('4711');
  });
});
