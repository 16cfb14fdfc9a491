// Splits an answer into words, and finds the program's function for the first of them.

/** `this` is the whole line. Its type is left open, since a method of any object may be given. */
// oxlint-disable-next-line typescript/no-explicit-any
type Command = (this: any, ...words: string[]) => unknown;

/** One function for every line, or one for each command's name, with `_` for all other names. */
export type CommandHandler = Command | Readonly<Record<string, Command>>;

/**
 * A word is any number of quoted parts, then perhaps a bare one. A quote inside a bare part is
 * text, as in `it's`, and a quote that is never closed runs to the end of the line.
 */
const WORD_PART = /(\s*)(?:"([^"]*)"?|'([^']*)'?|(\S+))/gy;

export function splitWords(line: string): string[] {
  const words: string[] = [];
  for (const [, space, inDoubles, inSingles, bare] of line.trim().matchAll(WORD_PART)) {
    const start = space ? '' : (words.pop() ?? '');
    words.push(start + (inDoubles ?? inSingles ?? bare));
  }
  // readline-sync keeps an empty word anywhere but at the end.
  if (words.at(-1) === '') words.pop();
  return words;
}

/** Returns a function that carries out the line, or `undefined` if its command is unknown. */
export function findCommand(
  handler: CommandHandler | null | undefined,
  line: string,
  caseSensitive: boolean,
): (() => unknown) | undefined {
  const words = splitWords(line);
  if (typeof handler === 'function') return () => handler.apply(line, words);
  if (typeof handler !== 'object' || handler === null) return () => undefined;

  const fold = (text: string): string => (caseSensitive ? text : text.toLowerCase());
  const commands = new Map<string, Command>();
  for (const [name, command] of Object.entries(handler)) {
    if (name !== '_' && typeof command === 'function') commands.set(fold(name), command);
  }
  const named = commands.get(fold(words[0] ?? ''));
  if (named) return () => named.apply(line, words.slice(1));
  const fallback = handler._;
  return typeof fallback === 'function' ? () => fallback.apply(line, words) : undefined;
}
