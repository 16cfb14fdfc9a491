// The program's callbacks, which both editors run.
import { check, STRING } from '../check';
import { ValueError } from '../errors';
import { takeLabel } from '../node/unfinished-line';
import { toBytes } from '../text/utf8';

/** Gets what the matches have in common, the matches, and the columns that the widest takes. */
export type DisplayMatchesHook = (
  substitution: string,
  matches: string[],
  longestMatchLength: number,
) => void;

interface Hooks {
  startup: (() => void) | null;
  preInput: (() => void) | null;
  displayMatches: DisplayMatchesHook | null;
}

export const hooks: Hooks = { startup: null, preInput: null, displayMatches: null };

/** Refuses what could not be handed to a C library, so that both editors take the same text. */
export function checkText(name: string, text: string): void {
  check(name, text, STRING);
  if (text.includes('\0')) throw new ValueError(`embedded null character in ${name}`);
  toBytes(text);
}

export function runHook<Name extends keyof Hooks>(
  name: Name,
  ...args: Parameters<NonNullable<Hooks[Name]>>
): void {
  try {
    const hook = hooks[name];
    if (hook) Reflect.apply(hook, undefined, args);
  } catch {
    // As in Python, an error in a callback does not end the question.
  }
  // What the startup hook printed is above the prompt, and so no reason to draw it again.
  if (name === 'startup') takeLabel();
}
