import { execFileSync } from 'node:child_process';
import { expect } from 'chai';
import { findEncoding } from '../../lib/text/encodings.ts';
import { reading } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { ROOT } from '../support/program.mts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** One line for each way to pick a byte from each list. */
function linesOf(...lists) {
  const lines = lists.reduce(
    (starts, list) =>
      starts.flatMap((start) => list.map((byte) => start + String.fromCharCode(byte))),
    [''],
  );
  return Buffer.from(`${lines.join('\n')}\n${' '.repeat(8)}`, 'latin1');
}

const DIGITS = range(0x30, 0x39);
const EVERY_BYTE = linesOf(range(0, 0xff));
const LETTERS = [0xa1, 0xa3, 0xa8, 0xb0, 0xbe, 0xbf, 0xd3, 0xd4];
const LONGER_CHARACTERS = {
  euc_jp: () => linesOf([0x8f], range(0xa0, 0xff), range(0xa0, 0xff)),
  euc_kr: () =>
    Buffer.concat([
      linesOf([0xa4], [0xd4], [0xa4], range(0xa1, 0xd4), [0xa4], LETTERS, [0xa4], LETTERS),
      linesOf([0xa4], [0xd4], [0xa4], [0xa8], [0xa4], range(0xbe, 0xd4), [0xa4], range(0xa1, 0xd4)),
    ]),
  gb18030: () =>
    linesOf([...range(0x80, 0x85), 0x90, 0xe3, 0xff], DIGITS, range(0x80, 0xff), DIGITS),
};

const MULTI_BYTE = 'big5 cp932 cp949 cp950 euc_jp euc_kr gb18030 gb2312 gbk shift_jis'.split(' ');

function python(args, input) {
  const command = [`${ROOT}test/fixtures/encodings_oracle.py`, ...args];
  return JSON.parse(execFileSync('python3', command, { input, maxBuffer: Infinity }));
}

/** The first few lines that pyinput reads otherwise than CPython, with both results. */
function differences(encoding, bytes, expected) {
  const options = { encoding, errors: 'backslashreplace', newline: '' };
  const ours = reading(bytes, options, (file) => file.read());
  if (ours === expected) return [];
  const [found, wanted] = [ours, expected].map((text) => text.split('\n'));
  return range(0, Math.max(found.length, wanted.length))
    .filter((at) => found[at] !== wanted[at])
    .slice(0, 5)
    .map((at) => ({ encoding, line: at, pyinput: found[at], cpython: wanted[at] }));
}

function encodingOrRefusal(name) {
  try {
    return findEncoding(name);
  } catch (error) {
    expect(error.name).to.equal('ValueError');
    return undefined;
  }
}

posix.describe('the names that CPython has for encodings', () => {
  let groups;
  let accepted;
  before(() => {
    groups = python([]);
    accepted = Object.keys(groups).filter(encodingOrRefusal);
  });

  it('mean one encoding here if they do there, or are all refused', () => {
    // CPython 3.15 moved some Korean names from euc_kr to cp949, and pyinput follows the newest.
    const newest = (name, encoding) => (/^(ks|korean)/i.test(name) ? 'cp949' : encoding);
    const strays = Object.entries(groups).flatMap(([encoding, names]) =>
      names.filter((name) => encodingOrRefusal(name) !== encodingOrRefusal(newest(name, encoding))),
    );
    expect(strays).to.eql([]);
    expect(Object.values(groups).flat()).to.include.members(['cp819', 'ansi_x3.4-1968']);
    expect(accepted).to.include.members([...MULTI_BYTE, 'iso8859-9', 'cp1251', 'koi8-u']);
  });

  it('decode every byte as they do there', () => {
    const expected = python(accepted, EVERY_BYTE);
    expect(accepted.flatMap((name, at) => differences(name, EVERY_BYTE, expected[at]))).to.eql([]);
  });

  for (const name of MULTI_BYTE) {
    it(`decode every pair of bytes, and longer characters, as they do there: ${name}`, () => {
      const pairs = linesOf(range(0x80, 0xff), range(0x20, 0xff));
      const bytes = Buffer.concat([pairs, LONGER_CHARACTERS[name]?.() ?? Buffer.of()]);
      expect(differences(name, bytes, python([name], bytes)[0])).to.eql([]);
    });
  }
});

describe('an encoding that cannot be read as Python reads it', () => {
  for (const name of ['iso-2022-jp', 'big5-hkscs', 'utf-32', 'cp437', '', 'cs', 'constructor']) {
    it(`is refused, with advice: '${name}'`, () => {
      expect(() => findEncoding(name)).to.throw(/^unknown encoding: .*open the file with 'rb'/);
    });
  }
});
