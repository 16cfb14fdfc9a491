// The text of one place in two forms: as it was written, and as a person reads it.
import { UNFINISHED_WRITTEN_SEQUENCE, WRITTEN_SEQUENCE } from '../../text/control-sequences';
import { mentionsEscape, spacesDrawnBy } from './escapes';

export interface Found {
  text: string;
  groups: (string | undefined)[];
  before: string;
  /** Offsets into everything that was written to this place. */
  start: number;
  end: number;
}

function hiddenText(whole: string, unfinished: string): Record<'here' | 'all' | 'last', RegExp> {
  return {
    here: new RegExp(whole, 'y'),
    all: new RegExp(whole, 'g'),
    last: new RegExp(unfinished),
  };
}

const HIDDEN_ELSEWHERE = hiddenText(WRITTEN_SEQUENCE, UNFINISHED_WRITTEN_SEQUENCE);
/** Line editors end a line with \r\n, to which the terminal adds another \r. */
const HIDDEN_ON_TERMINAL = hiddenText(
  String.raw`${WRITTEN_SEQUENCE}|\r(?=\n)`,
  String.raw`${UNFINISHED_WRITTEN_SEQUENCE}|\r{1,2}$`,
);

function search(text: string, pattern: string | RegExp): Found | undefined {
  // The pattern is copied, since a global one remembers where it last matched.
  const match = typeof pattern === 'string' ? undefined : new RegExp(pattern).exec(text);
  const start = typeof pattern === 'string' ? text.indexOf(pattern) : (match?.index ?? -1);
  if (start < 0) return undefined;
  const [found, ...groups] = match ?? [pattern as string];
  return { text: found, groups, before: text.slice(0, start), start, end: start + found.length };
}

/** The `32` of a colour or the `?` that hides the cursor must not pass for the program's text. */
function isInParameters({ text, before }: Found): boolean {
  const opening = before.lastIndexOf('\x1b[');
  return opening >= 0 && /^[0-?]+$/.test(before.slice(opening + 2) + text);
}

export class Recording {
  readonly #isTerminal: boolean;
  readonly #hidden: typeof HIDDEN_ELSEWHERE;
  // The consumed text is kept apart, so that a search does not copy all that came before. The split
  // is never inside an escape sequence: if a match ended in one, `#usedOfRest` says where.
  #consumed = '';
  #rest = '';
  #usedOfRest = 0;
  /** The first `#readUpTo` characters of the rest, without what is hidden. */
  #readable = '';
  #readUpTo = 0;
  #endsInReturn = false;

  constructor(isTerminal: boolean) {
    this.#isTerminal = isTerminal;
    this.#hidden = isTerminal ? HIDDEN_ON_TERMINAL : HIDDEN_ELSEWHERE;
  }

  get text(): string {
    return this.#consumed + this.#rest;
  }

  get length(): number {
    return this.#consumed.length + this.#rest.length;
  }

  add(text: string): void {
    if (this.#isTerminal && this.#endsInReturn && text.startsWith('\n')) {
      this.#rest = this.#rest.slice(0, -1);
      this.#usedOfRest = Math.min(this.#usedOfRest, this.#rest.length);
    }
    this.#rest += this.#isTerminal ? text.replaceAll('\r\n', '\n') : text;
    if (text) this.#endsInReturn = text.endsWith('\r');
  }

  /** The first match that is not consumed, in the readable form unless it asks for an escape. */
  find(pattern: string | RegExp): Found | undefined {
    if (mentionsEscape(pattern)) return this.findAsWritten(pattern);
    this.#catchUp();
    const found = search(this.#readable, pattern);
    if (!found) return this.#findAcrossCursorMoves(pattern);
    const end = this.#consumed.length + this.#advance(found.end, Infinity).written;
    // The start is counted through the first character, to leave out the escape sequences before
    // it.
    const start = this.#consumed.length + this.#advance(found.start + 1, Infinity).written - 1;
    return { ...found, start: Math.min(start, end), end };
  }

  findAsWritten(pattern: string | RegExp): Found | undefined {
    const found = search(this.#rest.slice(this.#usedOfRest), pattern);
    if (found && isInParameters(found)) return undefined;
    const offset = this.#consumed.length + this.#usedOfRest;
    return found && { ...found, start: offset + found.start, end: offset + found.end };
  }

  consumeThrough({ end }: Pick<Found, 'end'>): void {
    this.#catchUp();
    const used = Math.max(end - this.#consumed.length, this.#usedOfRest);
    const { readable, written } = this.#advance(Infinity, used);
    this.#consumed += this.#rest.slice(0, written);
    this.#rest = this.#rest.slice(written);
    this.#usedOfRest = used - written;
    this.#readable = this.#readable.slice(readable);
    this.#readUpTo -= written;
  }

  /**
   * Searches again with each move to the right read as spaces, which is how some programs draw
   * them.
   */
  #findAcrossCursorMoves(pattern: string | RegExp): Found | undefined {
    const hasSpace = / |\\s/.test(typeof pattern === 'string' ? pattern : pattern.source);
    if (!this.#isTerminal || !hasSpace || !this.#rest.includes('\x1b[')) return undefined;
    const written = this.#rest.slice(0, this.#readUpTo);
    const found = search(written.replace(this.#hidden.all, spacesDrawnBy), pattern);
    if (!found) return undefined;
    /** The offset just past what drew the first `count` characters. */
    const offsetAfter = (count: number): number => {
      let offset = count;
      for (const { 0: hidden, index } of written.matchAll(this.#hidden.all)) {
        if (index >= offset) break;
        offset = Math.max(offset - spacesDrawnBy(hidden).length, index) + hidden.length;
      }
      return this.#consumed.length + offset;
    };
    return { ...found, start: offsetAfter(found.start + 1) - 1, end: offsetAfter(found.end) };
  }

  #catchUp(): void {
    const added = this.#rest.slice(this.#readUpTo).replace(this.#hidden.last, '');
    this.#readable += added.replace(this.#hidden.all, '');
    this.#readUpTo += added.length;
  }

  /** Steps through both forms of the rest together, as far as both limits allow. */
  #advance(readableLimit: number, writtenLimit: number): { readable: number; written: number } {
    const { here } = this.#hidden;
    const limit = Math.min(writtenLimit, this.#readUpTo);
    let readable = 0;
    let written = 0;
    while (readable < readableLimit && written < limit) {
      here.lastIndex = written;
      if (this.#rest[written]! >= ' ' || !here.test(this.#rest)) {
        readable++;
        written++;
      } else if (here.lastIndex <= limit) written = here.lastIndex;
      else break;
    }
    return { readable, written };
  }
}
