// The tests of pyinput/register. They run here on the current Node, and on each of the others in
// test/platforms/runtimes.suite.mts.
import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { posix } from '../support/platforms.mts';

const FILES = {
  'app/required.cjs': `const rs = require('readline-sync');
    console.log(rs.question('A? '), require('prompt-sync')()('B? '), require('asks-by-require')());
    console.log(rs === require('pyinput/readline-sync'));
    console.log(require.resolve('prompt-sync') === require.resolve('pyinput/prompt-sync'));`,
  'app/imported.mjs': `import rs, { question } from 'readline-sync';
    import create from 'prompt-sync';
    import ask from 'asks-by-import';
    import { createRequire } from 'node:module';
    console.log(question('A? '), create()('B? '), ask());
    console.log(rs === (await import('pyinput/readline-sync')).default);
    console.log(rs === createRequire(import.meta.url)('readline-sync'));`,
  'app/others.mjs': `import { createRequire } from 'node:module';
    const require = createRequire(import.meta.url);
    console.log(Object.keys(require.cache).filter((path) => !path.endsWith('register.js')).length);
    console.log(require('prompt-sync-history'), (await import('prompt-sync-history')).default);`,
  'app/node_modules/asks-by-require/index.js':
    "module.exports = () => require('readline-sync').questionInt('C? ');",
  'app/node_modules/asks-by-import/package.json': '{ "type": "module", "main": "index.js" }',
  'app/node_modules/asks-by-import/index.js': `import { questionInt } from 'readline-sync';
    export default () => questionInt('C? ');`,
  // One of the originals is installed, for the dependency only, and the other one is not.
  'app/node_modules/asks-by-require/node_modules/readline-sync/index.js': "throw 'the original';",
  'app/node_modules/asks-by-import/node_modules/readline-sync/index.js': "throw 'the original';",
  'app/node_modules/prompt-sync-history/index.js': "module.exports = 'untouched';",
};

const ANSWERED = { stdout: 'A? B? C? a b 3\ntrue\ntrue\n', stderr: '', exitCode: 0 };

/** `setUp` returns the path of a Node, and a folder in which pyinput is installed. */
export function describeRegister(setUp, { canRedirectImport = true } = {}) {
  describe('pyinput/register', () => {
    let node, cwd;

    before(function () {
      this.timeout(600_000);
      ({ node, project: cwd } = setUp());
      for (const [name, source] of Object.entries(FILES)) {
        mkdirSync(dirname(join(cwd, name)), { recursive: true });
        writeFileSync(join(cwd, name), source);
      }
    });

    const run = (args, NODE_OPTIONS = '') => {
      const wiring = { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe', input: 'a\nb\n3\n' };
      const options = { ...wiring, terminal: false, cwd, env: { NODE_OPTIONS }, timeout: 50_000 };
      return launch(node, args, options).wait();
    };

    function itRedirects(flag, file) {
      it(`redirects ${file} and its dependencies under ${flag}`, async () => {
        expect(await run([flag, 'pyinput/register', `app/${file}`])).to.include(ANSWERED);
      });

      it(`redirects ${file} under ${flag} in NODE_OPTIONS`, async () => {
        expect(await run([`app/${file}`], `${flag} pyinput/register`)).to.include(ANSWERED);
      });
    }

    itRedirects('--require', 'required.cjs');

    if (!canRedirectImport) {
      it('says that this Node is too old for import', async () => {
        const { stderr, stdout, exitCode } = await run([
          '--import',
          'pyinput/register',
          'app/imported.mjs',
        ]);
        expect(stderr).to.match(/cannot redirect import on Node 18\.18.* needs Node 18\.19, 20\.6/);
        expect([stdout, exitCode]).to.deep.equal(['', 1]);
      });
      return;
    }

    itRedirects('--import', 'required.cjs');
    itRedirects('--import', 'imported.mjs');

    it('redirects import when --require has loaded it before --import does', async () => {
      const args = ['--import', 'pyinput/register', 'app/imported.mjs'];
      expect(await run(args, '--require pyinput/register')).to.include(ANSWERED);
    });

    it('can be given by the address of its file', async () => {
      const find = ['-p', "require.resolve('pyinput/register')"];
      const path = spawnSync(node, find, { cwd, encoding: 'utf8' }).stdout.trim();
      const result = await run(['app/imported.mjs'], `--import ${pathToFileURL(path).href}`);
      expect(result).to.include(ANSWERED);
    });

    it('leaves other names alone, and loads nothing until a drop-in is asked for', async () => {
      const result = await run(['--import', 'pyinput/register', 'app/others.mjs']);
      expect(result).to.include({ stdout: '0\nuntouched untouched\n', stderr: '' });
    });

    posix.it('lets Ctrl-C end an imported question at a terminal', async () => {
      const args = ['--import', 'pyinput/register', 'app/imported.mjs'];
      const app = launch(node, args, { cwd, timeout: 50_000 });
      await app.expect('A? ');
      app.send('\x03');
      expect(await app.wait()).to.include({ signal: 'SIGINT', stderr: '' });
    });
  });
}
