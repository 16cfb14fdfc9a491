// What a newcomer meets first: the types, the imports, and the messages for common slips.
import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { expect } from 'chai';
import * as blocking from 'pyinput';
import * as promises from 'pyinput/promises';
import { using } from './support/files.mts';
import { posix } from './support/platforms.mts';
import { run, scratchFile } from './support/program.mts';

const require = createRequire(import.meta.url);
const { float, floats, input, int, ints, open, print, StringIO } = blocking;

// Under Wine, the compiler that is installed is the one for Linux.
posix.describe('the type of choose', () => {
  it('is the union of literal items, and is unchanged for other items', () => {
    const flags = '--ignoreConfig --noEmit --strict --module nodenext --target es2022'.split(' ');
    const args = ['node_modules/typescript/bin/tsc', ...flags, 'test/first-program-types.mts'];
    const result = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect(result).to.include({ stdout: '', status: 0 });
  });
});

describe('pyinput/promises', () => {
  const errors = Object.keys(blocking).filter((name) => blocking[name].prototype instanceof Error);

  it('has the same errors, print and number functions as pyinput, by import and by require', () => {
    expect(errors).to.have.length(8);
    for (const name of [...errors, 'print', 'int', 'float', 'ints', 'floats']) {
      expect(promises[name], name).to.be.a('function').and.equal(blocking[name]);
      expect(require('pyinput/promises')[name], name).to.equal(blocking[name]);
    }
  });
});

describe('pyinput/readline', () => {
  for (const flags of [[], ['--no-addons']]) {
    it(`has a default export, which is what require gives [${flags}]`, () => {
      const source = `import readline, * as named from 'pyinput/readline';
        import { createRequire } from 'node:module';
        const required = createRequire(process.cwd() + '/')('pyinput/readline');
        console.log(readline === required, readline.complete === named.complete, 'default' in required);`;
      const args = [...flags, '--input-type=module', '-e', source];
      const result = spawnSync(process.execPath, args, { encoding: 'utf8' });
      expect(result).to.include({ stdout: 'true true false\n', stderr: '' });
    });
  }
});

describe('a number given to int', () => {
  it('gets an error that names Math.trunc', () => {
    expect(() => int(3.5)).to.throw(TypeError, /must be a string, not 3\.5; use Math\.trunc/);
    expect(() => int(null)).to.throw(TypeError, /must be a string, not null$/);
  });
});

describe('a promise given for a string', () => {
  const promise = Promise.resolve('1');

  for (const call of [
    () => int(promise),
    () => float(promise),
    () => ints(promise),
    () => floats(promise),
    () => open(promise),
    () => using(open(scratchFile(), 'w'), (file) => file.write(promise)),
    () => new StringIO(promise),
    () => new StringIO().writelines([promise]),
    () => print.with({ end: promise }),
    () => input('', { initial: promise }),
  ]) {
    it(`gets an error that mentions await: ${call}`, () => {
      expect(call).to.throw(TypeError, 'not a promise; is an "await" missing?');
    });
  }

  it('gets one warning that mentions await when it is a prompt', async () => {
    const { stderr, reports } = await run(
      ({ input, confirm, report }) =>
        report([input(Promise.resolve()), confirm(Promise.resolve())]),
      { input: 'a\ny\n' },
    );
    expect(reports).to.eql([['a', true]]);
    expect(stderr.match(/the prompt is a promise; is an "await" missing\?/g)).to.have.length(1);
  });
});

describe('the list of valid options', () => {
  async function listedBy(call) {
    try {
      await call();
    } catch (error) {
      return /^unknown option "typo"; expected (.*)/.exec(error.message)[1].split(', ');
    }
    expect.fail('the option was accepted');
  }

  for (const name of ['input', 'ask', 'confirm', 'choose', 'getpass', 'readKey']) {
    it(`of ${name} holds signal in the promise form alone`, async () => {
      const args = name === 'choose' ? ['?', ['a'], { typo: 1 }] : ['?', { typo: 1 }];
      const listed = await listedBy(() => blocking[name](...args));
      expect(listed).to.include('timeout').and.not.include('signal');
      expect(await listedBy(() => promises[name](...args))).to.have.members([...listed, 'signal']);
    });
  }

  it('lets a blocking call take signal: undefined', () => {
    const options = { stdin: new StringIO('a\n'), stdout: new StringIO(), signal: undefined };
    expect(input('', options)).to.equal('a');
  });
});
