// Finds the codec and the byte-order marks that go with an encoding's name.
import { ValueError } from '../errors';
import type { Codec } from './codec';
import { type EncodingName, standardName } from './encoding-names';
import { multiByteCodec } from './multi-byte';
import { asciiCodec, codePageCodec, latin1Codec } from './single-byte';
import { UTF16BE, UTF16LE } from './utf16';
import { UTF8 } from './utf8';

export interface Mark {
  bytes: Buffer;
  codec: Codec;
}

export interface Encoding {
  /** The codec for writing, and for reading unless a mark picks another. */
  codec: Codec;
  /** Marks that are dropped from the start of the input. */
  marks?: readonly Mark[];
  /** Whether a mark is written before the first text. */
  writesMark?: boolean;
}

const UTF8_MARK: Mark = { bytes: Buffer.of(0xef, 0xbb, 0xbf), codec: UTF8 };
const UTF16LE_MARK: Mark = { bytes: Buffer.of(0xff, 0xfe), codec: UTF16LE };
const UTF16BE_MARK: Mark = { bytes: Buffer.of(0xfe, 0xff), codec: UTF16BE };
export const ALL_MARKS = [UTF8_MARK, UTF16LE_MARK, UTF16BE_MARK];

/** Each encoding is built once, at its first use. */
const encodings = new Map<EncodingName, Encoding>([
  ['auto', { codec: UTF8, marks: ALL_MARKS }],
  ['utf_8', { codec: UTF8 }],
  ['utf_8_sig', { codec: UTF8, marks: [UTF8_MARK], writesMark: true }],
  ['utf_16', { codec: UTF16LE, marks: [UTF16LE_MARK, UTF16BE_MARK], writesMark: true }],
  ['utf_16_le', { codec: UTF16LE }],
  ['utf_16_be', { codec: UTF16BE }],
]);

/** What each spelling has turned out to mean. Every program asks for the default as it starts. */
const standardNames = new Map<string, EncodingName>([['utf-8', 'utf_8']]);

/** iconv-lite's name for each encoding that has characters of several bytes. */
const MULTI_BYTE_LABELS: Partial<Record<EncodingName, string>> = {
  shift_jis: 'cp932',
  cp932: 'cp932',
  euc_jp: 'eucjp',
  euc_kr: 'cp949',
  cp949: 'cp949',
  gb2312: 'cp936',
  gbk: 'cp936',
  gb18030: 'gb18030',
  // iconv-lite's own "big5" adds Hong Kong's characters, which other programs would misread.
  big5: 'cp950',
  cp950: 'cp950',
};

const ADVICE = "for one that pyinput lacks, open the file with 'rb' and decode the bytes yourself";

export function findEncoding(given: string): Encoding {
  const name = standardNames.get(given) ?? standardName(given);
  if (!name) throw new ValueError(`unknown encoding: ${given}; ${ADVICE}`);
  standardNames.set(given, name);
  if (!encodings.has(name)) encodings.set(name, { codec: buildCodec(name) });
  return encodings.get(name)!;
}

function buildCodec(name: EncodingName): Codec {
  if (name === 'ascii') return asciiCodec();
  if (name === 'latin_1') return latin1Codec();
  const iconv = require('./iconv-lite') as typeof import('./iconv-lite');
  const label = MULTI_BYTE_LABELS[name];
  return label ? multiByteCodec(name, label, iconv) : codePageCodec(name, iconv);
}
