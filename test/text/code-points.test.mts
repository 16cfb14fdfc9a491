import { backslashed, countCodePoints, skipCodePoints } from '../../lib/text/code-points.ts';
import { table } from '../support/table.mts';

table('countCodePoints', countCodePoints, [
  ['', 0],
  ['añ日', 3],
  ['a😀b😀', 4],
  ['\ud83d', 1],
  ['\ude00\ud83d', 2],
]);

table('skipCodePoints', skipCodePoints, [
  ['abc', 0, 0, 0],
  ['abc', 1, 2, 3],
  ['abc', 1, 3, undefined],
  ['😀😀a', 0, 2, 4],
  ['😀😀a', 2, 2, 5],
  ['😀😀', 0, 3, undefined],
  ['\ud83da', 0, 1, 1],
]);

table('backslashed', backslashed, [
  ['\x07', '\\x07'],
  ['ÿ', '\\xff'],
  ['Ā', '\\u0100'],
  ['\udcff', '\\udcff'],
  ['😀', '\\U0001f600'],
]);
