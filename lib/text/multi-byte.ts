// The Chinese, Japanese and Korean encodings, which can only be read. TextDecoder is asked about
// one character at a time, because it does not say where a fault is, or how long a character was.
import { countCodePoints } from './code-points';
import { ASCII_LINE_ENDS, type Codec, type Fault, fromUnits } from './codec';
import { joinSyllable, SPELT_SYLLABLE_LENGTH, type Variant, VARIANTS } from './multi-byte-variants';

const INCOMPLETE = 'incomplete multibyte sequence';
const ILLEGAL = 'illegal multibyte sequence';
const NO_CHARACTER = -1;

export function isMultiByte(name: string): name is keyof typeof VARIANTS {
  return Object.hasOwn(VARIANTS, name);
}

/** Returns a function that gives the code point for one character's bytes, or NO_CHARACTER. */
function characterLookUp(variant: Variant): (bytes: Buffer) => number {
  const decoder = new TextDecoder(variant.label);
  const differences = variant.differences?.((bytes) => decoder.decode(bytes)) ?? {};
  const oneCharacter = variant.hasPrivateUse
    ? /^[^\ufffd]$/u
    : new RegExp(String.raw`^[^\ufffd\p{Co}]$`, 'u');

  function characterOf(bytes: Buffer): string {
    if (variant.isEuc && bytes.some((byte) => byte < 0xa1)) return '';
    const text = decoder.decode(bytes);
    if (bytes.length === SPELT_SYLLABLE_LENGTH) return joinSyllable(text);
    const code = bytes.readUIntBE(0, bytes.length);
    if (variant.absent?.some(([first, last]) => code >= first && code <= last)) return '';
    return differences[code] ?? (oneCharacter.test(text) ? text : '');
  }

  return (bytes) => characterOf(bytes).codePointAt(0) ?? NO_CHARACTER;
}

export function multiByteCodec(name: keyof typeof VARIANTS): Codec {
  const variant: Variant = VARIANTS[name];
  const lookUp = characterLookUp(variant);
  /** The code points of the characters of one or two bytes that have been met so far. */
  const known = new Int32Array(0x10000);

  function lengthAt(bytes: Buffer, at: number): number {
    const first = bytes[at]!;
    return first < 0x80 ? 1 : (variant.lengthOf?.(first, bytes[at + 1]) ?? 2);
  }

  function pointAt(bytes: Buffer, at: number, length: number): number {
    const first = bytes[at]!;
    if (first < 0x80) return first;
    if (at + length > bytes.length) return NO_CHARACTER;
    if (length > 2) return lookUp(bytes.subarray(at, at + length));
    const code = length === 1 ? first : (first << 8) | bytes[at + 1]!;
    return (known[code] ||= lookUp(bytes.subarray(at, at + length)));
  }

  function findFault(bytes: Buffer, from: number): Fault | undefined {
    for (let start = from, length = 0; start < bytes.length; start += length) {
      length = lengthAt(bytes, start);
      if (pointAt(bytes, start, length) !== NO_CHARACTER) continue;
      const isCutShort = start + length > bytes.length && afterLastLineEnd(bytes) <= start;
      // A fault is always one byte, so that the text does not depend on where a block was cut.
      return { start, end: start + 1, reason: isCutShort ? INCOMPLETE : ILLEGAL };
    }
    return undefined;
  }

  return {
    name,
    ...ASCII_LINE_ENDS,
    findFault,
    // The editor tries bytes that may be invalid, and looks for U+FFFD in the result.
    decodeValid(bytes) {
      const units = new Uint16Array(bytes.length);
      let count = 0;
      for (let at = 0; at < bytes.length;) {
        const length = lengthAt(bytes, at);
        const point = pointAt(bytes, at, length);
        if (point <= 0xffff) units[count++] = point === NO_CHARACTER ? 0xfffd : point;
        else {
          const pair = String.fromCodePoint(point);
          units[count++] = pair.charCodeAt(0);
          units[count++] = pair.charCodeAt(1);
        }
        at += point === NO_CHARACTER ? 1 : length;
      }
      return fromUnits(units, count);
    },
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
