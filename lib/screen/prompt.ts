// What takes room in a prompt, and what does not.
import { WRITTEN_SEQUENCE } from '../text/control-sequences';

/** A part that the program has marked as taking no room, or a colour code or link that does not. */
const INVISIBLE = new RegExp(`\x01[^\x02]*\x02|((?:${WRITTEN_SEQUENCE})+)`, 'g');

/** Puts Readline's markers, \x01 and \x02, around what takes no room. */
export function markInvisible(prompt: string): string {
  return prompt.replace(INVISIBLE, (all, codes?: string) => (codes ? `\x01${codes}\x02` : all));
}

export function withoutMarkers(prompt: string): string {
  return prompt.replace(/[\x01\x02]/g, '');
}

export function withoutInvisible(prompt: string): string {
  return prompt.replace(INVISIBLE, '');
}

/** Spells control characters as `^A`, so that showing a line cannot command the terminal. */
export function withCarets(text: string): string {
  return text.replace(
    /[\0-\x08\x0b-\x1f\x7f]/g,
    (control) => `^${String.fromCharCode(control.charCodeAt(0) ^ 0x40)}`,
  );
}
