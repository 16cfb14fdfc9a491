import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { float, floats, int, ints, ValueError } from 'pyinput';
import { posix } from '../support/platforms.mts';

const numRuns = 10 * Number(process.env.PROPERTY_RUNS ?? 300);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const ORACLE = `
import json, struct, sys

class TooLarge(Exception): pass

def bits(number):
    if isinstance(number, int) and abs(number) >= 2 ** 53: raise TooLarge
    return 'nan' if number != number else struct.pack('>d', number).hex()

CALLS = {
    'int': lambda *args: [int(*args)],
    'float': lambda text: [float(text)],
    'ints': lambda text: map(int, text.split()),
    'floats': lambda text: map(float, text.split()),
}

def outcome(args):
    try: return [bits(number) for number in CALLS[sys.argv[1]](*args)]
    except ValueError as error: return f'ValueError: {error}'
    except TooLarge: return 'too large'

json.dump([outcome(args) for args in json.loads(sys.stdin.buffer.read())], sys.stdout)
`;

function bits(number) {
  const bytes = Buffer.alloc(8);
  bytes.writeDoubleBE(number);
  return Number.isNaN(number) ? 'nan' : bytes.toString('hex');
}

function outcome(call, args) {
  try {
    return [call(...args)].flat().map(bits);
  } catch ({ name, message }) {
    return message.endsWith('use BigInt') ? 'too large' : `${name}: ${message}`;
  }
}

function expectAsCPython(call, cases) {
  const options = { input: JSON.stringify(cases), maxBuffer: Infinity };
  const expected = JSON.parse(execFileSync('python3', ['-c', ORACLE, call.name], options));
  cases.forEach((args, at) =>
    expect(outcome(call, args), JSON.stringify(args)).to.eql(expected[at]),
  );
  // Random text that was all refused would prove little.
  expect(expected.filter(Array.isArray).length).to.be.above(cases.length / 20);
}

const sample = (...parts) => fc.sample(fc.tuple(...parts), { numRuns, seed });
const joined = (piece, maxLength) => fc.array(piece, { maxLength }).map((all) => all.join(''));

const space = fc.constantFrom(...' \t\n\r\v\f\x1c\x1f\x85\xa0\u2003\u2028\u3000');
const digits = fc.stringMatching(/^[0-9]{1,18}$/);
const oddity = fc.constantFrom(
  ...'0017_-+..eExXoObBfz٣５𝟡²,\'"\\\0\x7f\xad\ufeff\u200b\u212a😀\udc80',
  ...'0x 0b 0o inf INFINITY nan e- e30'.split(' '),
);
const word = joined(fc.oneof(digits, fc.nat(99), oddity, oddity), 4);
const padded = fc.tuple(joined(space, 1), word, joined(space, 1)).map((all) => all.join(''));
const row = (each) =>
  joined(
    fc.tuple(each, joined(space, 3)).map((all) => all.join('')),
    6,
  );

posix.describe('numbers, against CPython', () => {
  it('int() reads random text alike', () => expectAsCPython(int, sample(padded)));

  it('int() reads it alike in any base', () =>
    expectAsCPython(int, sample(padded, fc.constantFrom(0, 0, 0, 2, 8, 16, 16, 36, 1, 37, -2))));

  it('float() reads random text alike', () => expectAsCPython(float, sample(padded)));

  it('ints() and floats() split and read random rows alike', () => {
    const cases = sample(row(fc.oneof(word, fc.integer(), fc.integer())));
    for (const call of [ints, floats]) expectAsCPython(call, cases);
  });

  it('floats() rounds decimals of every length to the same bits', () => {
    const decimal = fc.stringMatching(/^-?[0-9]{0,12}\.[0-9]{1,12} $/);
    expectAsCPython(
      floats,
      sample(
        joined(
          fc.oneof(
            decimal,
            decimal,
            fc.double().map((x) => `${x} `),
          ),
          9,
        ),
      ),
    );
  });

  it('the edges are read alike', () => {
    const texts = ['', '-', '-0', '.', '-.5', '5.', '1.2.3', '1-2', '--1', '1_0.0_1e1_0', '1_.0'];
    texts.push('9007199254740991', '-9007199254740992', '0'.repeat(400), '1e400', '-1e-400');
    texts.push('x'.repeat(500), '😀'.repeat(500), '0_0', '010', '0x_f', '0x__f', '0x', '- 1');
    const cases = texts.map((text) => [text]);
    for (const call of [int, float, ints, floats]) expectAsCPython(call, cases);
    expectAsCPython(
      int,
      texts.map((text) => [text, 0]),
    );
  });

  it('every digit and every space that CPython knows is one here', () => {
    const source = `import json
print(json.dumps([[f'{c}1{c}'] for c in map(chr, range(0x110000)) if c.isdecimal() or c.isspace()]))`;
    const cases = JSON.parse(execFileSync('python3', ['-c', source]));
    // Node may know an older Unicode than Python does.
    const known = cases.filter(([text]) => !/\p{Unassigned}/u.test(text));
    for (const call of [int, ints]) expectAsCPython(call, known);
  });
});

describe('numbers, where JavaScript differs', () => {
  it('can be handed to map', () => {
    expect(['10', '10', '10'].map(int)).to.eql([10, 10, 10]);
    expect(['1.5', '2'].map(float)).to.eql([1.5, 2]);
    expect(['1 2', '3'].map(ints)).to.eql([[1, 2], [3]]);
  });

  it('come whole from a long text, whether its later words are longer or shorter', () => {
    const rising = Array.from({ length: 50_000 }, (_, at) => at ** 3);
    for (const all of [rising, [...rising].reverse()]) {
      expect(ints(all.join('\n')).join()).to.equal(all.join());
    }
  });

  it('refuse an integer that would be rounded, and name BigInt', () => {
    for (const call of [int, ints]) {
      expect(() => call('9007199254740993')).to.throw(ValueError, /9007199254740993.*BigInt/);
    }
  });

  it('refuse what is not text, and an argument that they would ignore', () => {
    for (const call of [int, float, ints, floats]) {
      expect(() => call(3.7)).to.throw(TypeError, `${call.name}() argument must be a string`);
    }
    for (const call of [float, ints, floats]) {
      expect(() => call('10', 16)).to.throw(TypeError, 'takes one argument');
    }
    expect(() => int('10', '2')).to.throw(TypeError, 'base must be an integer');
  });

  for (const [call, reason] of [
    [() => int('3.7'), 'Please enter a whole number.'],
    [() => int('g', 16), 'Please enter a whole number in base 16.'],
    [() => ints('1'.repeat(20)), 'That number has too many digits.'],
    [() => floats('1 2,5'), 'Please enter a number, such as 3 or 2.5.'],
  ]) {
    it(`carry the reason "${reason}"`, () => {
      expect(call).to.throw(ValueError).with.property(Symbol.for('pyinput.reason'), reason);
    });
  }
});
