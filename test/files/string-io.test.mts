import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import fc from 'fast-check';
import { OSError, StringIO, ValueError } from 'pyinput';
import { posix } from '../support/platforms.mts';

const ORACLE = `
import io, json, sys
def call(file, method, *args):
    try:
        return getattr(file, method)(*args)
    except (ValueError, OSError) as error:
        return type(error).__name__
results = []
for initial, calls in json.loads(sys.stdin.buffer.read()):
    file = io.StringIO(initial)
    results.append([call(file, *each) for each in calls] + [file.getvalue()])
print(json.dumps(results))
`;

const text = fc.string({ unit: fc.constantFrom('a', '\n', '\r', 'é', '😀'), maxLength: 8 });
const size = fc.integer({ min: -1, max: 12 });
const call = fc.oneof(
  fc.constantFrom(['readline'], ['readlines'], ['read'], ['tell'], ['truncate'], ['isatty']),
  fc.tuple(fc.constantFrom('read', 'seek', 'truncate'), size),
  fc.tuple(fc.constant('seek'), fc.nat(1), fc.nat(2)),
  fc.tuple(fc.constant('write'), text),
);

function replay([initial, calls]) {
  const file = new StringIO(initial);
  const results = calls.map(([method, ...args]) => {
    try {
      return file[method](...args);
    } catch (error) {
      return error.name;
    }
  });
  return [...results, file.getvalue()];
}

describe('StringIO', () => {
  it('keeps its text after it is closed, and has no descriptor', () => {
    const file = new StringIO('kept');
    expect(() => file.fileno()).to.throw(OSError);
    expect(() => file.reconfigure({ encodng: 'auto' })).to.throw(TypeError, 'encodng');
    file.close();
    expect(() => file.read()).to.throw(ValueError, 'closed file');
    expect(file.getvalue()).to.equal('kept');
  });

  posix.it("does what CPython's does, call for call", () => {
    const cases = fc.sample(fc.tuple(text, fc.array(call, { maxLength: 10 })), {
      numRuns: 3000,
      seed: 1,
    });
    const expected = JSON.parse(
      execFileSync('python3', ['-c', ORACLE], { input: JSON.stringify(cases) }),
    );
    cases.forEach((each, at) => expect(replay(each), JSON.stringify(each)).to.eql(expected[at]));
  });
});
