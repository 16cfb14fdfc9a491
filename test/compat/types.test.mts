// The programs in fixtures/ are written for @types/readline-sync and @types/prompt-sync. They have to
// compile against those, which shows that they are fair, and then against the drop-ins.
import { spawnSync } from 'node:child_process';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { ROOT, scratchFolder } from '../support/program.mts';

const FIXTURES = join(ROOT, 'test/compat/fixtures');
const STRICT = '--ignoreConfig --noEmit --strict --exactOptionalPropertyTypes --target es2022';

/** Compiles each source as CommonJS and as an ES module, in a project that has these packages. */
function compile(sources, packages, flags) {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'node_modules'));
  for (const name of packages) {
    const path = name === 'pyinput' ? ROOT : join(ROOT, 'node_modules', name);
    symlinkSync(path, join(cwd, 'node_modules', name));
  }
  const files = Object.entries(sources).flatMap(([name, source]) =>
    ['cts', 'mts'].map((extension) => {
      const file = name.replace(/txt$/, extension);
      writeFileSync(join(cwd, file), source);
      return file;
    }),
  );
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  const args = [tsc, ...`${STRICT} ${flags}`.split(' '), ...files];
  const { stdout, status } = spawnSync(process.execPath, args, { cwd, encoding: 'utf8' });
  return { stdout, status };
}

function fixtures(rename = (source) => source) {
  const read = (name) => [name, rename(readFileSync(join(FIXTURES, name), 'utf8'))];
  return Object.fromEntries(readdirSync(FIXTURES).map(read));
}

const forDropIns = (source) => source.replaceAll(/'(\w+-sync)'/g, "'pyinput/$1'");
const CLEAN = { stdout: '', status: 0 };

// Under Wine, the compiler that is installed is the one for Linux.
posix.describe('the types of the drop-ins', () => {
  it('are tested with code that compiles against the published types', () => {
    expect(compile(fixtures(), ['@types'], '--module nodenext')).to.deep.equal(CLEAN);
  });

  for (const flags of ['--module nodenext', '--module preserve']) {
    it(`accept that code, under ${flags}`, () => {
      expect(compile(fixtures(forDropIns), ['pyinput'], flags)).to.deep.equal(CLEAN);
    });
  }

  it('can stand wherever the published types are expected, and the other way round', () => {
    const pairs = [
      ['readline-sync', ['BasicOptions', 'OptionType']],
      ['prompt-sync', ['Config', 'Option', 'History', 'AutoCompleteFunction', 'Prompt']],
    ];
    const sources = pairs.map(([name, types]) => [
      `${name}.txt`,
      [
        `import theirs = require('${name}');`,
        `import ours = require('pyinput/${name}');`,
        'ours satisfies typeof theirs;',
        ...types.map((type) => `(value: ours.${type}): theirs.${type} => value;`),
        // Our prompt function takes more kinds of arguments than theirs.
        ...types
          .filter((type) => type !== 'Prompt')
          .map((type) => `(value: theirs.${type}): ours.${type} => value;`),
      ].join('\n'),
    ]);
    const result = compile(Object.fromEntries(sources), ['pyinput', '@types'], '--module nodenext');
    expect(result).to.deep.equal(CLEAN);
  });

  it('accept some arguments that work but that the published types refuse', () => {
    const source = `import rs from 'pyinput/readline-sync';
      import create from 'pyinput/prompt-sync';
      const names = ['a', 'b'] as const;
      rs.question('', { limit: [names, /c/, (text) => text.length], trueValue: null, print: undefined });
      rs.keyInSelect([1, 2] as const);
      const history = { atStart: () => true, prev: () => '', reset() {}, push() {}, save() {} };
      const prompt = create({ history, autocomplete: () => names });
      prompt(prompt(), { autocomplete: () => names });
      prompt.history.save();`;
    expect(compile({ 'more.txt': source }, ['pyinput'], '--module nodenext')).to.deep.equal(CLEAN);
  });
});
