// Builds one program with each tool, deletes the project, and runs the result from an empty folder.
import { execFileSync } from 'node:child_process';
import { cpSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { install, pack, scratchFolder, userEnvironment } from '../../scripts/packed.mts';
import { tool } from '../../scripts/toolchain.mts';

const TOOLS = [
  '@vercel/ncc@0.38',
  'rollup@4',
  '@rollup/plugin-node-resolve@16',
  '@rollup/plugin-commonjs@28',
  'webpack@5',
  'webpack-cli@6',
  'postject@1.0.0-alpha.6',
];
const TARGET = `linux-${process.arch}-glibc`;
const PREBUILD = `node_modules/pyinput/prebuilds/linux-${process.arch}/pyinput.glibc.node`;

// Each bundle must also be able to load iconv-lite. In cp866, ├╝ are the bytes of ü in UTF-8.
const BODY = `
  open(1, 'w', { encoding: 'cp866' }).write('Gr├╝ezi\\n');
  const name = input('Name? ', { editor: true });
  later('Town? ').then((town) => print('Hello,', name, 'of', town, hasAddon));`;
const SOURCES = {
  'main.mjs': (first) => `${first && `import '${first}';`}
    import { hasAddon, input, open, print } from 'pyinput';
    import { input as later } from 'pyinput/promises';${BODY}`,
  'main.cjs': (first) => `${first && `require('${first}');`}
    const { hasAddon, input, open, print } = require('pyinput');
    const { input: later } = require('pyinput/promises');${BODY}`,
};

const ESBUILD = 'esbuild $MAIN --bundle --platform=node';
const ROLLUP = 'rollup $MAIN -p node-resolve -p commonjs';
const singleExecutable = (assets) => `
  ${ESBUILD} --outfile=bundle.cjs
  echo '${JSON.stringify({ main: 'bundle.cjs', output: 'sea.blob', disableExperimentalSEAWarning: true, assets })}' >sea.json
  node --experimental-sea-config sea.json
  mkdir out && cp "${process.execPath}" out/app
  postject out/app NODE_SEA_BLOB sea.blob --sentinel-fuse NODE_SEA_FUSE_fce680ab2cc467b6e072b8b5df1996b2`;

/** Each leaves the whole program in out/. */
const PLAIN = {
  esbuild: `${ESBUILD} --minify --outfile=out/app.cjs`,
  'esbuild, as an ES module': `${ESBUILD} --format=esm --outfile=out/app.mjs`,
  ncc: 'ncc build $MAIN -o out',
  rollup: `${ROLLUP} --format cjs --file out/app.cjs`,
  'rollup, as an ES module': `${ROLLUP} --file out/app.mjs`,
  webpack: 'webpack ./$MAIN --target node --mode production -o out --fail-on-warnings',
  'a single executable': singleExecutable(),
  'bun build --compile': 'bun build --compile $MAIN --outfile out/app',
};
const CARRYING = {
  esbuild: `${ESBUILD} --loader:.node=copy --outfile=out/app.cjs`,
  ncc: PLAIN.ncc,
  'bun build --compile': PLAIN['bun build --compile'],
};

describe('a program that is shipped', function () {
  this.timeout(300_000);
  let installed, PATH;
  before(() => {
    installed = install([pack()]);
    const tools = join(install(TOOLS), 'node_modules');
    // rollup looks for its plugins from the project.
    cpSync(join(tools, '@rollup'), join(installed, 'node_modules/@rollup'), { recursive: true });
    const folders = [join(tools, '.bin'), resolve('node_modules/esbuild/bin')];
    PATH = [...folders, userEnvironment().PATH, tool('bun')].join(':');
    process.env.NODE_PATH = tools;
  });

  /** Returns a folder with what the script built, after deleting the project. */
  function build(script, main, source) {
    const [project, shipped] = [scratchFolder(), scratchFolder()];
    cpSync(installed, project, { recursive: true });
    writeFileSync(join(project, main), source);
    const env = { ...userEnvironment(), PATH, MAIN: main };
    execFileSync('sh', ['-ec', script], { cwd: project, env, stdio: 'pipe' });
    cpSync(join(project, 'out'), shipped, { recursive: true });
    rmSync(project, { recursive: true });
    return shipped;
  }

  async function expectGreetings(folder, hasAddon) {
    const file = readdirSync(folder).find((name) => /^(app|index|main)(\.[cm]?js)?$/.test(name));
    const [command, ...args] = [...(file === 'app' ? [] : [process.execPath]), join(folder, file)];
    for (const kind of ['pipe', 'tty']) {
      // conda-forge's Bun is linked against libraries of its own, and so are its executables.
      const env = { LD_LIBRARY_PATH: join(tool('bun'), '../lib') };
      const app = launch(command, args, {
        cwd: scratchFolder(),
        stdin: kind,
        env,
        timeout: 60_000,
      });
      await app.expect('Name? ');
      // Only the editor takes Ctrl-A for a move to the start.
      app.sendLine(kind === 'tty' ? 'da\x01A' : 'Ada');
      await app.expect('Town? ');
      app.sendLine('Zürich');
      const { stdout, exitCode } = await app.wait();
      expect(stdout).to.include(`Hello, Ada of Zürich ${hasAddon}\n`);
      expect(stdout).to.include('Grüezi\n');
      expect(exitCode).to.equal(0);
    }
    rmSync(folder, { recursive: true });
  }

  for (const [main, sourceWith] of Object.entries(SOURCES)) {
    describe(`from ${main}`, () => {
      for (const [name, script] of Object.entries(PLAIN)) {
        it(`runs after ${name}`, () => expectGreetings(build(script, main, sourceWith('')), false));
      }
      for (const [name, script] of Object.entries(CARRYING)) {
        it(`carries the addon through ${name}`, () =>
          expectGreetings(build(script, main, sourceWith(`pyinput/addon/${TARGET}`)), true));
      }
      it("carries the addon as a single executable's asset", () => {
        const script = singleExecutable({ 'pyinput.node': PREBUILD });
        return expectGreetings(build(script, main, sourceWith('')), true);
      });
    });
  }

  it('holds no testing, command or drop-in code, and is as large as the manual says', () => {
    const script = `${ESBUILD} --outfile=out/whole.cjs; ${PLAIN.esbuild}
      ${ESBUILD} --minify --external:'*/iconv-lite.js' --outfile=out/small.cjs`;
    const folder = build(script, 'main.mjs', "import { input } from 'pyinput'; input();");
    const whole = readFileSync(join(folder, 'whole.cjs'), 'utf8');
    expect(whole).to.include('editLine');
    expect(whole).not.to.match(/function (launch|stdioMgr|mockInput|keyInSelect)\b|parseArgs/);
    const stated = readFileSync('docs/shipping.md', 'utf8').match(/\d+(?= kB)/g);
    for (const [at, name] of ['app.cjs', 'small.cjs'].entries()) {
      expect(statSync(join(folder, name)).size / 1000).to.be.closeTo(+stated[at], stated[at] / 10);
    }
  });
});
