import type { Codec } from './codec';
import { encodingNamed } from './encoding-names';
import { UTF8 } from './utf8';

export interface Mark {
  bytes: Buffer;
  codec: Codec;
}

export interface Encoding {
  /** Used for writing, and for reading unless a mark picks another. */
  codec: Codec;
  /** Marks that are dropped from the start of the input. */
  marks?: readonly Mark[];
  /** Whether a mark is written before the first text. */
  writesMark?: boolean;
}

/** Most programs ask for nothing but UTF-8, and so never load the other encodings. */
export function findEncoding(name: string): Encoding {
  return name === 'utf-8' ? { codec: UTF8 } : encodingNamed(name);
}
