import { expect } from 'chai';
import { parseKey } from '../../lib/text/keys.ts';

describe('parseKey', () => {
  for (const [text, sequences, rest] of [
    ['a😀\r', ['a', '😀', '\r'], ''],
    ['\x1b[1;5Dx\x1bOA', ['\x1b[1;5D', 'x', '\x1bOA'], ''],
    ['\x1bb\x1b\x1b[A', ['\x1bb', '\x1b\x1b[A'], ''],
    ['\x1b[1\x1b[B', ['\x1b[1', '\x1b[B'], ''],
    ['a\x1b', ['a'], '\x1b'],
    ['a\x1b[1;', ['a'], '\x1b[1;'],
  ]) {
    it(`cuts ${JSON.stringify(text)} into whole keys`, () => {
      const found = [];
      let at = 0;
      for (let key; (key = parseKey(text, at)); at += key.sequence.length) found.push(key.sequence);
      expect([found, text.slice(at)]).to.deep.equal([sequences, rest]);
    });
  }
});
