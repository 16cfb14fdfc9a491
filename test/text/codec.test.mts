import { decodeUntilFault, encode, locate } from '../../lib/text/codec.ts';
import { findEncoding } from '../../lib/text/encodings.ts';
import { bytesOf, table } from '../support/table.mts';

const codecOf = (name) => findEncoding(name).codec;

function decode(bytes, encoding, errors) {
  const { text, fault } = decodeUntilFault(bytesOf(bytes), codecOf(encoding), errors);
  return fault ? [text, fault.start, fault.end, fault.reason] : text;
}

function encodeOrExplain(text, encoding, errors) {
  try {
    return encode(text, codecOf(encoding), errors).toString('latin1');
  } catch (error) {
    return error.message;
  }
}

table('decoding', decode, [
  ['a\xc3\xa9\xf0\x9f\x98\x80', 'utf-8', 'strict', 'aé😀'],
  ['a\xffb', 'utf-8', 'strict', ['a', 1, 2, 'invalid start byte']],
  ['a\xe2\x82b', 'utf-8', 'strict', ['a', 1, 3, 'invalid continuation byte']],
  ['a\xe2\x82', 'utf-8', 'strict', ['a', 1, 3, 'unexpected end of data']],
  ['\xed\xa0\x80', 'utf-8', 'strict', ['', 0, 1, 'invalid continuation byte']],
  ['a\xe2\x82b', 'utf-8', 'replace', 'a\ufffdb'],
  ['a\xe2\x82b', 'utf-8', 'ignore', 'ab'],
  ['a\xe2\x82b', 'utf-8', 'surrogateescape', 'a\udce2\udc82b'],
  ['a\xe2\x82b', 'utf-8', 'backslashreplace', 'a\\xe2\\x82b'],
  ['\xf0\x9f\x92\x80\xff', 'utf-8', 'ignore', '💀'],
  ['\0a\xd8\x3d\xde\0', 'utf-16-be', 'strict', 'a😀'],
  ['a\0\0\xdc', 'utf-16-le', 'strict', ['a', 2, 4, 'illegal encoding']],
  ['\0\xd8a\0', 'utf-16-le', 'replace', '\ufffda'],
  ['a\0b', 'utf-16-le', 'surrogateescape', ['a', 2, 3, 'truncated data']],
  ['\x80\xff', 'latin-1', 'strict', '\x80ÿ'],
  ['\x80\x81', 'cp1252', 'strict', ['€', 1, 2, 'character maps to <undefined>']],
  ['a\x80', 'ascii', 'surrogateescape', 'a\udc80'],
  ['\x93\xfa\x96\x7b', 'cp932', 'strict', '日本'],
]);

table('encoding', encodeOrExplain, [
  ['é\udcff', 'utf-8', 'surrogateescape', '\xc3\xa9\xff'],
  ['a😀', 'utf-16-be', 'strict', '\0a\xd8\x3d\xde\0'],
  ['€é', 'cp1252', 'strict', '\x80\xe9'],
  ['aé😀', 'ascii', 'replace', 'a??'],
  ['aé😀', 'ascii', 'ignore', 'a'],
  ['aé😀', 'ascii', 'backslashreplace', 'a\\xe9\\U0001f600'],
  [
    '😀\udcff',
    'utf-8',
    'strict',
    "'utf-8' codec can't encode character '\\udcff' in position 1: surrogates not allowed",
  ],
]);

table(
  'the bytes behind the start of a text',
  (bytes, length, encoding, errors) => locate(bytesOf(bytes), length, codecOf(encoding), errors),
  [
    ['a\xc3\xa9b', 2, 'utf-8', 'strict', { size: 3 }],
    ['a\0b\0', 1, 'utf-16-le', 'strict', { size: 2 }],
    ['\x93\xfa\x96\x7b', 1, 'cp932', 'strict', { size: 2 }],
    ['\xffab', 1, 'utf-8', 'ignore', { size: 2 }],
    [
      'a\xffb',
      3,
      'utf-8',
      'backslashreplace',
      { size: 1, partlyRead: { bytes: Buffer.of(0xff), length: 2 } },
    ],
    ['\xe2\x82b', 4, 'utf-8', 'backslashreplace', { size: 1 }],
  ],
);

table(
  'the length without an unfinished character',
  (bytes, encoding) => codecOf(encoding).wholeLength(bytesOf(bytes)),
  [
    ['a\xc3\xa9', 'utf-8', 3],
    ['a\xf0\x9f\x98', 'utf-8', 1],
    ['a\xff', 'utf-8', 2],
    ['a\0b', 'utf-16-le', 2],
    ['a\0\x3d\xd8\0', 'utf-16-le', 2],
    ['a\n\x93', 'cp932', 2],
    ['a\x93\xfa\x93', 'cp932', 3],
  ],
);

table('the codec for a name', (name) => codecOf(name).name, [
  ['UTF_8', 'utf-8'],
  ['utf-8-sig', 'utf-8'],
  ['UTF-16BE', 'utf-16-be'],
  ['iso-8859-1', 'latin-1'],
  ['US-ASCII', 'ascii'],
  ['EUC-JP', 'euc_jp'],
  ['windows-31j', 'cp932'],
]);
