import { Writable } from 'node:stream';
import { expect } from 'chai';
import { input, route, StringIO } from 'pyinput';
import { posix } from '../support/platforms.mts';
import { converse, finish, run, start } from '../support/program.mts';

const POLICIES = ['cpython', 'repl', 'stdout', 'stderr', 'tty'];

describe('the options of input()', () => {
  it('are checked, by name', () => {
    for (const [options, message] of [
      ['x', "options must be an object, not 'x'"],
      [{ timeout: -1 }, 'option "timeout" must be 0 or more milliseconds, not -1'],
      [{ timeout: NaN }, 'option "timeout"'],
      [{ editor: 1 }, 'option "editor" must be true or false, not 1'],
      [{ initial: 1 }, 'option "initial" must be a string'],
      [{ stdin: {} }, 'option "stdin" must be an object with readline()'],
      [{ stdout: null }, 'option "stdout" must be an object with write()'],
      [{ policy: 'bash' }, "one of 'cpython', 'repl', 'stdout', 'stderr', 'tty', not 'bash'"],
      [{ signal: new AbortController().signal }, 'only pyinput/promises'],
      [{ toString: 1 }, 'unknown option "toString"'],
    ]) {
      expect(() => input('', options)).to.throw(TypeError, message);
      expect(() => route(options)).to.throw(TypeError, message);
    }
  });

  it('take any value as a prompt, a Node Writable as stdout, and ignore initial off the editor', () => {
    const written = [];
    const stdout = new Writable({
      write: (chunk, _, done) => done(void written.push(String(chunk))),
    });
    for (const prompt of [undefined, null, 0, Symbol('s'), [1, 2]]) {
      expect(input(prompt, { stdin: new StringIO('a\n'), stdout, initial: 'x' })).to.equal('a');
    }
    expect(written).to.eql(['null', '0', 'Symbol(s)', '1,2']);
  });
});

describe('the policies', () => {
  it("tell an IDE's shell from a redirection", () => {
    const prompts = (stdin, stdout) =>
      POLICIES.map((policy) => route({ stdin, stdout, policy }).prompt);
    const shell = { readline() {}, write() {}, isatty: () => true };
    const plain = new StringIO();
    expect(prompts(shell, { write() {}, isTTY: true })).to.eql([
      'stdout',
      'stdout',
      'stdout',
      'stderr',
      'stderr',
    ]);
    expect(prompts(shell, plain)).to.eql(['stdout', 'stderr', 'stdout', 'stderr', 'stderr']);
    expect(prompts(plain, shell)).to.eql(['stdout', 'stderr', 'stdout', 'stderr', 'stderr']);
    const broken = { ...shell, isatty: () => expect.fail('cannot tell') };
    expect(prompts(broken, shell)).to.eql(prompts(plain, shell));
  });

  it('come from PYINPUT_POLICY unless an option names one, and a wrong name lists them', async () => {
    const main = ({ attempt, input, report }) =>
      report([attempt(() => input('A? ')), input('B? ', { policy: 'stdout' })]);
    const chosen = await run(main, { input: 'a\nb\n', env: { PYINPUT_POLICY: 'stderr' } });
    expect([chosen.stderr, chosen.stdout]).to.eql(['A? ', 'B? => ["a","b"]\n']);
    const wrong = await run(main, { input: 'a\n', env: { PYINPUT_POLICY: 'bash' } });
    expect(wrong.reports[0][0]).to.match(/^TypeError: PYINPUT_POLICY must be one of 'cpython', /);
  });

  // For each policy in order: the route's initial, and where the prompt appears.
  for (const [wiring, editor, expected] of [
    [{}, false, 'stdio:stderr stdio:stderr stdio:stdout stdio:stderr stdio:terminal'],
    [{}, true, 'editor:stdout editor:stdout editor:stdout editor:stderr editor:terminal'],
    [
      { stderr: 'pipe' },
      true,
      'editor:stdout editor:stdout editor:stdout stdio:stderr editor:terminal',
    ],
    [
      { stdout: 'pipe' },
      false,
      'streams:stdout streams:stderr streams:stdout streams:stderr stdio:terminal',
    ],
    [
      { stdout: 'pipe' },
      true,
      'streams:stdout streams:stderr streams:stdout editor:stderr editor:terminal',
    ],
  ]) {
    for (const form of ['blocking', 'promise']) {
      posix.it(
        `do what route() says with ${JSON.stringify({ ...wiring, editor })} (${form})`,
        async () => {
          const app = start(
            async ({ args, promises, report, ...blocking }) => {
              const { confirm } = args.form === 'promise' ? promises : blocking;
              for (const policy of args.policies) {
                const options = { policy, editor: args.editor };
                const { via, prompt } = blocking.route(options);
                if (await confirm(`${policy}?`, options)) report(`${via}:${prompt}`);
              }
            },
            { ...wiring, args: { policies: POLICIES, editor, form } },
          );
          const places = [];
          for (const policy of POLICIES) {
            places.push(await app.expect(`${policy}? [y/n] `));
            app.send('y\r');
          }
          const { reports } = await finish(app);
          expect(reports.join(' ')).to.equal(expected);
          expect(places).to.eql(reports.map((each) => each.split(':')[1]));
        },
      );
    }
  }

  posix.it('do not edit a piped stdin under stderr, although stderr is a terminal', async () => {
    const { reports, stderr } = await run(
      ({ input, report }) => report(input('? ', { policy: 'stderr', editor: true })),
      { stderr: 'tty', input: 'ab\x7f\n' },
    );
    expect([reports, stderr]).to.eql([['ab\x7f'], '? ']);
  });

  posix.it(
    'keep the rest of a paste for the next call under tty, with stdin on a pipe',
    async () => {
      const { reports } = await converse(
        ({ input, readKey, report }) => {
          const options = { policy: 'tty' };
          report([readKey('? ', options).name, ...[1, 2, 3].map(() => input('', options))]);
        },
        [['? ', 'kone\rtwo\rthree\r']],
        { stdin: 'pipe', stdout: 'pipe', input: '' },
      );
      expect(reports).to.eql([['k', 'one', 'two', 'three']]);
    },
  );

  posix.it('leave piped data alone under tty', async () => {
    const { reports } = await converse(
      ({ input, report }) => report([input(), input('? ', { policy: 'tty' }), input()]),
      [['? ', 'typed\n']],
      { stdin: 'pipe', input: 'one\ntwo\n' },
    );
    expect(reports).to.eql([['one', 'typed', 'two']]);
  });

  posix.it('say at once that tty has no terminal to ask on', async () => {
    const { reports } = await run(({ attempt, input, report }) => report(attempt(input)), {
      input: 'data\n',
      terminal: false,
      env: { PYINPUT_POLICY: 'tty' },
    });
    expect(reports[0]).to.match(/^OSError: the tty policy needs a controlling terminal/);
  });

  posix.it('explain themselves', async () => {
    const reason = async (wiring) =>
      (await run(({ report, route }) => report(route().reason), wiring)).reports[0];
    expect(await reason({ stdin: 'tty' })).to.equal('stdout is a pipe, not a terminal');
    expect(await reason({ stdin: 'file' })).to.equal('stdin is a file, not a terminal');
  });
});
