// PROPERTY_RUNS and PROPERTY_SEED make the run longer or different.
import { execFileSync, spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { expect } from 'chai';
import fc from 'fast-check';
import { input, open, sys } from 'pyinput';
import * as promises from 'pyinput/promises';
import { reading } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { ROOT, scratchFile } from '../support/program.mts';

const numRuns = Number(process.env.PROPERTY_RUNS ?? 300);
const seed = Number(process.env.PROPERTY_SEED ?? 1);

const TEXT = [
  '\n',
  '\n',
  '\r',
  '\r\n',
  'a',
  'word',
  '\0',
  'é',
  '名',
  '😀',
  '\ufeff',
  '\u0a0d',
  '\u0100',
];
const BROKEN = [
  [0xe2, 0x82],
  [0xf0, 0x9f],
  [0xed, 0xa0, 0x80],
  [0xc0, 0x80],
  [0xe0, 0x80, 0x80],
  [0xf0, 0x80, 0x80, 0x80],
  [0xf4, 0x90],
  [0, 0xd8],
];

function bytesFor(encoding) {
  const encoded = (text) => [...Buffer.from(text, encoding === 'utf-16-le' ? 'utf16le' : 'utf8')];
  const piece = fc.oneof(
    { weight: 12, arbitrary: fc.constantFrom(...TEXT).map(encoded) },
    fc.constantFrom(...BROKEN),
    fc.array(fc.nat(255), { maxLength: 2 }),
  );
  return fc.array(piece, { maxLength: 40, size: 'max' }).map((pieces) => pieces.flat());
}

function cut(bytes, sizes) {
  const rest = [...bytes];
  return [...sizes.map((size) => rest.splice(0, size)), rest].filter((chunk) => chunk.length > 0);
}

const step = fc.oneof(fc.constantFrom('input', 'promise', 'readline'), fc.nat(6));

const cases = (errors) =>
  fc
    .constantFrom(
      ...Array(3).fill('utf-8'),
      'ascii',
      'latin-1',
      'cp1252',
      // Half of a UTF-16 unit may be ASCII, which CPython cannot escape.
      ...(errors === 'surrogateescape' ? [] : ['utf-16-le']),
    )
    .chain((encoding) =>
      fc.record({
        encoding: fc.constant(encoding),
        errors: fc.constant(errors),
        newline: fc.constantFrom('\n', '\n', null, null, '', '\r', '\r\n'),
        readAhead: fc.boolean(),
        chunks: fc
          .tuple(bytesFor(encoding), fc.array(fc.integer({ min: 1, max: 12 }), { maxLength: 20 }))
          .map(([bytes, sizes]) => cut(bytes, sizes)),
        steps: fc.array(step, { maxLength: 25, size: 'max' }).map((steps) => [...steps, -1]),
      }),
    );

async function readAll({ steps, encoding, errors, newline, readAhead }, fifo) {
  const results = [];
  sys.stdin = open(fifo, 'r', { encoding, errors, newline, readAhead });
  try {
    for (const each of steps) {
      try {
        if (each === 'readline') results.push(sys.stdin.readline());
        else if (typeof each === 'number') results.push(sys.stdin.read(each));
        else results.push(each === 'input' ? input() : await promises.input());
      } catch ({ name, message }) {
        if (name !== 'EOFError') {
          return [
            ...results,
            { error: name, reason: /: (.*) \(line /.exec(message)?.[1] ?? message },
          ];
        }
        results.push({ error: name });
      }
      // Changing nothing makes the reader find its place in the bytes again.
      if (results.length % 3 === 0) sys.stdin.reconfigure({});
    }
    return results;
  } finally {
    sys.stdin.close();
    sys.stdin = sys.__stdin__;
  }
}

posix.describe('every first byte, followed by bytes at the edges of their ranges', () => {
  const EDGES = [0x7f, 0x80, 0x8f, 0x90, 0x9f, 0xa0, 0xbf, 0xc0];
  const sequences = [...Array(256).keys()].flatMap((first) =>
    EDGES.flatMap((second) => EDGES.flatMap((third) => [first, second, third, 0x80, 0x20])),
  );

  // One shows where each fault ends. The other shows a fault that was left for Node to replace.
  for (const errors of ['replace', 'surrogateescape']) {
    it(`is decoded as CPython decodes it under ${errors}`, () => {
      const bytes = Buffer.from(sequences);
      const source = `import json, sys
print(json.dumps(sys.stdin.buffer.read().decode('utf-8', '${errors}')))`;
      const expected = JSON.parse(execFileSync('python3', ['-c', source], { input: bytes }));
      const text = reading(bytes, { errors, newline: '' }, (file) => file.read());
      expect(text.split(' ')).to.eql(expected.split(' '));
    });
  }
});

posix.describe('random bytes, cut into random writes and read by a random mix of calls', () => {
  let python;
  let answers;
  before(() => {
    const script = `${ROOT}test/fixtures/reading_oracle.py`;
    python = spawn('python3', [script], { stdio: ['pipe', 'pipe', 'inherit'] });
    answers = createInterface({ input: python.stdout })[Symbol.asyncIterator]();
  });
  after(() => python.kill());

  for (const errors of ['strict', 'surrogateescape', 'replace', 'ignore', 'backslashreplace']) {
    it(`give what CPython gives under ${errors}`, () =>
      fc.assert(
        fc.asyncProperty(cases(errors), async (testCase) => {
          const fifo = scratchFile();
          python.stdin.write(`${JSON.stringify({ ...testCase, fifo })}\n`);
          const expected = JSON.parse((await answers.next()).value);
          expect(await readAll(testCase, fifo)).to.eql(expected);
        }),
        { numRuns, seed },
      )).timeout(60_000 + numRuns * 50);
  }
});
