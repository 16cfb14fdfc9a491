// Both editors work in UTF-8. This translates when stdin, and so the terminal, has another
// encoding.
import { IS_WINDOWS } from '../os/platform';
import { type Codec, decodeTyped, encode } from '../text/codec';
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

/** No character of any encoding takes more bytes. */
const LONGEST_CHARACTER = 4;
const ESCAPED_BYTE = /[\udc80-\udcff]/u;
/** No byte of a longer character is a control character, in any encoding. */
const CONTROL = /[\0-\x1f\x7f]/;

function utf8Terminal(codec: Codec): TerminalEncoding {
  return {
    wholeLength: (typed) => UTF8.wholeLength(typed),
    toUtf8: (typed) => typed,
    fromUtf8: (bytes) => bytes,
    toLine: (text, errors) => toText(encode(text, codec, errors)),
    toAnswer: (line, errors) => decodeTyped(toBytes(line), codec, errors),
  };
}

/**
 * An encoding in which a byte from 0x80 up starts each character that is not ASCII. Most of these
 * have only a decoder, so we learn how to encode by trying it out. Bytes are held as Latin-1
 * strings.
 */
class LegacyTerminal implements TerminalEncoding {
  readonly #codec: Codec;
  /** The character that each run of bytes spells, or '' if it spells none. */
  readonly #characters = new Map<string, string>();
  readonly #spellings = new Map<string, string>();
  #hasLearntAll = false;

  constructor(codec: Codec) {
    this.#codec = codec;
  }

  wholeLength(typed: Buffer): number {
    return this.#decode(typed).length;
  }

  toUtf8(typed: Buffer): Buffer {
    return toBytes(this.#decode(typed).text);
  }

  fromUtf8(bytes: Buffer): Buffer {
    const spelt = toText(bytes).replace(/[^\0-\x7f]/gu, (character) => this.#spell(character));
    return Buffer.from(spelt, 'latin1');
  }

  toLine(text: string): string {
    return text;
  }

  toAnswer(line: string, errors: ErrorMode): string {
    if (!ESCAPED_BYTE.test(line)) return line;
    return decodeTyped(this.fromUtf8(toBytes(line)), this.#codec, errors);
  }

  #decode(typed: Buffer): { text: string; length: number } {
    const bytes = typed.toString('latin1');
    let text = '';
    let at = 0;
    while (at < bytes.length) {
      let size = 1;
      let character = bytes.charAt(at);
      if (character >= '\x80') {
        const ahead = bytes.slice(at, at + LONGEST_CHARACTER);
        while (!(character = this.#lookUp(ahead.slice(0, size))) && size < ahead.length) size++;
        if (!character && size < LONGEST_CHARACTER && !CONTROL.test(ahead)) break;
        if (!character) [character, size] = [toText(typed.subarray(at, at + 1)), 1];
      }
      text += character;
      at += size;
    }
    return { text, length: at };
  }

  #lookUp(bytes: string): string {
    let character = this.#characters.get(bytes);
    if (character === undefined) {
      character = this.#codec.decodeValid(Buffer.from(bytes, 'latin1'));
      if (character.includes('\ufffd')) character = '';
      this.#characters.set(bytes, character);
      if (character && !this.#spellings.has(character)) this.#spellings.set(character, bytes);
    }
    return character;
  }

  /** A character that the terminal does not have is shown as question marks of its width. */
  #spell(character: string): string {
    if (ESCAPED_BYTE.test(character)) return toBytes(character).toString('latin1');
    if (!this.#spellings.has(character) && !this.#hasLearntAll) this.#learnAll();
    return this.#spellings.get(character) ?? '?'.repeat(widthOf(character.codePointAt(0) ?? 0));
  }

  /** Tries every character of one or two bytes. Longer ones are known once they are typed. */
  #learnAll(): void {
    this.#hasLearntAll = true;
    for (let first = 0x80; first <= 0xff; first++) {
      if (this.#lookUp(String.fromCharCode(first))) continue;
      for (let second = 0x40; second <= 0xfe; second++) {
        this.#lookUp(String.fromCharCode(first, second));
      }
    }
  }
}

const legacyTerminals = new WeakMap<Codec, LegacyTerminal>();

function isUtf16(codec: Codec): boolean {
  return codec.lineFeed.length > 1;
}

/** The encoding of a terminal that stdin reads with `codec`. */
export function terminalEncoding(codec: Codec): TerminalEncoding {
  // ASCII leaves open what the other bytes mean, so the error mode decides about them afterwards.
  if (codec.name === 'utf-8' || codec.name === 'ascii') return utf8Terminal(codec);
  // No terminal sends UTF-16, and the addon reads a Windows console as UTF-8.
  if (isUtf16(codec) || IS_WINDOWS) return utf8Terminal(UTF8);
  const terminal = legacyTerminals.get(codec) ?? new LegacyTerminal(codec);
  legacyTerminals.set(codec, terminal);
  return terminal;
}

/** Undoes stdout's encoding of a prompt. That is UTF-8 if stdin's is one that cannot be written. */
export function decodePrompt(bytes: Buffer, codec: Codec): string {
  if (isUtf16(codec)) return bytes.includes(0) ? codec.decodeValid(bytes) : toText(bytes);
  return toText(codec.encoder ? terminalEncoding(codec).toUtf8(bytes) : bytes);
}
