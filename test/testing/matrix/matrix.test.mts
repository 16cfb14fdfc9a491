import { readdirSync, watch, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { matrix } from 'pyinput/testing';
import { linux, posix } from '../../support/platforms.mts';
import { scratchFolder } from '../../support/program.mts';

const turns = (...pairs) => pairs.map(([prompt, answer]) => ({ prompt, answer }));
const NAME = turns(['Name? ', 'Ada']);
/** On macOS there is no telling whether a typed answer was read, and that agrees with either. */
const UNKNOWN_ANSWER = process.platform === 'darwin' || null;
const failureOf = (promise) =>
  promise.then(
    () => expect.fail('it resolved'),
    (error) => error,
  );

/** The distinct behaviours of the rows that have a stdin, and in which nothing goes to null. */
async function behaviours(script, dialogue, timeout = 1000) {
  const { rows } = await matrix('sh', ['-c', script], { dialogue, timeout });
  const described = rows
    .filter(({ stdin, stdout, stderr }) => ![stdin, stdout, stderr].includes('null'))
    .map(
      ({ prompts, answered, outcome }) =>
        `${prompts.map(String)} ${answered ?? UNKNOWN_ANSWER} ${outcome}`,
    );
  return [...new Set(described)];
}

describe('matrix()', () => {
  posix.it('attributes each prompt by itself, and answers each where it asks', async () => {
    const script = `printf 'Name? '; read a; printf 'Password: ' >/dev/tty; read b </dev/tty
      printf 'Age? ' >&2; read c; [ "$a $b $c" = 'Ada secret 36' ]`;
    const dialogue = turns(['Name? ', 'Ada'], ['Password: ', 'secret'], ['Age? ', '36']);
    expect(await behaviours(script, dialogue)).to.deep.equal(['stdout,terminal,stderr true ok']);
  });

  linux.it('sees the prompts of a program that writes through tee', async () => {
    const script = `exec bash -c 'exec > >(tee /dev/null); printf "Name? "; read a'`;
    expect(await behaviours(script, NAME)).to.deep.equal(['stdout true ok']);
  });

  posix.it('tells apart two prompts with the same text', async () => {
    const script = `for n in 1 2; do printf '> '; read a; [ "$a" = $n ] || exit 1; done`;
    expect(await behaviours(script, turns(['> ', '1'], ['> ', '2']))).to.deep.equal([
      'stdout,stdout true ok',
    ]);
  });

  posix.it('answers at the terminal once a program has read its piped data', async () => {
    const script = `[ -t 0 ] || cat >/dev/null; printf 'Name? ' >/dev/tty; read a </dev/tty`;
    expect(await behaviours(script, NAME)).to.deep.equal(['terminal true ok']);
  });

  posix.it('waits for a slow step between two prompts, under every wiring', async () => {
    // With a file on stdin the step is skipped, so no such run can tell how long it takes.
    const script = `printf 'Name? '; read a; [ -f /dev/stdin ] || [ -z "$a" ] || sleep 1.3; printf 'Age? '; read b`;
    const dialogue = turns(['Name? ', 'Ada'], ['Age? ', '36']);
    const { rows } = await matrix('sh', ['-c', script], { dialogue });
    const visible = rows.filter(({ stdout }) => stdout !== 'null');
    expect([...new Set(visible.map(({ prompts }) => String(prompts)))]).to.eql(['stdout,stdout']);
  });

  posix.it('rejects, with what the program wrote, when a prompt never appears', async () => {
    const { message } = await failureOf(matrix('echo', ['Nom ?'], { dialogue: NAME }));
    expect(message).to.include("echo never showed 'Name? '").and.include("stdout: 'Nom ?");
  });

  posix.it('runs the program in cwd, with env', async () => {
    const cwd = scratchFolder();
    writeFileSync(join(cwd, 'ask.sh'), `printf "$WORD $TERM $PYINPUT_POLICY? "; read a`);
    const env = { WORD: 'Name', TERM: 'vt100', PYINPUT_POLICY: 'stderr' };
    const dialogue = turns(['Name vt100 stderr? ', 'Ada']);
    const { rows } = await matrix('sh', ['ask.sh'], { dialogue, cwd, env, timeout: 1000 });
    expect(rows[0]).to.include({ prompt: 'stdout', outcome: 'ok' });
  });

  for (const stage of ['program', 'setup']) {
    posix.it(`kills a running ${stage} and rejects when the signal aborts`, async () => {
      const folder = scratchFolder();
      const stopper = new AbortController();
      const watcher = watch(folder, () => stopper.abort(new Error('enough')));
      const script = 'touch "$FOLDER/$$"; exec sleep 1000';
      const options = { dialogue: NAME, env: { FOLDER: folder }, signal: stopper.signal };
      const setup = stage === 'setup' ? script : undefined;
      const error = await failureOf(
        matrix('sh', ['-c', script], { ...options, setup, timeout: 1e6 }),
      );
      watcher.close();
      expect(error).to.equal(stopper.signal.reason);
      for (const pid of readdirSync(folder))
        expect(() => process.kill(Number(pid), 0)).to.throw('ESRCH');
    });
  }

  const MISTAKES = {
    '"dialogue" must be a list': undefined,
    'dialogue[0].prompt must be text that a person can see': { dialogue: turns(['\x1b[1m', 'a']) },
    'dialogue[1].answer must be one line': { dialogue: [...NAME, { prompt: 'Age? ' }] },
    'unknown option "stdin"': { dialogue: NAME, stdin: 'tty' },
    'option "env" must be': { dialogue: NAME, env: { A: 1 } },
    'option "signal" must be': { dialogue: NAME, signal: true },
    '"cwd" cannot go with "setup"': { dialogue: NAME, cwd: '.', setup: 'true' },
    'option "timeout" must be': { dialogue: NAME, timeout: Infinity },
    'option "policy" must be one of': { dialogue: NAME, policy: 'loud' },
  };
  for (const [message, options] of Object.entries(MISTAKES)) {
    it(`rejects with a TypeError: ${message}`, async () => {
      const error = await failureOf(matrix('true', [], options));
      expect(error).to.be.instanceOf(TypeError);
      expect(error.message).to.include(message);
    });
  }
});
