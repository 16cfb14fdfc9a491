import { StringDecoder } from 'node:string_decoder';
import type { Plan } from './child';

/** The text that has appeared in one place, and how much of it `expect` has consumed. */
export class Recording {
  // Apart, so that a search does not copy all that came before.
  #consumed = '';
  #rest = '';
  #endsInReturn = false;
  readonly #decoder: StringDecoder;
  readonly #isTerminal: boolean;

  constructor(encoding: Plan['encoding'], isTerminal: boolean) {
    this.#decoder = new StringDecoder(encoding);
    this.#isTerminal = isTerminal;
  }

  get text(): string {
    return this.#consumed + this.#rest;
  }

  add(bytes: Buffer): void {
    const added = this.#decoder.write(bytes);
    if (this.#isTerminal && this.#endsInReturn && added.startsWith('\n')) {
      if (this.#rest) this.#rest = this.#rest.slice(0, -1);
      else this.#consumed = this.#consumed.slice(0, -1);
    }
    this.#rest += this.#isTerminal ? added.replaceAll('\r\n', '\n') : added;
    this.#endsInReturn = added.endsWith('\r');
  }

  finish(): void {
    this.#rest += this.#decoder.end();
  }

  /** Consumes through the first match, if there is one. */
  consume(pattern: string | RegExp): boolean {
    const end = matchEnd(this.#rest, pattern);
    if (end === undefined) return false;
    this.#consumed += this.#rest.slice(0, end);
    this.#rest = this.#rest.slice(end);
    return true;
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
