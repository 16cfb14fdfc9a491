// Names keys as the table of commands does, and takes plain text in runs.
import { ESCAPE, parseKey } from '../../text/keys';

export interface Keystroke {
  /** `text`, or a key in Emacs's spelling with Node's names: `C-a`, `M-backspace`, `C-left`. */
  name: string;
  text: string;
}

const TEXT = /[^\0-\x1f\x7f]+/y;
const TEXT_AND_TABS = /[^\0-\x08\n-\x1f\x7f]+/y;

/** The keystroke that starts at `at`, or undefined if the rest of it has yet to come. */
export function keystrokeAt(typed: string, at: number, tabIsText: boolean): Keystroke | undefined {
  const run = tabIsText ? TEXT_AND_TABS : TEXT;
  run.lastIndex = at;
  const plain = run.exec(typed)?.[0];
  if (plain) return { name: 'text', text: plain };
  if (typed.startsWith(ESCAPE + ESCAPE, at)) return { name: 'M-escape', text: ESCAPE + ESCAPE };
  const key = parseKey(typed, at);
  if (!key) return undefined;
  const name = key.name ?? key.sequence.replace(ESCAPE, '');
  return { name: `${key.ctrl ? 'C-' : ''}${key.meta ? 'M-' : ''}${name}`, text: key.sequence };
}
