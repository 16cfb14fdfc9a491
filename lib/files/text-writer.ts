import { fstatSync } from 'node:fs';
import { atExit, isExiting, withdrawAtExit } from '../node/exit';
import { takeOutputTurn, writeStandard } from '../node/standard-output';
import { writeAll } from '../os/descriptor';
import { hasSurrogates } from '../text/code-points';
import { type Codec, encode, encoderOf } from '../text/codec';
import { findEncoding } from '../text/encodings';
import { UTF8 } from '../text/unicode';
import type { Settings } from './settings';

const MOST_HELD = 16 * 1024;

/** Encodes text and writes it to a descriptor, at once or in blocks. */
export class TextWriter {
  #codec = UTF8;
  #mark: Buffer | undefined;
  #held = '';
  #hasWritten = false;
  readonly #isStandard: boolean;
  readonly #fd: number;
  #settings: Settings;

  constructor(fd: number, settings: Settings) {
    this.#fd = fd;
    this.#settings = settings;
    this.#isStandard = fd === 1 || fd === 2;
    this.reconfigure(settings);
  }

  reconfigure(settings: Settings): void {
    const { writtenMark } = findEncoding(settings.encoding);
    const codec = writableCodec(settings.encoding);
    this.flush();
    this.#settings = settings;
    this.#codec = codec;
    this.#mark = writtenMark;
  }

  write(text: string): void {
    if (text === '') return;
    if (this.#isStandard) takeOutputTurn(this);
    if (!this.#settings.buffered || isExiting()) return this.#send(text);
    // Bad text must fail here, not at some later flush.
    this.#encode(text);
    if (this.#held === '') atExit(this.flush);
    this.#held += text;
    if (this.#held.length >= MOST_HELD) this.flush();
  }

  readonly flush = (): void => {
    const held = this.#held;
    if (held === '') return;
    this.#held = '';
    withdrawAtExit(this.flush);
    this.#send(held);
  };

  #encode(text: string): string | Buffer {
    // The addon turns plain text into UTF-8 without a Buffer in between.
    if (this.#codec === UTF8 && !hasSurrogates(text)) return text;
    return encode(text, this.#codec, this.#settings.errors);
  }

  #send(text: string): void {
    const data = this.#encode(text);
    const write = this.#isStandard ? writeStandard : writeAll;
    if (this.#mark && !this.#hasWritten && this.#isAtStart()) write(this.#fd, this.#mark);
    this.#hasWritten = true;
    write(this.#fd, data);
  }

  /** A mark in the middle of a file that is appended to would be read as text. */
  #isAtStart(): boolean {
    return fstatSync(this.#fd).size === 0;
  }
}

export function writableCodec(encoding: string): Codec {
  const { codec } = findEncoding(encoding);
  encoderOf(codec);
  return codec;
}
