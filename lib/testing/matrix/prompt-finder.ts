// Finds a dialogue's prompts in one stream of output, as it arrives.
import { StringDecoder } from 'node:string_decoder';
import { UNFINISHED_WRITTEN_SEQUENCE, WRITTEN_SEQUENCE } from '../../text/control-sequences';
import { spacesDrawnBy } from '../launch/escapes';

/** How much of a line is examined on each side of a prompt, to tell whether it is in quotes. */
const CONTEXT = 200;
/**
 * Matches what comes before a string in most languages, such as the `(f` of Python's `input(f"`.
 */
const BEFORE_STRING = /[(=,:] ?[bfru]{0,2}$/i;
const UNFINISHED_ESCAPE = new RegExp(UNFINISHED_WRITTEN_SEQUENCE);
const EVERY_ESCAPE = new RegExp(WRITTEN_SEQUENCE, 'g');

/** Returns the text as a person reads it, in which a move to the right looks like spaces. */
export const readable = (text: string): string =>
  text.replace(EVERY_ESCAPE, spacesDrawnBy).replaceAll('\r', '');

/** A traceback quotes the line that prompted, so text inside a string literal is no prompt. */
function isQuoted(text: string, start: number, end: number): boolean {
  const before = text
    .slice(Math.max(start - CONTEXT, 0), start)
    .split('\n')
    .at(-1)!;
  const after = text.slice(end, end + CONTEXT).split('\n')[0]!;
  return ['"', "'", '`'].some((quote) => {
    const opening = before.lastIndexOf(quote);
    return opening >= 0 && BEFORE_STRING.test(before.slice(0, opening)) && after.includes(quote);
  });
}

export class PromptFinder {
  readonly #decoder = new StringDecoder('utf8');
  #unfinishedEscape = '';
  #text = '';
  /** No prompt ends in this much of the text. */
  #searched = 0;

  add(bytes: Buffer): void {
    const added = this.#unfinishedEscape + this.#decoder.write(bytes);
    this.#unfinishedEscape = UNFINISHED_ESCAPE.exec(added)?.[0] ?? '';
    this.#text += readable(added.slice(0, added.length - this.#unfinishedEscape.length));
  }

  /** Forgets the output so far. */
  clear(): void {
    this.#text = '';
    this.#searched = 0;
  }

  /**
   * Consumes through whichever prompt is complete first, and returns it. The longest wins a tie.
   */
  take(prompts: string[]): string | undefined {
    const [first] = prompts
      .map((prompt) => ({ prompt, end: this.#findEnd(prompt) }))
      .sort((a, b) => a.end - b.end || b.prompt.length - a.prompt.length);
    if (first && first.end !== Infinity) {
      this.#text = this.#text.slice(first.end);
      this.#searched = 0;
      return first.prompt;
    }
    // A program may write without end, so keep only what a later match can need.
    this.#text = this.#text.slice(-CONTEXT - Math.max(0, ...prompts.map(({ length }) => length)));
    this.#searched = this.#text.length;
    return undefined;
  }

  #findEnd(prompt: string): number {
    let start = this.#searched - prompt.length;
    while ((start = this.#text.indexOf(prompt, Math.max(start + 1, 0))) >= 0) {
      if (!isQuoted(this.#text, start, start + prompt.length)) return start + prompt.length;
    }
    return Infinity;
  }
}
