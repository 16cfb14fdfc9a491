// Both editors work in UTF-8. This translates when stdin, and so the terminal, has another
// encoding.
import { IS_WINDOWS } from '../os/platform';
import { type Codec, decodeTyped, decodeUntilFault, encode, hasEscapedByte } from '../text/codec';
import { toBytes, toText, UTF8 } from '../text/utf8';
import type { ErrorMode } from '../types';
import { widthOf } from './characters';

export interface TerminalEncoding {
  /** The length of typed bytes without a last character that is unfinished. */
  wholeLength(typed: Buffer): number;
  toUtf8(typed: Buffer): Buffer;
  fromUtf8(bytes: Buffer): Buffer;
  /** The program's text as an editor holds it. */
  toLine(text: string, errors: ErrorMode): string;
  /** An editor's text as the program gets it. */
  toAnswer(line: string, errors: ErrorMode): string;
}

function utf8Terminal(codec: Codec): TerminalEncoding {
  return {
    wholeLength: (typed) => UTF8.wholeLength(typed),
    toUtf8: (typed) => typed,
    fromUtf8: (bytes) => bytes,
    toLine: (text, errors) => toText(encode(text, codec, errors)),
    toAnswer: (line, errors) => decodeTyped(toBytes(line), codec, errors),
  };
}

/** An encoding in which a byte from 0x80 up starts each character that is not ASCII. */
function legacyTerminal(codec: Codec): TerminalEncoding {
  const { doubtful, canEncode } = codec.encoder;
  /** A character that the terminal does not have is shown as question marks of its width. */
  const shown = (character: string): string =>
    hasEscapedByte(character) || canEncode?.(character)
      ? character
      : '?'.repeat(widthOf(character.codePointAt(0) ?? 0));
  const toTerminal = (text: string): Buffer =>
    encode(text.replace(doubtful, shown), codec, 'surrogateescape');
  return {
    wholeLength: (typed) => codec.wholeLength(typed),
    toUtf8: (typed) => toBytes(decodeUntilFault(typed, codec, 'surrogateescape').text),
    fromUtf8: (bytes) => toTerminal(toText(bytes)),
    toLine: (text) => text,
    toAnswer: (line, errors) =>
      hasEscapedByte(line) ? decodeTyped(toTerminal(line), codec, errors) : line,
  };
}

function isUtf16(codec: Codec): boolean {
  return codec.lineFeed.length > 1;
}

/** The encoding of a terminal that stdin reads with `codec`. */
export function terminalEncoding(codec: Codec): TerminalEncoding {
  // ASCII leaves open what the other bytes mean, so the error mode decides about them afterwards.
  if (codec.name === 'utf-8' || codec.name === 'ascii') return utf8Terminal(codec);
  // No terminal sends UTF-16, and the addon reads a Windows console as UTF-8.
  if (isUtf16(codec) || IS_WINDOWS) return utf8Terminal(UTF8);
  return legacyTerminal(codec);
}

/** Undoes stdout's encoding of a prompt. */
export function decodePrompt(bytes: Buffer, codec: Codec): string {
  if (isUtf16(codec)) return bytes.includes(0) ? codec.decodeValid(bytes) : toText(bytes);
  return toText(terminalEncoding(codec).toUtf8(bytes));
}
