import { StringDecoder } from 'node:string_decoder';
import type { Plan } from './child';

/** The text that has appeared in one place, and how much of it `expect` has consumed. */
export class Recording {
  text = '';
  #consumed = 0;
  #endsInReturn = false;
  readonly #decoder: StringDecoder;
  readonly #isTerminal: boolean;

  constructor(encoding: Plan['encoding'], isTerminal: boolean) {
    this.#decoder = new StringDecoder(encoding);
    this.#isTerminal = isTerminal;
  }

  add(bytes: Buffer): void {
    const added = this.#decoder.write(bytes);
    if (this.#isTerminal && this.#endsInReturn && added.startsWith('\n')) {
      this.text = this.text.slice(0, -1);
      this.#consumed = Math.min(this.#consumed, this.text.length);
    }
    this.text += this.#isTerminal ? added.replaceAll('\r\n', '\n') : added;
    this.#endsInReturn = added.endsWith('\r');
  }

  finish(): void {
    this.text += this.#decoder.end();
  }

  /** Consumes through the first match, if there is one. */
  consume(pattern: string | RegExp): boolean {
    const rest = this.text.slice(this.#consumed);
    const end = matchEnd(rest, pattern);
    if (end !== undefined) this.#consumed += end;
    return end !== undefined;
  }
}

function matchEnd(text: string, pattern: string | RegExp): number | undefined {
  if (typeof pattern === 'string') {
    const at = text.indexOf(pattern);
    return at < 0 ? undefined : at + pattern.length;
  }
  // A copy, since a global pattern remembers where it last matched.
  const match = new RegExp(pattern).exec(text);
  return match ? match.index + match[0].length : undefined;
}
