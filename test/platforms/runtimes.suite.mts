// The packed package, with its prebuilds, on each runtime.
import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { bunOnMusl } from '../../scripts/musl.mts';
import { install, pack } from '../../scripts/packed.mts';
import { tool } from '../../scripts/toolchain.mts';
import { describeRegister } from '../compat/register-cases.mts';

const node = (version) => () => [join(tool(`node-${version}`), 'node')];
const RUNTIMES = {
  'Node 18': node(18),
  'Node 20': node(20),
  'Node 22': node(22),
  'Node 24': node(24),
  'Node 26': node(26),
  Bun: () => [join(tool('bun'), 'bun')],
  'Bun on musl': bunOnMusl,
  Deno: () => [join(tool('deno'), 'deno'), 'run', '--allow-all'],
  'Node on Linux arm64, under qemu': () => [
    join(tool('qemu-aarch64-static'), 'qemu-aarch64-static'),
    '-L',
    join(tool('arm64-node'), '../..'),
    join(tool('arm64-node'), 'node'),
  ],
};

/** The prebuild that each must load, where it is not the one for x64 and glibc. */
const PREBUILDS = {
  'Bun on musl': 'linux-x64/pyinput.musl.node',
  'Node on Linux arm64, under qemu': 'linux-arm64/pyinput.glibc.node',
};

const PROGRAMS = {
  'addon.mjs': `import { readFileSync } from 'node:fs';
    import { input } from 'pyinput';
    input();
    console.log(readFileSync('/proc/self/maps', 'utf8').match(/\\S+\\.node$/m)?.[0]);`,
  'greet.mjs': `import { input, print } from 'pyinput';
    console.log('Welcome');
    print('Hello,', input('Name? '));`,
  'greet.cjs': `const { input, print } = require('pyinput');
    console.log('Welcome');
    print('Hello,', input('Name? '));`,
  'promise.mjs': `import { input } from 'pyinput/promises';
    console.log(await input('', { timeout: 10 }).catch((error) => error.name));
    console.log('Hello,', await input('Name? '));`,
  'editor.mjs': `import 'pyinput/readline';
    import { input, print } from 'pyinput';
    print('Hello,', input('Name? '));`,
  'share.mjs': `import { input } from 'pyinput';
    console.log(input().repeat(500000));
    for await (const rest of process.stdin) console.log(String(rest));`,
  'password.mjs': `import { getpass, print } from 'pyinput';
    print(getpass().length);`,
};

let project;

before(function () {
  this.timeout(600_000);
  const targets = ['linux-x64-glibc', 'linux-x64-musl', 'linux-arm64-glibc'];
  execFileSync('npm', ['run', '--silent', 'prebuilds', '--', ...targets], { stdio: 'inherit' });
  project = install([pack(), '--ignore-scripts']);
  for (const [name, source] of Object.entries(PROGRAMS)) writeFileSync(join(project, name), source);
});

for (const [name, find] of Object.entries(RUNTIMES)) {
  describe(`on ${name}`, () => {
    let command, flags;
    const env = { NO_COLOR: '1', TERM: 'xterm', INPUTRC: '/dev/null', DENO_NO_UPDATE_CHECK: '1' };
    const run = (file, options) =>
      launch(command, [...flags, file], { cwd: project, env, timeout: 50_000, ...options });

    async function answer(app, prompt, keys) {
      const place = await app.expect(prompt);
      app.send(keys);
      return { place, ...(await app.wait()) };
    }

    before(function () {
      this.timeout(600_000);
      [command, ...flags] = find();
    });

    it('loads the prebuild that was made for it', async () => {
      const app = run('addon.mjs', { stdin: 'pipe', stdout: 'pipe', input: '\n' });
      const prebuild = PREBUILDS[name] ?? 'linux-x64/pyinput.glibc.node';
      const { stdout } = await app.wait();
      expect(stdout).to.equal(`${project}/node_modules/pyinput/prebuilds/${prebuild}\n`);
    });

    for (const kind of ['pipe', 'file']) {
      it(`reads a ${kind}, with the prompt in order on stdout`, async () => {
        const wiring = { stdin: kind, stdout: kind, stderr: kind, input: 'Adé\n' };
        const expected = { stdout: 'Welcome\nName? Hello, Adé\n', stderr: '', exitCode: 0 };
        expect(await run('greet.cjs', wiring).wait()).to.include(expected);
      });
    }

    it('loses neither a long console.log nor the rest of a pipe', async () => {
      const app = run('share.mjs', { stdin: 'pipe', stdout: 'pipe', input: 'a\nb' });
      const { stdout } = await app.wait();
      expect(stdout.replace('a'.repeat(500000), 'all')).to.equal('all\nb\n');
    });

    it('asks on stderr at a terminal', async () => {
      const expected = { place: 'stderr', stdout: 'Welcome\nHello, 日本\n', exitCode: 0 };
      expect(await answer(run('greet.mjs'), 'Name? ', '日本\n')).to.include(expected);
    });

    it('throws EOFError at the end of input', async () => {
      const { stderr, exitCode } = await run('greet.mjs', { stdin: 'null' }).wait();
      expect(stderr).to.match(/EOFError: EOF when reading a line/);
      expect(exitCode).to.equal(1);
    });

    for (const file of ['greet.mjs', 'promise.mjs']) {
      it(`dies by SIGINT on an uncaught Ctrl-C in ${file}`, async () => {
        const { stderr, signal } = await answer(run(file), 'Name? ', '\x03');
        expect(stderr).to.include('KeyboardInterrupt');
        expect(signal).to.equal('SIGINT');
      });
    }

    it('times out and answers in the promise form', async () => {
      const expected = { stdout: 'TimeoutError\nHello, Ada\n', exitCode: 0 };
      expect(await answer(run('promise.mjs'), 'Name? ', 'Ada\n')).to.include(expected);
    });

    for (const editor of ['', 'builtin']) {
      it(`edits a line with the ${editor || 'default'} editor`, async () => {
        const app = run('editor.mjs', { env: { ...env, PYINPUT_EDITOR: editor || undefined } });
        const { place, stdout } = await answer(app, 'Name? ', 'da\x01A\r');
        expect(place).to.equal('stdout');
        expect(stdout).to.include('Hello, Ada\n');
      });
    }

    it('hides a password', async () => {
      const expected = { stdout: '6\n', echo: 'Password: \n', exitCode: 0 };
      expect(await answer(run('password.mjs'), 'Password: ', 'secret\r')).to.include(expected);
    });
  });
}

// Node 18.18 is the oldest that the package supports, and the only one of these with no module hooks.
for (const version of ['18.18', 18, 20, 22, 24, 26]) {
  describe(`on Node ${version}`, () => {
    const setUp = () => ({ node: node(version)()[0], project });
    describeRegister(setUp, { canRedirectImport: version !== '18.18' });
  });
}
