import {
  countLineFeeds,
  firstLineEnd,
  lastLineEnd,
  lineEndsOf,
  terminatorOf,
  translateLineEnds,
  untranslatedIndex,
} from '../../lib/text/line-ends.ts';
import { UTF16BE, UTF16LE } from '../../lib/text/utf16.ts';
import { UTF8 } from '../../lib/text/utf8.ts';
import { table } from '../support/table.mts';

const CODECS = { utf8: UTF8, le: UTF16LE, be: UTF16BE };

function firstAndLast(text, encoding, newline, from) {
  const codec = CODECS[encoding];
  const args = [codec.encoder.encodeValid(text), from, lineEndsOf(codec, newline)];
  return [firstLineEnd(...args), lastLineEnd(...args)];
}

table('the first and last line end in bytes', firstAndLast, [
  ['', 'utf8', '\n', 0, [0, 0]],
  ['abc', 'utf8', '\n', 0, [0, 0]],
  ['a\nb\n', 'utf8', '\n', 0, [2, 4]],
  ['\na\nb', 'utf8', '\n', 0, [1, 3]],
  ['a\nb\nc', 'utf8', '\n', 2, [4, 4]],
  ['a\nbc', 'utf8', '\n', 2, [0, 0]],
  ['a\rb\nc\rd', 'utf8', null, 0, [2, 6]],
  ['a\rb\nc\rd', 'utf8', '\r\n', 0, [4, 4]],
  ['a\nb\rc\n', 'utf8', '\r', 0, [4, 4]],
  ['a\nb', 'le', '\n', 0, [4, 4]],
  // These characters hold the bytes of a line feed, across the border between two of them.
  ['\u0a41\u4100', 'le', '\n', 0, [0, 0]],
  ['\u4100\u0a41\n\u4100\u0a41', 'be', '\n', 0, [6, 6]],
]);

table('terminatorOf', (newline) => 'a\rb\r\nc\nd'.split(terminatorOf(newline) ?? '\n'), [
  [null, ['a\rb\r', 'c', 'd']],
  ['\n', ['a\rb\r', 'c', 'd']],
  ['', ['a', 'b', 'c', 'd']],
  ['\r', ['a', 'b', '\nc\nd']],
  ['\r\n', ['a\rb', 'c\nd']],
]);

table('translateLineEnds', translateLineEnds, [
  ['a\nb', 'a\nb'],
  ['a\r\nb\rc', 'a\nb\nc'],
  ['\r\r\n\n\r', '\n\n\n\n'],
]);

table('untranslatedIndex', untranslatedIndex, [
  ['a\r\nb', 1, 1],
  ['a\r\nb', 2, 3],
  ['a\rb', 2, 2],
  ['\r\n\r\n\r\na', 2, 4],
]);

table('countLineFeeds', countLineFeeds, [
  ['a\rb', 0],
  ['\n\na\r\n', 3],
]);
