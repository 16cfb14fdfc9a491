// The parts of a program's output that a person does not read.
import { WRITTEN_SEQUENCE } from '../../text/control-sequences';

const EVERY_SEQUENCE = new RegExp(WRITTEN_SEQUENCE, 'g');

export function withoutEscapes(text: string): string {
  return text.replace(EVERY_SEQUENCE, '');
}

/** A terminal turns \n into \r\n, and so turns a line editor's \r\n into \r\r\n. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r{1,2}\n/g, '\n');
}

/** The blanks that a sequence leaves by moving the cursor to the right. Any other leaves none. */
export function spacesDrawnBy(sequence: string): string {
  // A move of 999 columns is the usual way to reach the edge, and is not meant as text.
  const count = /^\x1b\[(\d{0,2})C$/.exec(sequence)?.[1];
  return count === undefined ? '' : ' '.repeat(Number(count) || 1);
}
