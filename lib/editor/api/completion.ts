// The completion functions of pyinput/readline.
import { types } from 'node:util';
import { check, FUNCTION, orNull } from '../../check';
import { chosenEditor } from '../backend';
import {
  type Candidates,
  candidatesOf,
  COMPARISONS,
  type Completer,
  completion,
} from '../completion';
import { checkText, type DisplayMatchesHook, hooks } from '../hooks';

/**
 * Completes words with Tab. `candidates` gets the word before the cursor and the whole line;
 * those of its results that start with the word are offered, in another case if there are no
 * others. They may hold hyphens, slashes and spaces. A promised question awaits the function.
 * `setCompleter(null)` undoes it.
 *
 * @example
 * readline.complete(() => ['start', 'status', 'stop']);
 */
export function complete(candidates: Candidates): void {
  check('candidates', candidates, FUNCTION);
  // The editors use `candidates` itself. The completer is for `getCompleter()`.
  let matches: string[] = [];
  const completer: Completer = (text, state) => {
    if (state === 0) {
      const offered = [...(candidates(text, chosenEditor().lineBuffer()) as readonly string[])];
      const lists = COMPARISONS.map((isMatch) => offered.filter((word) => isMatch(word, text)));
      matches = lists.find(({ length }) => length > 0) ?? [];
    }
    return matches[state] ?? null;
  };
  completion.completer = completer;
  candidatesOf.set(completer, candidates);
  chosenEditor().parseAndBind('tab: complete');
}

/**
 * Sets Python's kind of completer, or removes it with `null`. Tab inserts a tab until
 * `parseAndBind('tab: complete')`. An error in the completer ends its list and is not reported.
 */
export function setCompleter(completer: Completer | null = null): void {
  check('completer', completer, orNull(FUNCTION));
  if (types.isAsyncFunction(completer)) {
    throw new TypeError('a completer cannot be async; give such a function to complete()');
  }
  completion.completer = completer;
}

/** The completer that `setCompleter` or `complete` set, or `null`. */
export function getCompleter(): Completer | null {
  return completion.completer;
}

/** Where the word being completed starts, as an index into `getLineBuffer()`. */
export function getBegidx(): number {
  return completion.begin;
}

/** Where the word being completed ends, as an index into `getLineBuffer()`. */
export function getEndidx(): number {
  return completion.end;
}

/** Sets the characters that separate words for completion. */
export function setCompleterDelims(delimiters: string): void {
  checkText('delimiters', delimiters);
  completion.delimiters = delimiters;
}

/**
 * The characters that separate words for completion: at first, white space and most punctuation.
 */
export function getCompleterDelims(): string {
  return completion.delimiters;
}

/**
 * The kind of the latest completion, as a character code: 9 (Tab) to complete, 63 (`?`) to list.
 * GNU Readline has more kinds. It is 0 before the first.
 */
export function getCompletionType(): number {
  return completion.type;
}

/** Sets a function that lists several matches in place of the editor, or removes it with `null`. */
export function setCompletionDisplayMatchesHook(hook: DisplayMatchesHook | null = null): void {
  check('hook', hook, orNull(FUNCTION));
  hooks.displayMatches = hook;
}
