// Decoding and encoding with Python's error modes, on top of any codec.
import { UnicodeDecodeError, UnicodeEncodeError } from '../errors';
import type { ErrorMode } from '../types';
import { backslashed, countCodePoints, hex } from './code-points';

/** A run of bytes that cannot be decoded. */
export interface Fault {
  start: number;
  end: number;
  reason: string;
}

export interface Encoder {
  /** Matches one character that cannot be encoded, unless `canEncode` says that it can. */
  readonly doubtful: RegExp;
  readonly canEncode?: (character: string) => boolean;
  readonly reason: string;
  encodeValid(text: string): Buffer;
}

export interface Codec {
  /** The name in Python's error messages. */
  readonly name: string;
  /** The bytes of a line feed. Their count is the size of a code unit. */
  readonly lineFeed: Buffer;
  readonly carriageReturn: Buffer;
  readonly encoder: Encoder;
  findFault(bytes: Buffer, from: number): Fault | undefined;
  decodeValid(bytes: Buffer): string;
  /** Decodes in one pass however many faults there are, escaping each bad byte. */
  decodeEscaping?(bytes: Buffer): string;
  /** Decodes in one pass, with U+FFFD for each fault. */
  decodeReplacing?(bytes: Buffer): string;
  /** How many of the valid `bytes` decode to `start`, which is how their text begins. */
  measure(start: string, bytes: Buffer): number;
  /** The length of `bytes` without a last character that may be unfinished. */
  wholeLength(bytes: Buffer): number;
}

export const ASCII_LINE_ENDS = { lineFeed: Buffer.of(0x0a), carriageReturn: Buffer.of(0x0d) };

/** `surrogateescape` keeps byte b as the lone surrogate U+DC00 + b. */
export const ESCAPE_BASE = 0xdc00;
const ESCAPED_BYTE = /[\udc80-\udcff]/gu;

export function hasEscapedByte(text: string): boolean {
  return text.search(ESCAPED_BYTE) >= 0;
}

export function fromUnits(units: Uint16Array, length: number): string {
  return Buffer.from(units.buffer, units.byteOffset, 2 * length).toString('utf16le');
}

function replaceBytes(bytes: Buffer, errors: ErrorMode): string | undefined {
  if (errors === 'ignore') return '';
  if (errors === 'replace') return '\ufffd';
  const values = [...bytes];
  if (errors === 'backslashreplace') return values.map((byte) => `\\x${hex(byte, 2)}`).join('');
  if (errors === 'strict' || values.some((byte) => byte < 0x80)) return undefined;
  return String.fromCharCode(...values.map((byte) => ESCAPE_BASE + byte));
}

/** Decodes in one pass, if the codec can. Going fault by fault is slow when there are many. */
function mendAtOnce(bytes: Buffer, codec: Codec, errors: ErrorMode): string | undefined {
  if (errors === 'strict') return undefined;
  if (errors === 'replace') return codec.decodeReplacing?.(bytes);
  const text = codec.decodeEscaping?.(bytes);
  if (errors === 'surrogateescape') return text;
  if (errors === 'ignore') return text?.replace(ESCAPED_BYTE, '');
  return text?.replace(ESCAPED_BYTE, (unit) => `\\x${hex(unit.charCodeAt(0) - ESCAPE_BASE, 2)}`);
}

/** Decodes as far as the first fault that the error mode cannot mend. */
export function decodeUntilFault(
  bytes: Buffer,
  codec: Codec,
  errors: ErrorMode,
): { text: string; fault: Fault | undefined } {
  const parts: string[] = [];
  for (let from = 0; ;) {
    const fault = codec.findFault(bytes, from);
    if (!fault && from === 0) return { text: codec.decodeValid(bytes), fault };
    const mended = from === 0 ? mendAtOnce(bytes, codec, errors) : undefined;
    if (mended !== undefined) return { text: mended, fault: undefined };
    parts.push(codec.decodeValid(bytes.subarray(from, fault?.start)));
    const replacement = fault && replaceBytes(bytes.subarray(fault.start, fault.end), errors);
    if (!fault || replacement === undefined) return { text: parts.join(''), fault };
    parts.push(replacement);
    from = fault.end;
  }
}

/** A fault whose replacement, such as `\xff`, has been read only in part. */
export interface PartlyRead {
  readonly bytes: Buffer;
  /** How many units of the replacement have been read. */
  readonly length: number;
}

/**
 * How many of `bytes` the first `length` units of their text came from. If those units end inside
 * the replacement for a fault, the count stops before that fault, and `partlyRead` describes it.
 */
export function locate(
  bytes: Buffer,
  length: number,
  codec: Codec,
  errors: ErrorMode,
): { size: number; partlyRead?: PartlyRead } {
  for (let from = 0, left = length; ;) {
    const fault = codec.findFault(bytes, from);
    const valid = bytes.subarray(from, fault?.start);
    const text = codec.decodeValid(valid);
    if (!fault || left <= text.length) {
      return { size: from + codec.measure(text.slice(0, left), valid) };
    }
    left -= text.length;
    const replacement = replaceBytes(bytes.subarray(fault.start, fault.end), errors) ?? '';
    if (left === replacement.length) return { size: fault.end };
    if (left < replacement.length) {
      // Where each bad byte is escaped by itself, the bytes that are left still give their escapes.
      const perByte = replacement.length / (fault.end - fault.start);
      const passed = codec.decodeEscaping ? Math.floor(left / perByte) : 0;
      const size = fault.start + passed;
      left -= passed * perByte;
      if (left === 0) return { size };
      const copy = Buffer.from(bytes.subarray(size, fault.end));
      return { size, partlyRead: { bytes: copy, length: left } };
    }
    left -= replacement.length;
    from = fault.end;
  }
}

/** Decodes one whole line that was typed at a terminal. */
export function decodeTyped(bytes: Buffer, codec: Codec, errors: ErrorMode): string {
  const { text, fault } = decodeUntilFault(bytes, codec, errors);
  if (fault) throw decodeError(bytes, fault, codec, 'the line typed');
  return text;
}

export function decodeError(
  bytes: Buffer,
  fault: Fault,
  codec: Codec,
  place: string,
  lineStart = 0,
): UnicodeDecodeError {
  const byte = `byte 0x${hex(bytes[fault.start] ?? 0, 2)} in position ${fault.start - lineStart}`;
  return new UnicodeDecodeError(
    `'${codec.name}' codec can't decode ${byte}: ${fault.reason} (${place})`,
  );
}

function replaceCharacter(
  character: string,
  encoder: Encoder,
  errors: ErrorMode,
): Buffer | undefined {
  if (errors === 'ignore') return Buffer.alloc(0);
  if (errors === 'replace') return encoder.encodeValid('?');
  if (errors === 'backslashreplace') return encoder.encodeValid(backslashed(character));
  const byte = character.charCodeAt(0) - ESCAPE_BASE;
  return errors === 'surrogateescape' && byte >= 0x80 && byte <= 0xff ? Buffer.of(byte) : undefined;
}

/** Half of a surrogate pair, unless it can be an escaped byte. */
const HALF_CHARACTER = /[\ud800-\udc7f\udd00-\udfff]/gu;

/**
 * Slicing a string makes half characters in JavaScript, as it cannot in Python. `mendsHalves`
 * writes U+FFFD for them, as `console.log` does, in an encoding that has it.
 */
export function encode(
  given: string,
  codec: Codec,
  errors: ErrorMode,
  mendsHalves = errors === 'surrogateescape',
): Buffer {
  const { encoder } = codec;
  const canMend = mendsHalves && codec.name.startsWith('utf');
  const text = canMend ? given.replace(HALF_CHARACTER, '\ufffd') : given;
  if (text.search(encoder.doubtful) < 0) return encoder.encodeValid(text);
  const parts: Buffer[] = [];
  let from = 0;
  for (const { 0: character, index = 0 } of text.matchAll(encoder.doubtful)) {
    if (encoder.canEncode?.(character)) continue;
    const replacement = replaceCharacter(character, encoder, errors);
    if (!replacement) {
      const what = `'${backslashed(character)}' in position ${countCodePoints(text.slice(0, index))}`;
      throw new UnicodeEncodeError(
        `'${codec.name}' codec can't encode character ${what}: ${encoder.reason}`,
      );
    }
    parts.push(encoder.encodeValid(text.slice(from, index)), replacement);
    from = index + character.length;
  }
  return Buffer.concat([...parts, encoder.encodeValid(text.slice(from))]);
}
