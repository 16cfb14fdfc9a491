// Large blocks of short lines are indexed by the addon, which the small random cases never reach.
import { expect } from 'chai';
import fc from 'fast-check';
import { StringIO } from 'pyinput';
import { reading } from '../support/files.mts';

const ASCII = String.fromCharCode(...Array(128).keys()).replace(/[\r\n]/g, '');

/** Lines of every length up to 70, so that each character meets each place in a word and a group. */
const LINES = Array.from({ length: 9000 }, (_, at) => `${ASCII.substr(at % 127, at % 71)}\n`);

describe('a large file of short lines', () => {
  for (const [what, lines, save = (text) => text, options = {}] of [
    ['ASCII', LINES],
    ['nothing but line ends', Array(200_000).fill('\n')],
    ['ASCII with a few other characters', LINES.map((line, at) => (at % 4000 ? line : 'é😀\n'))],
    ['CRLF', LINES, (text) => text.replaceAll('\n', '\r\n')],
    ['CR', LINES, (text) => text.replaceAll('\n', '\r')],
    ['UTF-16', LINES, (text) => Buffer.from(text, 'utf16le'), { encoding: 'utf-16-le' }],
  ]) {
    it(`is cut at each line's end: ${what}`, () => {
      const read = reading(save(lines.join('')), options);
      expect(read).to.eql(lines);
    });
  }

  it('keeps its place through any mix of lines, characters and changes of settings', () => {
    const text = LINES.join('');
    const step = fc.oneof(
      fc.nat(900).map((count) => (file) => Array.from({ length: count }, () => file.readline())),
      fc.nat(300).map((size) => (file) => file.read(size)),
      fc.constant((file) => file.reconfigure({})),
    );
    fc.assert(
      fc.property(fc.array(step, { maxLength: 20, size: 'max' }), (steps) => {
        const follow = (file) => [...steps.map((each) => each(file)), file.read()];
        expect(reading(text, {}, follow)).to.eql(follow(new StringIO(text)));
      }),
      { numRuns: 50, seed: 1 },
    );
  });
});
