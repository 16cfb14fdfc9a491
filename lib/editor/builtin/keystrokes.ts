// Cuts what was typed into keys, which node:readline names, and runs of plain text.
import { ESCAPE, parseKey } from '../../text/keys';

export interface Keystroke {
  /** `text`, or a key in Emacs's spelling with Node's names: `C-a`, `M-backspace`, `C-left`. */
  name: string;
  text: string;
}

const TEXT = /[^\0-\x1f\x7f]+/y;
const TEXT_AND_TABS = /[^\0-\x08\n-\x1f\x7f]+/y;
/** Enough for any one key. It stops at the next Escape, for which Node would start a timer. */
const ONE_KEY = /\x1b[^\x1b]{1,32}|[^\x1b]/uy;

function matchAt(pattern: RegExp, typed: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(typed)?.[0];
}

/** The keystroke that starts at `at`, or undefined if the rest of it has yet to come. */
export function keystrokeAt(typed: string, at: number, tabIsText: boolean): Keystroke | undefined {
  const plain = matchAt(tabIsText ? TEXT_AND_TABS : TEXT, typed, at);
  if (plain) return { name: 'text', text: plain };
  if (typed.startsWith(ESCAPE + ESCAPE, at)) return { name: 'M-escape', text: ESCAPE + ESCAPE };
  const candidate = matchAt(ONE_KEY, typed, at);
  if (!candidate) return undefined;
  const key = parseKey(candidate);
  if (!key) return at + candidate.length < typed.length ? { name: '', text: candidate } : undefined;
  const name = key.name ?? key.sequence.replace(ESCAPE, '');
  return { name: `${key.ctrl ? 'C-' : ''}${key.meta ? 'M-' : ''}${name}`, text: key.sequence };
}
