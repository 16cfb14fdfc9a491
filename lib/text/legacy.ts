// Encodings from before Unicode.
import { ASCII_LINE_ENDS, type Codec, ESCAPE_BASE, fromUnits } from './codec';

const UNDEFINED = 0xfffd;

function decodeBy(table: Uint16Array, bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = table[bytes[at]!]!;
  return fromUnits(units, units.length);
}

/** A codec whose bytes from 0x80 up stand for `upperHalf`, with U+FFFD where there is nothing. */
function singleByte(name: string, upperHalf: string, reason: string): Codec {
  const replacing = Uint16Array.from({ length: 0x100 }, (_, byte) =>
    byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80) || UNDEFINED,
  );
  const escaping = replacing.map((unit, byte) => (unit === UNDEFINED ? ESCAPE_BASE + byte : unit));
  const toByte = (character: string): string =>
    String.fromCharCode(0x80 + upperHalf.indexOf(character));
  return {
    name,
    ...ASCII_LINE_ENDS,
    encoder: {
      unencodable: new RegExp(`[^\\0-\\x7f${upperHalf.replaceAll('\ufffd', '')}]`, 'gu'),
      reason,
      encodeValid: (text) => Buffer.from(text.replace(/[^\0-\x7f]/g, toByte), 'latin1'),
    },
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

function latin1From(first: number): string {
  return String.fromCharCode(...Array.from({ length: 0x100 - first }, (_, at) => first + at));
}

// TextDecoder cannot serve for these three: to it they are one encoding, with no undefined byte.
export const ascii = (): Codec => singleByte('ascii', '', 'ordinal not in range(128)');
export const latin1 = (): Codec =>
  singleByte('latin-1', latin1From(0x80), 'ordinal not in range(256)');
export const cp1252 = (): Codec =>
  singleByte(
    'charmap',
    `€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ${latin1From(0xa0)}`,
    'character maps to <undefined>',
  );

/** A read-only codec for a label that `TextDecoder` knows. Throws if it does not. */
export function fromTextDecoder(label: string): Codec {
  const decoder = new TextDecoder(label, { fatal: true });
  const decodeValid = (bytes: Buffer): string => new TextDecoder(label).decode(bytes);
  const succeeds = (action: () => void): boolean => {
    try {
      action();
      return true;
    } catch {
      return false;
    }
  };
  return {
    name: decoder.encoding,
    ...ASCII_LINE_ENDS,
    decodeValid,
    measure(start, bytes) {
      let [low, high] = [0, bytes.length];
      while (low < high) {
        const middle = (low + high) >>> 1;
        if (decodeValid(bytes.subarray(0, middle)).startsWith(start)) high = middle;
        else low = middle + 1;
      }
      return high;
    },
    findFault(bytes, from) {
      if (from === 0 && succeeds(() => decoder.decode(bytes))) return undefined;
      // TextDecoder does not say where it failed, so feed it a byte at a time.
      const probe = new TextDecoder(label, { fatal: true });
      let start = from;
      const isValid = succeeds(() => {
        for (let at = from; at < bytes.length; at++) {
          if (probe.decode(bytes.subarray(at, at + 1), { stream: true })) start = at + 1;
        }
        probe.decode();
      });
      return isValid ? undefined : { start, end: start + 1, reason: 'illegal byte sequence' };
    },
    // Only a line's end is known to fall between characters in all of them.
    wholeLength: (bytes) => Math.max(bytes.lastIndexOf(0x0a), bytes.lastIndexOf(0x0d)) + 1,
  };
}
