// The encodings in which each byte is one character, and the lower half is ASCII.
import { ASCII_LINE_ENDS, type Codec, ESCAPE_BASE, fromUnits } from './codec';

const UNDEFINED = 0xfffd;
const NOT_IN_TABLE = 'character maps to <undefined>';

function decodeBy(table: Uint16Array, bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  for (let at = 0; at < bytes.length; at++) units[at] = table[bytes[at]!]!;
  return fromUnits(units, units.length);
}

/** A codec whose bytes from 0x80 up stand for `upperHalf`, with U+FFFD where there is nothing. */
function readOnly(name: string, upperHalf: string, reason: string): Codec {
  const replacing = Uint16Array.from({ length: 0x100 }, (_, byte) =>
    byte < 0x80 ? byte : upperHalf.charCodeAt(byte - 0x80) || UNDEFINED,
  );
  const escaping = replacing.map((unit, byte) => (unit === UNDEFINED ? ESCAPE_BASE + byte : unit));
  return {
    name,
    ...ASCII_LINE_ENDS,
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

function writable(name: string, upperHalf: string, reason: string): Codec {
  const toByte = (character: string): string =>
    String.fromCharCode(0x80 + upperHalf.indexOf(character));
  return {
    ...readOnly(name, upperHalf, reason),
    encoder: {
      unencodable: new RegExp(`[^\\0-\\x7f${upperHalf.replaceAll('\ufffd', '')}]`, 'gu'),
      reason,
      encodeValid: (text) => Buffer.from(text.replace(/[^\0-\x7f]/g, toByte), 'latin1'),
    },
  };
}

function latin1From(first: number): string {
  return String.fromCharCode(...Array.from({ length: 0x100 - first }, (_, at) => first + at));
}

/**
 * TextDecoder cannot serve for these three: to it they are one encoding, with no undefined byte.
 */
function writableCodec(name: string): Codec | undefined {
  if (name === 'ascii') return writable('ascii', '', 'ordinal not in range(128)');
  if (name === 'latin_1') return writable('latin-1', latin1From(0x80), 'ordinal not in range(256)');
  if (name !== 'cp1252') return undefined;
  const upperHalf = `€\ufffd‚ƒ„…†‡ˆ‰Š‹Œ\ufffdŽ\ufffd\ufffd‘’“”•–—˜™š›œ\ufffdžŸ${latin1From(0xa0)}`;
  return writable('charmap', upperHalf, NOT_IN_TABLE);
}

/** TextDecoder's labels, where they are not Python's names with a hyphen for the underscore. */
const LABELS: Partial<Record<string, string>> = {
  cp874: 'windows-874',
  iso8859_16: 'iso-8859-16',
  mac_cyrillic: 'x-mac-cyrillic',
  mac_roman: 'macintosh',
};

/** The bytes for which some versions of Node have a letter that Python does not. */
const DIFFERENCES: Partial<Record<string, Record<number, string>>> = {
  cp1253: { 0xaa: '\ufffd' },
  cp1255: { 0xca: '\ufffd' },
  koi8_u: { 0xae: '╝', 0xbe: '╬' },
  tis_620: { 0xa0: '\ufffd' },
};

/** The characters of the bytes from 0x80 up: TextDecoder's, changed where Python's differ. */
function upperHalfOf(name: string): string {
  const decoder = new TextDecoder(LABELS[name] ?? name.replace('_', '-'));
  let upperHalf = decoder.decode(Buffer.from(latin1From(0x80), 'latin1'));
  // The web fills a code page's gaps with control characters, and ICU with private-use ones.
  if (name.startsWith('cp')) upperHalf = upperHalf.replace(/\p{Cc}/gu, '\ufffd');
  if (name !== 'mac_roman') upperHalf = upperHalf.replace(/\p{Co}/gu, '\ufffd');
  // The web reads some standards as a Windows code page, which has letters for their controls.
  if (/^(?:iso|tis)/.test(name)) upperHalf = latin1From(0x80).slice(0, 32) + upperHalf.slice(32);
  return upperHalf.replace(/[^]/g, (found, at: number) => DIFFERENCES[name]?.[0x80 + at] ?? found);
}

/** The codec for one of Python's names. Only ASCII, Latin-1 and cp1252 can be written. */
export function singleByteCodec(name: string): Codec {
  return writableCodec(name) ?? readOnly(name, upperHalfOf(name), NOT_IN_TABLE);
}
