// The encodings in which each byte is one character, and the lower half is ASCII.
import { ASCII_LINE_ENDS, type Codec, ESCAPE_BASE, fromUnits } from './codec';
import type * as IconvLite from './iconv-lite';

const UNDEFINED = 0xfffd;

function decodeBy(table: Uint16Array, bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = table[bytes[at]!]!;
  return fromUnits(units, units.length);
}

/** A codec whose bytes from 0x80 up stand for `upperHalf`, with U+FFFD where there is nothing. */
function singleByteCodec(
  name: string,
  upperHalf: string,
  reason: string,
  encodeValid = (text: string): Buffer => Buffer.from(text, 'latin1'),
): Codec {
  const doubtful = new RegExp(`[^\\0-\\x7f${upperHalf.replaceAll('\ufffd', '')}]`, 'gu');
  const replacing = Uint16Array.from({ length: 0x100 }, (_, byte) =>
    byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80) || UNDEFINED,
  );
  const escaping = replacing.map((unit, byte) => (unit === UNDEFINED ? ESCAPE_BASE + byte : unit));
  return {
    name,
    ...ASCII_LINE_ENDS,
    encoder: { doubtful, reason, encodeValid },
    findFault(bytes, from) {
      for (let start = from; start < bytes.length; start++) {
        if (replacing[bytes[start]!] === UNDEFINED) return { start, end: start + 1, reason };
      }
      return undefined;
    },
    decodeValid: (bytes) => decodeBy(replacing, bytes),
    decodeEscaping: (bytes) => decodeBy(escaping, bytes),
    decodeReplacing: (bytes) => decodeBy(replacing, bytes),
    measure: (start) => start.length,
    wholeLength: (bytes) => bytes.length,
  };
}

function upperBytes(): Buffer {
  return Buffer.from(Array.from({ length: 0x80 }, (_, at) => 0x80 + at));
}

export function asciiCodec(): Codec {
  return singleByteCodec('ascii', '', 'ordinal not in range(128)');
}

export function latin1Codec(): Codec {
  return singleByteCodec('latin-1', upperBytes().toString('latin1'), 'ordinal not in range(256)');
}

/** The codec for a code page that iconv-lite knows as `label`. Python calls them all "charmap". */
export function codePageCodec(label: string, iconv: typeof IconvLite): Codec {
  const upperHalf = iconv.decode(upperBytes(), label);
  const encodeValid = (text: string): Buffer => iconv.encode(text, label);
  return singleByteCodec('charmap', upperHalf, 'character maps to <undefined>', encodeValid);
}
