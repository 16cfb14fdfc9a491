// The $<name> placeholders of readline-sync's texts, and its lists of characters.
import { homedir } from 'node:os';
import { basename, sep } from 'node:path';
import type { OptionType } from './option-types';
import type { Settings } from './options';

/** `$<(before)name(after)>`, or the same in braces. One more `$` in front keeps it as text. */
const PLACEHOLDER = /\$(\$)?(?:<(?:\(([^]*?)\))?(\w+|.-.)(?:\(([^]*?)\))?>|\{(\w+|.-.)\})/g;

/** Replaces each placeholder for which `valueOf` has a text. */
export function fillIn(text: string, valueOf: (name: string) => string | undefined): string {
  return text.replace(PLACEHOLDER, (whole, ...groups: (string | undefined)[]) => {
    const [escape, before = '', inAngles, after = '', inBraces] = groups;
    if (escape) return whole.slice(1);
    const value = valueOf(inAngles ?? inBraces ?? '');
    return value === undefined ? whole : value && before + value + after;
  });
}

/** The characters of a text, in which `$<a-e>` stands for a range, rising or falling. */
export function charactersOf(text: string): string[] {
  const range = (name: string): string | undefined => {
    if (name[1] !== '-') return undefined;
    const [first, last] = [name.charCodeAt(0), name.charCodeAt(2)];
    const at = (_: unknown, step: number): string =>
      String.fromCharCode(first + step * Math.sign(last - first));
    return Array.from({ length: Math.abs(last - first) + 1 }, at).join('');
  };
  return Array.from(fillIn(text, range));
}

const isAlphanumeric = (character: string): boolean => /[a-z\d]/i.test(character);

/** Shortens each run of four or more letters or digits to its ends, as in `a...e`. */
function shortenRuns(characters: string[]): string[] {
  const runs: string[][] = [];
  for (const character of characters) {
    const previous = runs.at(-1)?.at(-1) ?? '';
    const continues =
      isAlphanumeric(previous) &&
      isAlphanumeric(character) &&
      character.charCodeAt(0) === previous.charCodeAt(0) + 1;
    if (continues) runs.at(-1)?.push(character);
    else runs.push([character]);
  }
  return runs.flatMap((run) => (run.length > 3 ? [`${run[0]}...${run.at(-1)}`] : run));
}

function listOf(items: string[], wasShortened = false): string {
  return items.join(items.length > 2 ? ', ' : wasShortened ? ' / ' : '/');
}

/** Keys as a person reads them: `1...5 / 0`. */
export function describeKeys(keys: string[], caseSensitive: boolean): string {
  const items = shortenRuns(caseSensitive ? keys : keys.map((key) => key.toLowerCase()));
  return listOf(items, items.length < keys.length);
}

/** A password's characters as a person reads them: `a...z, 0...9, #$%`. */
export function describeCharacters(characters: string[]): string {
  const alphanumerics = characters.filter(isAlphanumeric);
  const symbols = characters.filter((character) => !isAlphanumeric(character)).join('');
  const items = shortenRuns(alphanumerics);
  return listOf(symbols ? [...items, symbols] : items, items.length < alphanumerics.length);
}

export const isPlain = (pattern: OptionType): pattern is string | number =>
  typeof pattern === 'string' || typeof pattern === 'number';

function cwdFromHome(): string {
  const [cwd, home] = [process.cwd(), homedir()];
  return (cwd + sep).startsWith(home + sep) ? `~${cwd.slice(home.length)}` : cwd;
}

const SURROUNDINGS = new Map<string, () => string>([
  ['cwd', () => process.cwd()],
  ['CWD', () => basename(process.cwd())],
  ['cwdHome', cwdFromHome],
  ['date', () => new Date().toDateString()],
  ['time', () => new Date().toTimeString()],
  ['localeDate', () => new Date().toLocaleDateString()],
  ['localeTime', () => new Date().toLocaleTimeString()],
]);

/** The text of a placeholder that every method has. */
export function commonValue(name: string, settings: Settings, isKey: boolean): string | undefined {
  if (name === 'limitCount') return String(settings.limit.length);
  if (name === 'limitCountNotZero') return String(settings.limit.length || '');
  if (['prompt', 'limitMessage', 'print'].includes(name)) return undefined;
  if (!Object.hasOwn(settings, name)) return SURROUNDINGS.get(name)?.();
  const value = settings[name as keyof Settings];
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (!Array.isArray(value)) return String(value);
  const items = (value as OptionType[]).filter(isPlain).map(String);
  return isKey ? describeKeys(items, settings.caseSensitive) : listOf(items);
}
