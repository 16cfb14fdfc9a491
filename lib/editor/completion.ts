// Finds the word to complete and its matches, for both editors.
import { hasMethod } from '../check';
import { hasPrintedLines } from '../node/unfinished-line';
import { checkText, runHook } from './hooks';
import { ShownLine } from './shown-line';

/** Called with `state` 0, 1, 2 and so on for the matches of `text`, until it returns `null`. */
export type Completer = (text: string, state: number) => string | null | undefined;

/** Gets the word before the cursor and the whole line, and returns what the word could become. */
export type Candidates = (
  text: string,
  line: string,
) => readonly string[] | PromiseLike<readonly string[]>;

/** GNU Readline's numbers for the kinds of completion. */
export const [TO_COMPLETE, TO_LIST] = [0x09, 0x3f];

const PYTHON_DELIMITERS = ' \t\n`~!@#$%^&*()-=+[{]}\\|;:\'",<>/?';
const WHITE_SPACE = ' \t\n';
/** A completer that ignores `state` would otherwise never finish. */
const MOST_MATCHES = 1_000_000;

export const completion = {
  completer: null as Completer | null,
  /** This takes the completer's place during a question that has a `complete` option. */
  forThisLine: undefined as Candidates | null | undefined,
  delimiters: PYTHON_DELIMITERS,
  /** The range of the line that was last completed. */
  begin: 0,
  end: 0,
  /** The kind of that completion, as GNU Readline numbers them. */
  type: 0,
  /** What a promised question has awaited for the key that it is feeding to the editor. */
  awaitedWord: undefined as Word | undefined,
  /** True if candidates have come as a promise while the editor ran, where nothing can wait. */
  hasMissedPromise: false,
};

/** For each completer that `complete()` has made, the program's function that it wraps. */
export const candidatesOf = new WeakMap<Completer, Candidates>();

export interface Word {
  /** The word runs from here to the cursor. */
  begin: number;
  matches(): string[];
}

function wordStart(line: string, end: number, delimiters: string): number {
  let start = end;
  while (start > 0 && !delimiters.includes(line.charAt(start - 1))) start--;
  return start;
}

/** As in Python, an error in the program's function ends the list, and is not reported. */
function collect(produce: () => Iterable<string>): string[] {
  const matches = new Set<string>();
  try {
    for (const match of produce()) {
      if (!matches.has(match)) checkText('a match', match);
      matches.add(match);
    }
  } catch {
    // The matches so far are all there are.
  }
  return [...matches];
}

function* askCompleter(text: string): Iterable<string> {
  const { completer } = completion;
  for (let state = 0; state < MOST_MATCHES; state++) {
    const match = completer?.(text, state);
    if (typeof match !== 'string') return;
    yield match;
  }
}

/** How a candidate is compared with what was typed. A later way counts if the earlier finds none. */
export const COMPARISONS: readonly ((candidate: string, typed: string) => boolean)[] = [
  (candidate, typed) => candidate.startsWith(typed),
  (candidate, typed) => candidate.slice(0, typed.length).toLowerCase() === typed.toLowerCase(),
];

/**
 * Tab replaces the word with what the matches have in common. For `Dropbox` and `DROPZONE` that is
 * less than `drop`, so such matches are given the spelling that was typed.
 */
function keepingTyped(matches: string[], typed: string): string[] {
  const starts = new Set(matches.map((match) => match.slice(0, typed.length)));
  if (starts.size === 1 || completion.type !== TO_COMPLETE) return matches;
  const respelt = new Set(matches.map((match) => typed + match.slice(typed.length)));
  // Matches that differ only in case must not pass for one, which the editor would take as final.
  return respelt.size > 1 ? [...respelt] : [typed, ...respelt];
}

/**
 * A candidate may hold delimiters, as `list-users` and `New York` do. So the word is the longest
 * run of whole words before the cursor that some candidate starts with.
 */
function longestMatch(
  line: string,
  end: number,
  candidates: string[],
  isMatch: (typeof COMPARISONS)[number],
): Word | undefined {
  const { begin: latest, delimiters } = completion;
  const longest = candidates.reduce((most, { length }) => Math.max(most, length), 0);
  for (let begin = Math.max(0, end - longest); begin <= latest; begin++) {
    if (begin > 0 && begin < latest && !delimiters.includes(line.charAt(begin - 1))) continue;
    const text = line.slice(begin, end);
    const matches = candidates.filter((candidate) => isMatch(candidate, text));
    if (matches.length === 0) continue;
    completion.begin = begin;
    return { begin, matches: () => keepingTyped(matches, text) };
  }
  return undefined;
}

/** The program's function for this line. It is undefined if a completer of Python's kind is set. */
export function currentCandidates(): Candidates | null | undefined {
  const { completer, forThisLine } = completion;
  return forThisLine === undefined ? completer && candidatesOf.get(completer) : forThisLine;
}

/** Finds the word. It yields each result of the program's function, and is given it back settled. */
function* searchForWord(line: string, end: number): Generator<unknown, Word, unknown> {
  const { delimiters } = completion;
  const begin = wordStart(line, end, delimiters);
  Object.assign(completion, { begin, end });
  const candidates = currentCandidates();
  if (candidates === undefined) {
    return { begin, matches: () => collect(() => askCompleter(line.slice(begin, end))) };
  }
  // The program is asked about a whole path first, and then about its last part. If the program has
  // chosen its own delimiters, only those count.
  const widest = delimiters === PYTHON_DELIMITERS ? wordStart(line, end, WHITE_SPACE) : begin;
  const offers = new Map<number, string[]>();
  for (const isMatch of COMPARISONS) {
    for (const start of new Set([widest, begin])) {
      completion.begin = start;
      if (!offers.has(start)) {
        const offered = yield unlessItThrows(() => candidates?.(line.slice(start, end), line));
        offers.set(
          start,
          collect(() => offered as string[]),
        );
      }
      const word = longestMatch(line, end, offers.get(start) ?? [], isMatch);
      if (word) return word;
    }
  }
  return { begin, matches: () => [] };
}

function unlessItThrows(produce: () => unknown): unknown {
  try {
    return produce();
  } catch {
    return [];
  }
}

const unlessItRejects = (offered: unknown): Promise<unknown> =>
  Promise.resolve(offered).catch(() => []);

/** The word that ends at `end`. An editor calls this as it completes. */
export function wordToComplete(line: string, end: number, type: number): Word {
  completion.type = type;
  if (completion.awaitedWord) return completion.awaitedWord;
  const search = searchForWord(line, end);
  for (let step = search.next(); ; step = search.next(step.value)) {
    if (step.done) return step.value;
    if (!hasMethod(step.value, 'then')) continue;
    completion.hasMissedPromise = true;
    void unlessItRejects(step.value);
  }
}

/** Like `wordToComplete`, for a promised question, before it gives the editor a completing key. */
export async function promiseWord(line: string, end: number): Promise<Word> {
  completion.type = TO_COMPLETE;
  const search = searchForWord(line, end);
  let step = search.next();
  while (!step.done) step = search.next(await unlessItRejects(step.value));
  return step.value;
}

/** Has the program's hook show the matches. If it prints whole lines, the question follows them. */
export function displayMatches(substitution: string, matches: string[], widest: number): void {
  runHook('displayMatches', substitution, matches, widest);
  if (hasPrintedLines()) ShownLine.current?.drawAgain();
}
