// The program's callbacks and completion settings, which both editors obey.
import { check, STRING } from '../check';
import { ValueError } from '../errors';
import { takeLabel } from '../node/unfinished-line';
import { toBytes } from '../text/unicode';

/** Called with `state` 0, 1, 2 and so on for the matches of `text`, until it returns `null`. */
export type Completer = (text: string, state: number) => string | null | undefined;

/** A completer that ignores `state` would otherwise never finish. */
const MOST_MATCHES = 1_000_000;

export const hooks = {
  startup: null as (() => void) | null,
  preInput: null as (() => void) | null,
  completer: null as Completer | null,
  delimiters: ' \t\n`~!@#$%^&*()-=+[{]}\\|;:\'",<>/?',
  /** The range of the line that was last completed. */
  begin: 0,
  end: 0,
};

/** Refuses what could not be handed to a C library, so that both editors take the same text. */
export function checkText(name: string, text: string): void {
  check(name, text, STRING);
  if (text.includes('\0')) throw new ValueError(`embedded null character in ${name}`);
  toBytes(text);
}

export function runEditorHook(name: 'startup' | 'preInput'): void {
  try {
    hooks[name]?.call(undefined);
  } catch {
    // As in Python, an error in a callback does not end the question.
  }
  // What the startup hook printed is above the prompt, and so no reason to draw it again.
  if (name === 'startup') takeLabel();
}

/** The completer's replacements for the part of `line` from `begin` to `end`. */
export function findCompletions(line: string, begin: number, end: number): string[] {
  Object.assign(hooks, { begin, end });
  const { completer } = hooks;
  const text = line.slice(begin, end);
  const matches = new Set<string>();
  try {
    for (let state = 0; state < MOST_MATCHES; state++) {
      const match = completer?.(text, state);
      if (typeof match !== 'string') break;
      if (!matches.has(match)) checkText('a match', match);
      matches.add(match);
    }
  } catch {
    // As in Python, the matches so far are all there are.
  }
  return [...matches];
}
