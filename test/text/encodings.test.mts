import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import iconv from 'iconv-lite';
import { open, UnicodeEncodeError } from 'pyinput';
import { findEncoding } from '../../lib/text/encodings.ts';
import { reading, using } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { ROOT, run, scratchFile } from '../support/program.mts';

const range = (first, last) => Array.from({ length: last - first + 1 }, (_, at) => first + at);

/** How many of CPython's characters iconv-lite reads otherwise. They are signs and rare letters. */
const RARE = {
  big5: 260,
  cp950: 249,
  euc_jp: 6,
  gb2312: 2,
  gb18030: 1,
  'mac-cyrillic': 3,
  'mac-roman': 2,
  shift_jis: 6,
  'tis-620': 32,
};

function python(args) {
  const command = [`${ROOT}test/fixtures/encodings_oracle.py`, ...args];
  return JSON.parse(execFileSync('python3', command, { maxBuffer: Infinity }));
}

const read = (bytes, encoding, errors) =>
  reading(bytes, { encoding, errors, newline: '' }, (file) => file.read());

function written(text, encoding, errors) {
  const path = scratchFile();
  using(open(path, 'w', { encoding, errors }), (file) => file.write(text));
  return readFileSync(path);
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
  before(() => void (groups = python([])));

  it('mean one encoding here if they do there, or are all refused', () => {
    // CPython 3.15 moved some Korean names from euc_kr to cp949, and pyinput follows the newest.
    const newest = (name, encoding) => (/^(ks|korean)/i.test(name) ? 'cp949' : encoding);
    const strays = Object.entries(groups).flatMap(([encoding, names]) =>
      names.filter((name) => encodingOrRefusal(name) !== encodingOrRefusal(newest(name, encoding))),
    );
    expect(strays).to.eql([]);
    expect(Object.values(groups).flat()).to.include.members(['cp819', 'ansi_x3.4-1968']);
  });

  it("read CPython's characters but for a few rare ones, and write all that they read", () => {
    const names = Object.keys(groups).filter(
      (name) => !/utf/.test(name) && encodingOrRefusal(name),
    );
    expect(names).to.include.members(['cp437', 'cp949', 'cp1251', 'gbk', 'iso8859-16', 'koi8-u']);
    const differences = {};
    for (const [name, [text, hex]] of Object.entries(python(names))) {
      const ours = read(Buffer.from(hex, 'hex'), name, 'ignore');
      const [found, wanted] = [ours.split('\n'), text.split('\n')];
      const count = wanted.filter((character, at) => found[at] !== character).length;
      if (count > 0) differences[name] = count;
      expect(read(written(ours, name), name) === ours, name).to.equal(true);
    }
    expect(differences).to.eql(RARE);
  });
});

describe('a legacy encoding', () => {
  for (const name of ['cp932', 'euc-jp', 'cp949', 'gb18030', 'cp950']) {
    it(`has a fault wherever iconv-lite finds one, in every pair of bytes: ${name}`, () => {
      const pairs = range(0x80, 0xff).flatMap((first) =>
        range(0x20, 0xff).flatMap((second) => [first, second, 0x0a]),
      );
      const bytes = Buffer.from(pairs);
      expect(read(bytes, name, 'replace') === iconv.decode(bytes, name)).to.equal(true);
    });
  }

  it('has no character for four bytes that gb18030 leaves unused', () => {
    const bytes = Buffer.from('9439fc36' + '8431a437' + '85308130' + '0a', 'hex');
    expect(read(bytes, 'gb18030', 'backslashreplace')).to.equal('😀\ufffd\\x850\\x810\n');
  });

  for (const [name, letter, hex] of [
    ['cp1251', 'я', 'ff'],
    ['shift_jis', '表', '955c'],
    ['big5', '功', 'a55c'],
  ]) {
    it(`writes what it lacks as the error mode says: ${name}`, () => {
      const expectRest = (text, errors, rest) =>
        expect(written(letter + text, name, errors)).to.eql(
          Buffer.concat([Buffer.from(hex, 'hex'), Buffer.from(rest, 'latin1')]),
        );
      expectRest('?é😀\ufffd', 'replace', '????');
      expectRest('?é😀', 'ignore', '?');
      expectRest('é😀', 'backslashreplace', '\\xe9\\U0001f600');
      expectRest('\udc98', 'surrogateescape', '\x98');
      expect(() => written(`${letter}é`, name)).to.throw(
        UnicodeEncodeError,
        "'\\xe9' in position 1",
      );
    });
  }

  it('is what loads iconv-lite', async () => {
    const { reports } = await run(({ report, require, sys }) => {
      for (const encoding of ['utf-8', 'utf-16', 'ascii', 'latin-1', 'cp1251']) {
        sys.stdin.reconfigure({ encoding });
        if (Object.keys(require.cache).some((path) => /iconv-lite/.test(path))) report(encoding);
      }
    });
    expect(reports).to.eql(['cp1251']);
  });
});

describe('an encoding that pyinput lacks, or a name that Python does', () => {
  for (const name of ['iso-2022-jp', 'big5-hkscs', 'utf-32', 'x-sjis', '', 'cs', 'constructor']) {
    it(`is refused, with advice: '${name}'`, () => {
      expect(() => findEncoding(name)).to.throw(/^unknown encoding: .*open the file with 'rb'/);
    });
  }
});
