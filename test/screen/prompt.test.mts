import { markInvisible, withoutInvisible } from '../../lib/screen/prompt.ts';
import { table } from '../support/table.mts';

table('what takes room in a prompt', withoutInvisible, [
  ['\x1b[1;32m>\x1b(B\x1b[m ', '> '],
  ['\x1b]8;;file:///a\x1b\\a\x1b]8;;\x07> ', 'a> '],
  ['\x1b7\x1b[m\x0f> ', '> '],
  ['\x01anything\x02> ', '> '],
]);

table("Readline's markers", markInvisible, [
  ['\x1b[1m\x1b[32m>\x1b[m ', '\x01\x1b[1m\x1b[32m\x02>\x01\x1b[m\x02 '],
  ['\x01\x1b[1m\x02> ', '\x01\x1b[1m\x02> '],
]);
