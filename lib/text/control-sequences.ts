// The one grammar of control sequences, which is that of ECMA-48. A program writes them for colours
// and cursor moves. A terminal sends them for arrows and function keys, and also for what nobody
// typed: replies to a program's queries, and focus and mouse reports. The grammar alone decides
// where one ends, so the result is the same however slowly the bytes arrive.

/** No real sequence has nearly so many parameters. The limit keeps a rescan of them cheap. */
const PARAMETERS = '[0-?]{0,256}[ -/]{0,4}';
/** A control string, such as a link's address, is any printable text after one of five openers. */
const STRING_OPENER = String.raw`[\]P_^X]`;
const PRINTABLE = String.raw`[^\0-\x1f\x7f]`;
const STRING = `${STRING_OPENER}${PRINTABLE}*`;
const WHOLE_STRING = String.raw`${STRING}(?:\x07|\x1b\\)`;

/** The pattern for a sequence in a program's output, or for a code that switches character sets. */
export const WRITTEN_SEQUENCE = String.raw`\x1b(?:\[${PARAMETERS}[@-~]|${WHOLE_STRING}|[ -/]{0,4}[0-~])|[\x0e\x0f]`;

/**
 * The pattern for the start of such a sequence at the end of the output so far. That start is
 * scanned again after each read, so a string of over a million characters counts as never ending.
 */
export const UNFINISHED_WRITTEN_SEQUENCE = String.raw`\x1b(?:\[${PARAMETERS}|${STRING_OPENER}${PRINTABLE}{0,1000000}\x1b?|[ -/]{0,4})$`;

/** A terminal in bracketed paste mode sends a paste between these marks. */
export const PASTE_START = '\x1b[200~';
export const PASTE_END = '\x1b[201~';

/**
 * A pattern for any of these forms after an Escape. Some terminals put a second one first for Alt.
 */
function afterEscape(forms: string[], end = ''): RegExp {
  return new RegExp(`\x1b{1,2}(?:${forms.join('|')})${end}`, 'y');
}

const WHOLE = afterEscape([
  // The oldest kind of mouse report has three characters after what would be its final one.
  String.raw`\[M[^\0-\x1f]{3}`,
  // The function keys of the Linux console, and the shifted keys of rxvt, break the grammar too.
  String.raw`\[\[(?:[A-E]|\d~)`,
  String.raw`\[\d{1,2}\$`,
  String.raw`\[(?![M[])${PARAMETERS}[@-~]`,
  String.raw`O[\d;]{0,4}[@-~]`,
  WHOLE_STRING,
]);

const UNFINISHED = afterEscape(
  [
    '',
    String.raw`\[M[^\0-\x1f]{0,2}`,
    String.raw`\[\[\d?`,
    String.raw`\[${PARAMETERS}`,
    String.raw`O[\d;]{0,4}`,
    `${STRING}\x1b?`,
  ],
  '$',
);

/** The start of a sequence, as far as it cannot be mistaken for typing. */
const OPENING = afterEscape([
  String.raw`\[${PARAMETERS}(?=\x1b)`,
  String.raw`\[M`,
  String.raw`[[\]][<=>?]?(?:\d{0,8};){0,32}`,
  '[OP_^X]',
]);

const literally = (mark: string): string => mark.replace('[', '\\[');
/** A marked paste, or one whose end has not come yet. */
const PASTE = new RegExp(`${literally(PASTE_START)}[^]*?(?:${literally(PASTE_END)}|$)`, 'g');

const OPENS_STRING = new RegExp(`^\x1b{1,2}${STRING_OPENER}`);

function matchAt(pattern: RegExp, text: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(text)?.[0];
}

/** Whether the text from `at` to its end could still become a control sequence. */
export function isUnfinishedSequence(text: string, at: number): boolean {
  return matchAt(UNFINISHED, text, at) !== undefined && matchAt(WHOLE, text, at) === undefined;
}

/** Whether the text starts with a control sequence that has its end. */
export function startsWithWholeSequence(text: string): boolean {
  return matchAt(WHOLE, text, 0) !== undefined;
}

/**
 * The control sequence that starts at `at`, if there is one. Of a sequence that never gets its end,
 * this is only the opening, because what follows may be the person's typing.
 */
export function sequenceAt(text: string, at: number): string | undefined {
  return matchAt(WHOLE, text, at) ?? matchAt(OPENING, text, at);
}

/** What the person has typed, if this unfinished sequence turns out never to end. */
export function typingAfterOpening(unfinished: string): string {
  return unfinished.slice(matchAt(OPENING, unfinished, 0)?.length).replaceAll('\x1b', '');
}

/** How many of the typed bytes are lines that Enter has ended. A marked paste holds no Enter. */
export function lengthOfEnteredLines(typed: Buffer): number {
  const keys = typed.toString('latin1').replace(PASTE, ({ length }) => ' '.repeat(length));
  return Math.max(keys.lastIndexOf('\n'), keys.lastIndexOf('\r')) + 1;
}

/** No key sends a control string. Unlike the other sequences, it can be of any length. */
export function opensControlString(text: string): boolean {
  return OPENS_STRING.test(text);
}

/**
 * Whether an unfinished control string is sure to be unfinished still, now that the bytes from
 * `from` on have been added. Asking this first saves scanning a long string again after each read.
 */
export function continuesControlString(bytes: Buffer, from: number): boolean {
  const isPrintable = (byte: number): boolean => byte >= 0x20 && byte !== 0x7f;
  const opening = bytes.toString('latin1', 0, Math.min(from, 3));
  return (
    from < bytes.length &&
    opensControlString(opening) &&
    bytes.subarray(from - 1).every(isPrintable)
  );
}
