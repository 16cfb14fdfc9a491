// UTF-16. Faults have the extent and the reason that CPython gives them.
import type { Codec } from './codec';
import { LONE_SURROGATES, TRUNCATED } from './utf8';

const isHighSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xd800;
const isLowSurrogate = (unit: number): boolean => (unit & 0xfc00) === 0xdc00;

function utf16(order: 'le' | 'be'): Codec {
  const swap = (bytes: Buffer): Buffer => (order === 'le' ? bytes : Buffer.from(bytes).swap16());
  const encodeValid = (text: string): Buffer => swap(Buffer.from(text, 'utf16le'));
  // Every program runs this as it starts, where the first use of an encoder would be slow.
  const bytesOfUnit = (unit: number): Buffer =>
    Buffer.of(...(order === 'le' ? [unit, 0] : [0, unit]));
  const unitAt = (bytes: Buffer, at: number): number =>
    order === 'le' ? bytes.readUInt16LE(at) : bytes.readUInt16BE(at);
  return {
    name: `utf-16-${order}`,
    lineFeed: bytesOfUnit(0x0a),
    carriageReturn: bytesOfUnit(0x0d),
    encoder: { ...LONE_SURROGATES, encodeValid },
    decodeValid: (bytes) => swap(bytes).toString('utf16le'),
    measure: (start) => 2 * start.length,
    findFault(bytes, from) {
      const end = bytes.length;
      for (let start = from; start < end; start += 2) {
        if (start + 2 > end) return { start, end, reason: 'truncated data' };
        const unit = unitAt(bytes, start);
        if (isLowSurrogate(unit)) return { start, end: start + 2, reason: 'illegal encoding' };
        if (!isHighSurrogate(unit)) continue;
        if (start + 4 > end) return { start, end, reason: TRUNCATED };
        if (!isLowSurrogate(unitAt(bytes, start + 2))) {
          return { start, end: start + 2, reason: 'illegal UTF-16 surrogate' };
        }
        start += 2;
      }
      return undefined;
    },
    wholeLength(bytes) {
      const even = bytes.length - (bytes.length % 2);
      return even > 0 && isHighSurrogate(unitAt(bytes, even - 2)) ? even - 2 : even;
    },
  };
}

export const UTF16LE = utf16('le');
export const UTF16BE = utf16('be');
