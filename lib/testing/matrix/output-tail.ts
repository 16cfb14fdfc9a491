// Keeps the end of one stream of output, and picks from it the lines that explain a failure.
import { withoutEscapes, withPlainLineEnds } from '../launch/escapes';

const KEPT_BYTES = 65536;
const LAST_LINES = 8;
const MOST_ERROR_LINES = 3;
/** A line of a stack trace from JavaScript, Java, .NET or Perl. */
const STACK_FRAME = /^\s+at \S|^\t.* called at /;
const ERROR_NAME = /^\s*[\w.$]*(?:Error|Exception)\b/;

export class OutputTail {
  #bytes = Buffer.of();
  #isCut = false;

  add(bytes: Buffer): void {
    const all = Buffer.concat([this.#bytes, bytes]);
    this.#isCut ||= all.length > KEPT_BYTES;
    this.#bytes = all.subarray(-KEPT_BYTES);
  }

  /** The text starts with an ellipsis if earlier output has been dropped. */
  toString(): string {
    return (this.#isCut ? '…' : '') + withPlainLineEnds(this.#bytes.toString());
  }
}

/** Returns no line for no text, and no empty line for a final line end. */
export const linesOf = (text: string): string[] =>
  text === '' ? [] : text.replace(/\n$/, '').split('\n');

/**
 * The last lines of the output, as a person reads them. Node prints an error's message above its
 * stack and its properties, so the message is kept however far up it is, and the stack is left out.
 * An ellipsis stands for each gap.
 */
export function excerptOf(output: string): string[] {
  const lines = linesOf(withoutEscapes(output)).filter((line) => line.trim() !== '');
  const candidates = [...lines.keys()].filter((at) => !STACK_FRAME.test(lines[at]!));
  const errors = candidates.filter(
    (at) => ERROR_NAME.test(lines[at]!) || STACK_FRAME.test(lines[at + 1] ?? ''),
  );
  // An error's causes are indented below it, and must not crowd it out.
  const outermost = errors.filter((at) => /^\S/.test(lines[at]!)).slice(-1);
  const kept = new Set([
    ...outermost,
    ...errors.slice(-MOST_ERROR_LINES),
    ...candidates.slice(-LAST_LINES),
  ]);
  return lines.flatMap((line, at) => {
    if (kept.has(at)) return line;
    return at === 0 || kept.has(at - 1) ? '…' : [];
  });
}
