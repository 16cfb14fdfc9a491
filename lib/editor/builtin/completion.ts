// Completes the word before the cursor, by GNU Readline's rules.
import { findCompletions, hooks } from '../hooks';
import { sharedLength } from './characters';
import type { EditedText } from './edited-text';

function wordStart({ text, point }: EditedText): number {
  let start = point;
  while (start > 0 && !hooks.delimiters.includes(text.charAt(start - 1))) start--;
  return start;
}

export function matchesFor(line: EditedText): string[] {
  return findCompletions(line.text, wordStart(line), line.point).sort();
}

/** Replaces the word with as much as all the matches have in common, if that is anything. */
export function insertCommonPart(line: EditedText, matches: string[]): void {
  const [first = '', last = first] = [matches[0], matches.at(-1)];
  const common = first.slice(0, sharedLength(first, last));
  const start = wordStart(line);
  const isNews = common !== line.text.slice(start, line.point);
  if (isNews && (common !== '' || matches.length === 1)) line.replace(start, common);
}
