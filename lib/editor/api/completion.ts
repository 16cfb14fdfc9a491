// The completion functions of pyinput/readline.
import { check, FUNCTION, orNull } from '../../check';
import { editor } from '../backend';
import { checkText, type Completer, hooks } from '../hooks';

/**
 * Completes words with Tab. `candidates` gets the word before the cursor and the whole line;
 * those of its results that start with the word are offered. `setCompleter(null)` undoes it.
 *
 * @example
 * readline.complete(() => ['start', 'status', 'stop']);
 */
export function complete(candidates: (text: string, line: string) => readonly string[]): void {
  check('candidates', candidates, FUNCTION);
  let matches: string[] = [];
  hooks.completer = (text, state) => {
    if (state === 0) {
      matches = [...candidates(text, editor.lineBuffer())].filter((word) => word.startsWith(text));
    }
    return matches[state] ?? null;
  };
  editor.parseAndBind('tab: complete');
}

/**
 * Sets Python's kind of completer, or removes it with `null`. Tab inserts a tab until
 * `parseAndBind('tab: complete')`. An error in the completer ends its list and is not reported.
 */
export function setCompleter(completer: Completer | null = null): void {
  check('completer', completer, orNull(FUNCTION));
  hooks.completer = completer;
}

/** The completer that `setCompleter` or `complete` set, or `null`. */
export function getCompleter(): Completer | null {
  return hooks.completer;
}

/** Where the word being completed starts, as an index into `getLineBuffer()`. */
export function getBegidx(): number {
  return hooks.begin;
}

/** Where the word being completed ends, as an index into `getLineBuffer()`. */
export function getEndidx(): number {
  return hooks.end;
}

/** Sets the characters that separate words for completion. Use `' '` to complete paths. */
export function setCompleterDelims(delimiters: string): void {
  checkText('delimiters', delimiters);
  hooks.delimiters = delimiters;
}

/** The characters that separate words for completion: at first, white space and most punctuation. */
export function getCompleterDelims(): string {
  return hooks.delimiters;
}
