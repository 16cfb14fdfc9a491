// The output of one place that waits can still match. It is searched as a person reads it or as it
// was written, and with the terminal's echo or without. A match consumes all four alike.
import type { Reader, Span } from './reader';

export type Pattern = string | RegExp;

/** Output as it arrived. */
export interface Piece extends Span {
  isEcho: boolean;
  /** How many pieces came before it, in any place. */
  order: number;
  /** How many keys and pastes the program had been given by then. */
  turn: number;
  /** The reader as it was before this piece. Few pieces are cut, so the spans are not all kept. */
  reader: Reader;
  /** Once a match has ended in this piece, the spans that are left, in reverse order. */
  spansLeft?: Span[];
}

interface View {
  form: keyof Span;
  hasEcho: boolean;
  text: string;
}

export interface Found {
  text: string;
  groups: (string | undefined)[];
  before: string;
  view: View;
}

/** Escape sequences are text only to a pattern that contains one. */
function formFor(pattern: Pattern): keyof Span {
  const hasEscape =
    typeof pattern === 'string'
      ? pattern.includes('\x1b')
      : /\x1b|\\(?:x1b|u001b|u\{0*1b\}|033)/i.test(pattern.source);
  return hasEscape ? 'written' : 'read';
}

const textIn = ({ form, hasEcho }: Omit<View, 'text'>, piece: Piece): string =>
  hasEcho || !piece.isEcho ? piece[form] : '';

function search(text: string, pattern: Pattern): Omit<Found, 'view'> | undefined {
  // The pattern is copied, since a global one remembers where it last matched.
  const match = typeof pattern === 'string' ? undefined : new RegExp(pattern).exec(text);
  const start = typeof pattern === 'string' ? text.indexOf(pattern) : (match?.index ?? -1);
  if (start < 0) return undefined;
  const [found, ...groups] = match ?? [pattern as string];
  return { text: found, groups, before: text.slice(0, start) };
}

const spansOf = (piece: Piece): Span[] =>
  (piece.spansLeft ??= piece.reader.read(piece.written).reverse());

/** Removes the start of a piece through `count` characters of one form, and returns it. */
function cutStart(piece: Piece, form: keyof Span, count: number): Piece {
  const spans = spansOf(piece);
  const cut = { ...piece, written: '', read: '' };
  while (cut[form].length < count) {
    const span = spans.pop()!;
    const wanted = count - cut[form].length;
    const rest = { written: '', read: '', [form]: span[form].slice(wanted) };
    if (span.written === span.read) rest.written = rest.read = rest[form];
    if (rest[form]) spans.push(rest);
    cut.written += span.written.slice(0, span.written.length - rest.written.length);
    cut.read += span.read.slice(0, span.read.length - rest.read.length);
  }
  piece.written = piece.written.slice(cut.written.length);
  piece.read = piece.read.slice(cut.read.length);
  return cut;
}

export class Recording {
  readonly #pieces: Piece[] = [];
  /** Only the views that some wait has asked for are kept up to date. */
  readonly #views: View[] = [];
  #lastClosedTurn = -1;
  /** What the program wrote that no wait can match any more, as a person reads it. */
  #past = '';

  add(piece: Piece): void {
    this.#pieces.push(piece);
    for (const view of this.#views) view.text += textIn(view, piece);
    if (piece.turn <= this.#lastClosedTurn) this.#dropPieces(1);
  }

  find(pattern: Pattern, hasEcho: boolean): Found | undefined {
    const view = this.#view(formFor(pattern), hasEcho);
    const found = search(view.text, pattern);
    return found && { ...found, view };
  }

  hasInItsPast(pattern: Pattern): boolean {
    return search(this.#past, pattern) !== undefined;
  }

  /** Where the match begins: in which piece, and how far into it as it was written. */
  startOf({ view, before }: Found): { order: number; offset: number } {
    const { index, count } = this.#locate(view, before.length + 1);
    const piece = this.#pieces[index];
    if (!piece) return { order: Number.MAX_SAFE_INTEGER, offset: 0 };
    const copy = { ...piece, spansLeft: [...spansOf(piece)] };
    return { order: piece.order, offset: cutStart(copy, view.form, count).written.length };
  }

  /** Returns the turn in which the match ended, unless there was nothing to consume. */
  consumeThrough({ view, before, text }: Found): number | undefined {
    if (before === '' && text === '') return undefined;
    const { index, count } = this.#locate(view, before.length + text.length);
    this.#dropPieces(index);
    const last = this.#pieces[0]!;
    this.#forget(cutStart(last, view.form, count));
    return last.turn;
  }

  /** Consumes all output up to the end of that turn, including any that is still to come. */
  closeThrough(turn: number): void {
    this.#lastClosedTurn = Math.max(this.#lastClosedTurn, turn);
    const firstOpen = this.#pieces.findIndex((piece) => piece.turn > turn);
    this.#dropPieces(firstOpen < 0 ? this.#pieces.length : firstOpen);
  }

  #view(form: keyof Span, hasEcho: boolean): View {
    const known = this.#views.find((view) => view.form === form && view.hasEcho === hasEcho);
    if (known) return known;
    const text = this.#pieces.map((piece) => textIn({ form, hasEcho }, piece)).join('');
    this.#views.push({ form, hasEcho, text });
    return this.#views.at(-1)!;
  }

  /** Finds the piece in which the view's first `length` characters end, and how many it holds. */
  #locate(view: View, length: number): { index: number; count: number } {
    let count = length;
    const index = this.#pieces.findIndex((piece) => {
      const size = textIn(view, piece).length;
      if (count <= size) return true;
      count -= size;
      return false;
    });
    return { index, count };
  }

  #dropPieces(count: number): void {
    for (const piece of this.#pieces.splice(0, count)) this.#forget(piece);
  }

  #forget(piece: Piece): void {
    for (const view of this.#views) view.text = view.text.slice(textIn(view, piece).length);
    if (!piece.isEcho) this.#past += piece.read;
  }
}
