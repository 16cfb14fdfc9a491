// UTF-8. Faults have the extent and the reason that CPython gives them.
import { isAscii, isUtf8, transcode } from 'node:buffer';
import {
  ASCII_LINE_ENDS,
  type Codec,
  decodeUntilFault,
  encode,
  ESCAPE_BASE,
  type Fault,
  fromUnits,
} from './codec';

// With the u flag, a surrogate that is half of a pair does not match.
export const LONE_SURROGATES = {
  doubtful: /[\ud800-\udfff]/gu,
  reason: 'surrogates not allowed',
};
export const TRUNCATED = 'unexpected end of data';

/** Below this many bytes, the cost of calling `transcode` outweighs its speed. */
const WORTH_TRANSCODING = 1024;

function utf8Length(lead: number): number {
  if (lead < 0x80) return 1;
  if (lead < 0xc2 || lead > 0xf4) return 0;
  return lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
}

/** The second byte's range also rules out overlong forms, surrogates and values past U+10FFFF. */
function continues(lead: number, offset: number, byte: number): boolean {
  const lowest = offset > 1 ? 0x80 : lead === 0xe0 ? 0xa0 : lead === 0xf0 ? 0x90 : 0x80;
  const highest = offset > 1 ? 0xbf : lead === 0xed ? 0x9f : lead === 0xf4 ? 0x8f : 0xbf;
  return byte >= lowest && byte <= highest;
}

function findUtf8Fault(bytes: Buffer, from: number): Fault | undefined {
  if (from === 0 && isUtf8(bytes)) return undefined;
  for (let start = from, end = from; start < bytes.length; start = end) {
    const lead = bytes[end++] ?? 0;
    const length = utf8Length(lead);
    if (length === 0) return { start, end, reason: 'invalid start byte' };
    for (; end < start + length; end++) {
      const byte = bytes[end];
      if (byte === undefined) return { start, end, reason: TRUNCATED };
      if (!continues(lead, end - start, byte)) {
        return { start, end, reason: 'invalid continuation byte' };
      }
    }
  }
  return undefined;
}

function decodeUtf8Escaping(bytes: Buffer): string {
  const units = new Uint16Array(bytes.length);
  let count = 0;
  for (let at = 0; at < bytes.length;) {
    const lead = bytes[at]!;
    if (lead < 0x80) {
      units[count++] = lead;
      at++;
      continue;
    }
    const length = utf8Length(lead);
    let point = lead & (0x7f >> length);
    let taken = 1;
    while (
      taken < length &&
      at + taken < bytes.length &&
      continues(lead, taken, bytes[at + taken]!)
    ) {
      point = (point << 6) | (bytes[at + taken++]! & 0x3f);
    }
    // The other bytes of a broken sequence cannot start one, so each is escaped in its turn.
    if (taken !== length) units[count++] = ESCAPE_BASE + lead;
    else if (point <= 0xffff) units[count++] = point;
    else {
      units[count++] = 0xd800 + ((point - 0x10000) >> 10);
      units[count++] = 0xdc00 + (point & 0x3ff);
    }
    at += taken === length ? length : 1;
  }
  return fromUnits(units, count);
}

export const UTF8: Codec = {
  name: 'utf-8',
  ...ASCII_LINE_ENDS,
  encoder: { ...LONE_SURROGATES, encodeValid: (text) => Buffer.from(text) },
  findFault: findUtf8Fault,
  measure: (start) => Buffer.byteLength(start),
  decodeEscaping: decodeUtf8Escaping,
  decodeReplacing: (bytes) => bytes.toString(),
  decodeValid(bytes) {
    // Node built without ICU has no transcode.
    if (bytes.length < WORTH_TRANSCODING || !transcode) return bytes.toString();
    if (isAscii(bytes)) return bytes.toString('latin1');
    return transcode(bytes, 'utf8', 'utf16le').toString('utf16le');
  },
  wholeLength(bytes) {
    for (let start = Math.max(0, bytes.length - 3); start < bytes.length; start++) {
      const fault = findUtf8Fault(bytes, start);
      if (fault?.reason === TRUNCATED) return fault.start;
    }
    return bytes.length;
  },
};

/** Any bytes as text, in a way that `toBytes` undoes. */
export function toText(bytes: Buffer): string {
  return decodeUntilFault(bytes, UTF8, 'surrogateescape').text;
}

export function toBytes(text: string): Buffer {
  return encode(text, UTF8, 'surrogateescape', false);
}
