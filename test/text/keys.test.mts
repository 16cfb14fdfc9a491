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
    ['b\x1b[?62;4cc', ['b', '\x1b[?62;4c', 'c'], ''],
    ['\x1b[?2004;1$y\x1b[2$y', ['\x1b[?2004;1$y', '\x1b[2$', 'y'], ''],
    ['\x1b[<0;120;40M\x1b[M !!x', ['\x1b[<0;120;40M', '\x1b[M !!', 'x'], ''],
    ['\x1b[I\x1b[[Ax', ['\x1b[I', '\x1b[[A', 'x'], ''],
    ['\x1b]11;rgb:00/00/00\x1b\\x', ['\x1b]11;rgb:00/00/00\x1b\\', 'x'], ''],
    ['\x1b]l名前\x07\x1bP>|tmux\x1b\\', ['\x1b]l名前\x07', '\x1bP>|tmux\x1b\\'], ''],
    ['a\x1b_Gi=1;OK\x1b', ['a'], '\x1b_Gi=1;OK\x1b'],
    ['\x1b]11;ab\r', ['\x1b]11;', 'a', 'b', '\r'], ''],
    ['\x1bPa\x1b[A', ['\x1bP', 'a', '\x1b[A'], ''],
    ['\x1b[42\r\x1bO\r', ['\x1b[', '4', '2', '\r', '\x1bO', '\r'], ''],
  ]) {
    it(`cuts ${JSON.stringify(text)} into whole keys`, () => {
      const found = [];
      let at = 0;
      for (let key; (key = parseKey(text, at)); at += key.sequence.length) found.push(key.sequence);
      expect([found, text.slice(at)]).to.deep.equal([sequences, rest]);
    });
  }
});
