// The completion functions of pyinput/readline.
import { check, FUNCTION, orNull, warnOfSurplus } from '../../check';
import { chosenEditor } from '../backend';
import { candidatesOf, type Completer, completion } from '../completion';
import { checkText, type DisplayMatchesHook, hooks } from '../hooks';

/**
 * Completes words with Tab. `candidates` gets the word before the cursor and the whole line;
 * those of its results that start with the word are offered. They may hold hyphens, slashes and
 * spaces. `setCompleter(null)` undoes it.
 *
 * @example
 * readline.complete(() => ['start', 'status', 'stop']);
 */
export function complete(candidates: (text: string, line: string) => readonly string[]): void {
  warnOfSurplus('complete', 1, arguments);
  check('candidates', candidates, FUNCTION);
  // The editors use `candidates` itself. The completer is for `getCompleter()`.
  let matches: string[] = [];
  const completer: Completer = (text, state) => {
    if (state === 0) {
      matches = [...candidates(text, chosenEditor().lineBuffer())].filter((word) =>
        word.startsWith(text),
      );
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
  warnOfSurplus('setCompleter', 1, arguments);
  check('completer', completer, orNull(FUNCTION));
  completion.completer = completer;
}

/** The completer that `setCompleter` or `complete` set, or `null`. */
export function getCompleter(): Completer | null {
  warnOfSurplus('getCompleter', 0, arguments);
  return completion.completer;
}

/** Where the word being completed starts, as an index into `getLineBuffer()`. */
export function getBegidx(): number {
  warnOfSurplus('getBegidx', 0, arguments);
  return completion.begin;
}

/** Where the word being completed ends, as an index into `getLineBuffer()`. */
export function getEndidx(): number {
  warnOfSurplus('getEndidx', 0, arguments);
  return completion.end;
}

/** Sets the characters that separate words for completion. */
export function setCompleterDelims(delimiters: string): void {
  warnOfSurplus('setCompleterDelims', 1, arguments);
  checkText('delimiters', delimiters);
  completion.delimiters = delimiters;
}

/**
 * The characters that separate words for completion: at first, white space and most punctuation.
 */
export function getCompleterDelims(): string {
  warnOfSurplus('getCompleterDelims', 0, arguments);
  return completion.delimiters;
}

/**
 * The kind of the latest completion, as a character code: 9 (Tab) to complete, 63 (`?`) to list.
 * GNU Readline has more kinds. It is 0 before the first.
 */
export function getCompletionType(): number {
  warnOfSurplus('getCompletionType', 0, arguments);
  return completion.type;
}

/** Sets a function that lists several matches in place of the editor, or removes it with `null`. */
export function setCompletionDisplayMatchesHook(hook: DisplayMatchesHook | null = null): void {
  warnOfSurplus('setCompletionDisplayMatchesHook', 1, arguments);
  check('hook', hook, orNull(FUNCTION));
  hooks.displayMatches = hook;
}
