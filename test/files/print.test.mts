import { expect } from 'chai';
import { print, StringIO, sys } from 'pyinput';
import { run } from '../support/program.mts';

function printed(action) {
  const file = (sys.stdout = new StringIO());
  try {
    action();
  } finally {
    sys.stdout = process.stdout;
  }
  return file.getvalue();
}

describe('print', () => {
  it('joins values with spaces, and puts primitives through String()', () => {
    const text = printed(() => print('%d', 1n, -0, null, undefined, Symbol('s')) ?? print());
    expect(text).to.equal('%d 1 0 null undefined Symbol(s)\n\n');
  });

  it('shows objects as console.log does, but never cut short', () => {
    expect(printed(() => print({ a: ['b'] }, new Set([1])))).to.equal(
      "{ a: [ 'b' ] } Set(1) { 1 }\n",
    );
    const text = printed(() => print([[[[[Array(200).fill(0), 'x'.repeat(20_000)]]]]]));
    expect([text.match(/0/g).length, text.match(/x/g).length]).to.eql([200, 20_000]);
  });

  it('takes settings that add up, and leaves the original alone', () => {
    const calls = [];
    const file = { write: (text) => calls.push(text), flush: () => calls.push('flush') };
    const dashed = print.with({ sep: '-', end: '' });
    dashed.with({ file, flush: true, sep: undefined, end: null })(1, 2);
    expect(calls).to.eql(['1-2\n', 'flush']);
    expect(printed(() => dashed(1, 2) ?? print(3, 4))).to.equal('1-23 4\n');
    expect(() => print.with({ sep: 1 })).to.throw(
      TypeError,
      'option "sep" must be a string or null',
    );
  });

  it('prints nothing without a stdout, and names one that cannot be written to', () => {
    expect(printed(() => print(((sys.stdout = null), 'lost')))).to.equal('');
    expect(() => printed(() => print((sys.stdout = {})))).to.throw(TypeError, 'sys.stdout must be');
  });
});

describe("print, given Python's keyword arguments as an object", () => {
  for (const options of ["{ end: '' }", '{ file: sys.stderr }', "{ sep: '-', flush: true }"]) {
    it(`prints ${options}, and warns once of print.with`, async () => {
      const { stdout, stderr } = await run(
        `({ print, sys }) => ['a', 'b'].forEach((text) => print(text, ${options}))`,
      );
      expect(stdout).to.match(/^a \{[^]*\}\nb \{[^]*\}\n$/);
      expect(stderr.match(/print\(\) takes no options.*print\.with/g)).to.have.length(1);
    });
  }

  it('does not warn of an object that could be data, and runs none of its getters', async () => {
    const { stderr, exitCode } = await run(({ print: show }) => {
      show({ end: '' });
      show({ end: '' }, 'a');
      const data = [{}, [], null, { end: 5 }, { end: null }, { start: 'a', end: 'z' }];
      for (const value of [...data, { file: 'a.txt' }, Object.assign(new Map(), { end: '' })]) {
        show('a', value);
      }
      show('a', Object.defineProperty({}, 'end', { enumerable: true, get: () => process.exit(3) }));
    });
    expect([stderr, exitCode]).to.eql(['', 0]);
  });
});

describe('sys', () => {
  it("takes Node's streams to mean the originals", () => {
    sys.stdout = process.stderr;
    const assigned = sys.stdout;
    sys.stdout = process.stdout;
    expect(assigned).to.equal(sys.__stderr__);
    expect(sys.stdout).to.equal(sys.__stdout__);
  });

  it('has the defaults of Python', () => {
    const facts = [sys.stdin, sys.stdout, sys.stderr].map((file) => [
      file.fileno(),
      file.encoding,
      file.errors,
    ]);
    expect(facts).to.eql([
      [0, 'utf-8', 'surrogateescape'],
      [1, 'utf-8', 'surrogateescape'],
      [2, 'utf-8', 'backslashreplace'],
    ]);
  });
});
