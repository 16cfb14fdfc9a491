// Every way that the package reaches a user. Run `npm run prebuilds` first.
import { execFileSync, spawnSync } from 'node:child_process';
import { appendFileSync, cpSync, existsSync, rmSync, statSync } from 'node:fs';
import { symlinkSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { expect } from 'chai';
import { install, npm, pack, scratchFolder, userEnvironment } from '../../scripts/packed.mts';
import { pathOf, TARGETS } from '../../scripts/targets.mts';

const GREETING = "print('Hello,', input('Name? '));";
const ESM = `import { input, print } from 'pyinput'; ${GREETING}`;
const COMMONJS = `const { input, print } = require('pyinput'); ${GREETING}`;
const TYPESCRIPT = `${ESM}
  import { confirm } from 'pyinput/promises';
  import { backend } from 'pyinput/readline';
  import { launch } from 'pyinput/testing';
  export const typed: [() => string, (prompt: string) => Promise<boolean>, string, Function] =
    [input, confirm, backend, launch];
  import readlineSync, { type BasicOptions, keyInYN } from 'pyinput/readline-sync';
  import promptSync, { type Prompt } from 'pyinput/prompt-sync';
  const options: BasicOptions = { hideEchoBack: true };
  export const dropIns: [() => string, Function, Prompt] =
    [() => readlineSync.question('', options), keyInYN, promptSync()];
  if (keyInYN !== readlineSync.keyInYN) throw new Error('the named import is another function');
  // @ts-expect-error -- an answer is text
  export const wrong: () => number = input;`;

const sh = (script, cwd) => execFileSync('sh', ['-c', script], { cwd, encoding: 'utf8' }).trim();
const addonsIn = (tarball) => sh(`tar -tf ${tarball} | grep '^package/prebuilds/'`).split('\n');

/** An environment in which node, npm and sh are the only programs. */
function withoutCompiler() {
  const folder = scratchFolder();
  for (const name of ['node', 'npm', 'sh'])
    symlinkSync(sh(`command -v ${name}`), join(folder, name));
  return { ...userEnvironment(), PATH: folder };
}

function run(project, file, source) {
  if (source) writeFileSync(join(project, file), source);
  // The greeting must come through the addon.
  const env = { ...withoutCompiler(), PYINPUT_ADDON: '1' };
  const options = { cwd: project, input: 'Ada\n', encoding: 'utf8', env };
  return spawnSync('node', [file], options);
}

function expectGreeting(...program) {
  expect(run(...program)).to.include({ stderr: '', stdout: 'Name? Hello, Ada\n', status: 0 });
}

function expectSuccess(bin, args, cwd) {
  const { status, stdout, stderr } = spawnSync(resolve('node_modules/.bin', bin), args, { cwd });
  expect(status, `${stdout}${stderr}`).to.equal(0);
}

/** A repository of the working tree's files, so that uncommitted work is tested too. */
function freshClone() {
  const folder = scratchFolder();
  const files = sh('git ls-files --cached --others --exclude-standard').split('\n');
  for (const file of files.filter(existsSync)) cpSync(file, join(folder, file));
  const identity = '-c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false';
  sh(`git init -q && git add . && git ${identity} commit -qm test`, folder);
  return folder;
}

function itRunsTheMainJob(getProject) {
  it('runs from an ES module', () => expectGreeting(getProject(), 'main.mjs', ESM));
  it('runs from CommonJS', () => expectGreeting(getProject(), 'main.cjs', COMMONJS));

  it('compiles and runs from TypeScript of both kinds, without @types/node', () => {
    const project = getProject();
    const files = ['typed.mts', 'typed.cts'];
    for (const file of files) writeFileSync(join(project, file), TYPESCRIPT);
    expectSuccess(
      'tsc',
      ['--strict', '--module', 'node16', '--target', 'es2022', ...files],
      project,
    );
    for (const file of ['typed.mjs', 'typed.cjs']) expectGreeting(project, file);
  });
}

describe('the package', function () {
  this.timeout(600_000);

  describe('as published', () => {
    let tarball, project;
    before(() => {
      tarball = pack();
      project = install([tarball, '--ignore-scripts'], withoutCompiler());
    });

    it('holds all eight addons in under 2 MB', () => {
      expect(addonsIn(tarball)).to.have.members(TARGETS.map((each) => `package/${pathOf(each)}`));
      expect(addonsIn(tarball)).to.have.length(8);
      expect(statSync(tarball).size).to.be.below(2_000_000);
    });

    it('satisfies publint', () => expectSuccess('publint', ['run', '--strict', tarball]));
    it('satisfies arethetypeswrong', () => expectSuccess('attw', [tarball]));
    itRunsTheMainJob(() => project);

    it('provides the command', () => {
      expect(sh('node_modules/.bin/pyinput --version', project)).to.match(/\d+\.\d+\.\d+/);
    });

    it('needs no compiler when install scripts do run', () => {
      expectGreeting(install([tarball], withoutCompiler()), 'main.mjs', ESM);
    });

    describe('installs with no script and no warning', () => {
      let tools;
      before(() => (tools = join(install(['pnpm@10', 'yarn@1']), 'node_modules/.bin')));
      for (const command of [
        'npm install --foreground-scripts --no-audit',
        'pnpm add --config.strict-dep-builds=true',
        'yarn add --non-interactive',
      ]) {
        it(`by ${command}`, () => {
          const folder = scratchFolder();
          writeFileSync(join(folder, 'package.json'), '{ "private": true }');
          const env = { ...userEnvironment(), PATH: `${tools}:${userEnvironment().PATH}` };
          // Yarn ignores npm's choice of registry.
          env.YARN_REGISTRY = sh('npm config get registry');
          const script = `${command} ${tarball} 2>&1`;
          const output = execFileSync('sh', ['-c', script], { cwd: folder, env, encoding: 'utf8' });
          // Yarn 1 says this of the manifest of @xterm/headless, which lists workspaces.
          const ours = output.replaceAll('warning Workspaces can only be enabled in private', '');
          expect(ours).not.to.match(/warn|gyp|script/i);
          expect(existsSync(join(folder, 'node_modules/pyinput/build'))).to.equal(false);
          expectGreeting(folder, 'main.mjs', ESM);
        });
      }
    });

    it('names the platform and a cure that works, where no prebuild fits', () => {
      const unsupported = install([tarball, '--ignore-scripts']);
      rmSync(join(unsupported, 'node_modules/pyinput/prebuilds'), { recursive: true });
      const { stderr } = run(unsupported, 'main.mjs', ESM);
      expect(stderr).to.include(`for ${process.platform}-${process.arch};`);
      const [, cure] = /"(npm .*)" compiles one/.exec(stderr);
      execFileSync('sh', ['-c', cure], { cwd: unsupported, env: userEnvironment(), stdio: 'pipe' });
      expectGreeting(unsupported, 'main.mjs');
    });
  });

  describe('from a git URL', () => {
    let project;
    before(() => (project = install([`git+file://${freshClone()}`])));
    itRunsTheMainJob(() => project);
  });

  describe('from a fresh clone', () => {
    let clone;
    const publishCheck = () => npm(clone, ['run', 'prepublishOnly']);
    before(() => (clone = freshClone()));

    it('packs a tarball that works here without install scripts', () => {
      expectGreeting(
        install([pack(clone), '--ignore-scripts'], withoutCompiler()),
        'main.mjs',
        ESM,
      );
    });

    it('may be published only with all eight prebuilds', () => {
      expect(publishCheck).to.throw(/linux-x64-glibc.*win32-arm64/);
      cpSync('prebuilds', join(clone, 'prebuilds'), { recursive: true });
      publishCheck();
      rmSync(join(clone, dirname(pathOf(TARGETS.at(-1)))), { recursive: true });
      expect(publishCheck).to.throw('out of date: win32-arm64.');
    });

    it('neither packs nor publishes a prebuild of older sources', () => {
      cpSync('prebuilds', join(clone, 'prebuilds'), { recursive: true });
      appendFileSync(join(clone, 'native/addon.cc'), '// Changed.\n');
      expect(publishCheck).to.throw('darwin-arm64');
      expect(addonsIn(pack(clone))).to.have.length(1);
    });
  });
});
