// Python's names for encodings, and their byte-order marks.
import { ValueError } from '../errors';
import type { Encoding, Mark } from './encodings';
import { ascii, cp1252, fromTextDecoder, latin1 } from './legacy';
import { UTF16BE, UTF16LE } from './utf16';
import { UTF8 } from './utf8';

const UTF8_MARK: Mark = { bytes: Buffer.of(0xef, 0xbb, 0xbf), codec: UTF8 };
const UTF16LE_MARK: Mark = { bytes: Buffer.of(0xff, 0xfe), codec: UTF16LE };
const UTF16BE_MARK: Mark = { bytes: Buffer.of(0xfe, 0xff), codec: UTF16BE };
export const ALL_MARKS = [UTF8_MARK, UTF16LE_MARK, UTF16BE_MARK];

function builtIn(name: string): Encoding | undefined {
  switch (name.toLowerCase().replace(/[-_ ]/g, '')) {
    case 'utf8':
      return { codec: UTF8 };
    case 'auto':
      return { codec: UTF8, marks: ALL_MARKS };
    case 'utf8sig':
      return { codec: UTF8, marks: [UTF8_MARK], writesMark: true };
    case 'utf16':
      return { codec: UTF16LE, marks: [UTF16LE_MARK, UTF16BE_MARK], writesMark: true };
    case 'utf16le':
      return { codec: UTF16LE };
    case 'utf16be':
      return { codec: UTF16BE };
    case 'ascii':
    case 'usascii':
      return { codec: ascii() };
    case 'latin1':
    case 'iso88591':
    case 'l1':
      return { codec: latin1() };
    case 'cp1252':
    case 'windows1252':
      return { codec: cp1252() };
    default:
      return undefined;
  }
}

const TEXT_DECODER_LABELS: Record<string, string> = {
  cp932: 'shift_jis',
  cp936: 'gbk',
  cp949: 'euc-kr',
  cp950: 'big5',
};

export function encodingNamed(name: string): Encoding {
  const known = builtIn(name);
  if (known) return known;
  for (const label of [TEXT_DECODER_LABELS[name.toLowerCase()] ?? name, name.replace(/_/g, '-')]) {
    try {
      const codec = fromTextDecoder(label);
      return builtIn(codec.name) ?? { codec };
    } catch {
      // Try the next spelling.
    }
  }
  const advice = /^utf.?32/i.test(name) ? "; open the file with 'rb' and use iconv-lite" : '';
  throw new ValueError(`unknown encoding: ${name}${advice}`);
}
