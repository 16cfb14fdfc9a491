// The Chinese, Japanese and Korean encodings. iconv-lite does not say where a fault is, or how long
// a character was, so it is asked about one character at a time.
import { countCodePoints } from './code-points';
import { ASCII_LINE_ENDS, type Codec, type Fault } from './codec';
import type * as IconvLite from './iconv-lite';

const INCOMPLETE = 'incomplete multibyte sequence';
const ILLEGAL = 'illegal multibyte sequence';

/** These stand in for the length of a character where the bytes make none. */
const NO_CHARACTER = -1;
const CUT_SHORT = -2;

/** The codec for one of Python's names, which iconv-lite knows as `label`. */
export function multiByteCodec(name: string, label: string, iconv: typeof IconvLite): Codec {
  const encodeValid = (text: string): Buffer => iconv.encode(text, label);
  /** The answers of `findLength` so far, for each pair of bytes that settles one. */
  const lengths = new Int8Array(0x10000);
  const encodable = new Map<string, boolean>();

  /** Returns undefined if the bytes are the start of a longer character. */
  function findLength(bytes: Buffer): number | undefined {
    const decoder = iconv.getDecoder(label);
    for (let length = 1; length <= bytes.length; length++) {
      const text = decoder.write(bytes.subarray(length - 1, length));
      if (text === '') continue;
      // iconv-lite calculates gb18030's characters of four bytes, even where there are none.
      const isValid = length === 4 ? encodeValid(text).equals(bytes) : !text.includes('\ufffd');
      return isValid ? length : NO_CHARACTER;
    }
    return undefined;
  }

  function lengthAt(bytes: Buffer, at: number): number {
    const first = bytes[at]!;
    if (first < 0x80) return 1;
    if (at + 1 === bytes.length) return findLength(bytes.subarray(at)) ?? CUT_SHORT;
    const pair = (first << 8) | bytes[at + 1]!;
    const known = (lengths[pair]! ||= findLength(bytes.subarray(at, at + 2)) ?? CUT_SHORT);
    return known === CUT_SHORT ? (findLength(bytes.subarray(at, at + 4)) ?? CUT_SHORT) : known;
  }

  function findFault(bytes: Buffer, from: number): Fault | undefined {
    for (let start = from, length = 0; start < bytes.length; start += length) {
      length = lengthAt(bytes, start);
      // A fault is always one byte, so that the text does not depend on where a block was cut.
      // CPython takes a last character that is cut short as one fault.
      if (length < 0) {
        return { start, end: start + 1, reason: length === CUT_SHORT ? INCOMPLETE : ILLEGAL };
      }
    }
    return undefined;
  }

  /** iconv-lite writes a question mark for a character that the encoding lacks. */
  function canEncode(character: string): boolean {
    if (!encodable.has(character)) encodable.set(character, !encodeValid(character).includes('?'));
    return encodable.get(character)!;
  }

  return {
    name,
    ...ASCII_LINE_ENDS,
    encoder: { doubtful: /[^\0-\x7f]/gu, canEncode, reason: ILLEGAL, encodeValid },
    findFault,
    decodeValid: (bytes) => iconv.decode(bytes, label),
    measure(start, bytes) {
      let at = 0;
      for (let left = countCodePoints(start); left > 0; left--) at += lengthAt(bytes, at);
      return at;
    },
    wholeLength(bytes) {
      let fault = findFault(bytes, afterLastLineEnd(bytes));
      while (fault && fault.reason !== INCOMPLETE) fault = findFault(bytes, fault.end);
      return fault?.start ?? bytes.length;
    },
  };
}

/** A line end is never part of a longer character, so a character starts after it. */
function afterLastLineEnd(bytes: Buffer): number {
  return Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1;
}
