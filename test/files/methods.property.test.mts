// PROPERTY_RUNS and PROPERTY_SEED make the run longer or different.
import { execFileSync } from 'node:child_process';
import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import fc from 'fast-check';
import { open, StringIO } from 'pyinput';
import { using } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { ROOT, scratchFile } from '../support/program.mts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

function toJson(value) {
  return Buffer.isBuffer(value) || Array.isArray(value)
    ? Array.from(value, toJson)
    : (value ?? null);
}

function call(file, name, ...args) {
  const given = name === 'write' && Array.isArray(args[0]) ? [Buffer.from(args[0])] : args;
  // Each method is taken off its file, which must make no difference.
  const member = file[name];
  try {
    return toJson(typeof member === 'function' ? member(...given) : member);
  } catch (error) {
    return { error: error.name };
  }
}

function replay(file, calls, expected) {
  let mark = 0;
  return calls.map(([name, ...args], at) => {
    if (expected[at]?.skipped) return expected[at];
    if (name === 'buffer') return call(file.buffer, ...args);
    if (name === 'mark') mark = file.tell();
    else if (name === 'return') file.seek(mark);
    else return call(file, name, ...args);
    return null;
  });
}

function run({ initial, content, mode, options, calls }, path, expected) {
  if (initial !== undefined) {
    const file = new StringIO(initial, options);
    return [...replay(file, calls, expected), file.getvalue()];
  }
  // Emptying a file makes some file systems wait for the disk, so the cases create theirs.
  if (!mode.startsWith('x')) writeFileSync(path, Buffer.from(content));
  const results = using(open(path, mode, options), (file) => replay(file, calls, expected));
  const left = [...readFileSync(path)];
  rmSync(path);
  return [...results, left];
}

function agreesWithCPython(title, arbitrary) {
  posix.it(title, function () {
    this.timeout(60_000 + numRuns * 10);
    const cases = fc.sample(arbitrary, { numRuns, seed });
    const path = scratchFile();
    const oracle = [`${ROOT}test/fixtures/methods_oracle.py`, path];
    const options = { input: JSON.stringify(cases), maxBuffer: Infinity };
    const all = JSON.parse(execFileSync('python3', oracle, options));
    cases.forEach((each, at) =>
      expect(run(each, path, all[at]), JSON.stringify(each)).to.eql(all[at]),
    );
  });
}

const piece = fc.constantFrom(
  'a',
  'bc',
  '\n',
  '\n',
  '\r',
  '\r\n',
  '\0',
  'é',
  '😀',
  'word '.repeat(9),
);
const textOf = (maxLength) =>
  fc.array(piece, { maxLength, size: 'max' }).map((all) => all.join(''));
const [text, longText] = [textOf(5), textOf(40)];
const bytes = fc.array(fc.constantFrom(0, 10, 10, 13, 97, 98, 0xc3, 0xff), {
  maxLength: 30,
  size: 'max',
});
const size = fc.oneof(fc.integer({ min: -1, max: 12 }), fc.nat(4), fc.constantFrom(null, 70));
const newline = fc.constantFrom(null, '', '\n', '\r', '\r\n');

const bare = (...names) => fc.constantFrom(...names.map((name) => [name]));
const taking = (names, ...args) => fc.tuple(fc.constantFrom(...names.split(' ')), ...args);
const onBuffer = (each) => each.map((made) => ['buffer', ...made]);
const callsOf = (...kinds) => fc.array(fc.oneof(...kinds), { maxLength: 16, size: 'max' });

const asking = bare('tell', 'tell', 'tell', 'readable', 'writable', 'seekable', 'isatty');
const reading = fc.oneof(bare('readline'), taking('read readline readline readlines', size));
const seekingBytes = taking('seek', fc.integer({ min: -6, max: 20 }), fc.nat(2));
const seekingText = fc.oneof(
  bare('mark', 'return'),
  taking('seek', fc.constantFrom(0, 0, 0, -1), fc.nat(2)),
);
const writingText = fc.oneof(
  taking('write', text),
  taking('writelines', fc.array(text, { maxLength: 3 })),
);

function encoded(content, encoding) {
  const marked = ['utf-8-sig', 'utf-16'].includes(encoding) ? `\ufeff${content}` : content;
  return [...Buffer.from(marked, encoding.startsWith('utf-16') ? 'utf16le' : 'utf8')];
}

const readingText = (encodings, calls) =>
  fc
    .tuple(longText, fc.constantFrom(...encodings), newline, calls)
    .map(([content, encoding, end, made]) => ({
      content: encoded(content, encoding),
      mode: 'r',
      options: { encoding, newline: end, errors: 'surrogateescape' },
      calls: made,
    }));

describe('random calls give what CPython gives', () => {
  agreesWithCPython(
    'on a text file that is read',
    readingText(
      ['utf-8', 'utf-8-sig', 'utf-16', 'latin-1'],
      callsOf(reading, reading, seekingText, bare('mode', 'truncate')),
    ),
  );

  agreesWithCPython(
    'when text and bytes take turns',
    readingText(['utf-8', 'latin-1'], callsOf(reading, onBuffer(reading), seekingText, asking)),
  );

  agreesWithCPython(
    'for the line ends that a whole file has had',
    readingText(
      ['utf-8', 'utf-16'],
      callsOf(reading).map((calls) => [...calls, ['read'], ['newlines']]),
    ),
  );

  agreesWithCPython(
    'on a binary file that is read',
    fc.record({
      content: bytes,
      mode: fc.constantFrom('rb', 'br'),
      options: fc.constant({}),
      calls: callsOf(reading, reading, seekingBytes, asking, bare('mode'), taking('write', bytes)),
    }),
  );

  agreesWithCPython(
    'on a binary file that is written',
    fc.record({
      mode: fc.constant('xb'),
      options: fc.constant({}),
      calls: callsOf(
        taking('write', bytes),
        taking('truncate', size),
        seekingBytes,
        asking,
        bare('read'),
      ),
    }),
  );

  agreesWithCPython(
    'on a text file that is written or added to',
    fc.record({
      content: bytes,
      mode: fc.constantFrom('x', 'xt', 'a'),
      options: fc.record({
        newline,
        encoding: fc.constantFrom('utf-8', 'utf-16-le'),
        errors: fc.constant(null),
      }),
      calls: callsOf(
        writingText,
        onBuffer(taking('write', bytes)),
        asking,
        bare('mode', 'newlines', 'readline'),
      ),
    }),
  );

  agreesWithCPython(
    'on a text file that is written over',
    fc.record({
      mode: fc.constant('x'),
      options: fc.record({ newline, encoding: fc.constantFrom('utf-8', 'utf-8-sig', 'utf-16') }),
      // CPython writes a byte-order mark even for empty text.
      calls: callsOf(
        taking('write', text.filter(Boolean)),
        seekingText,
        asking,
        taking('truncate', size),
      ),
    }),
  );

  agreesWithCPython(
    'on a StringIO, under each newline',
    fc.record({
      initial: textOf(12),
      options: fc.record({ newline }, { requiredKeys: [] }),
      calls: callsOf(
        reading,
        writingText,
        seekingText,
        asking,
        taking('seek', fc.nat(30)),
        taking('truncate', size),
        bare('newlines'),
      ),
    }),
  );
});
