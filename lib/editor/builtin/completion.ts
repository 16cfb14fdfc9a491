// The built-in editor's completion, by GNU Readline's rules.
import { commonStart } from '../../screen/characters';
import { displayMatches, TO_COMPLETE, TO_LIST, wordToComplete } from '../completion';
import { hooks } from '../hooks';
import { onOneRow } from '../../screen/layout';
import type { Context, Outcome } from './context';
import type { EditedText } from './edited-text';

function find(line: EditedText, type: number): { begin: number; word: string; matches: string[] } {
  const { text, point } = line;
  const found = wordToComplete(text, point, type);
  return {
    begin: found.begin,
    word: text.slice(found.begin, point),
    matches: found.matches().sort(),
  };
}

export function listMatches({ line, screen }: Context): Outcome {
  const { word, matches } = find(line, TO_LIST);
  if (matches.length === 0) return 'failed';
  if (hooks.displayMatches && matches.length > 1) {
    screen.draw(line);
    const widest = matches.reduce((most, match) => Math.max(most, onOneRow(match).end), 0);
    displayMatches(commonStart(matches) || word, matches, widest);
  } else {
    screen.list(line, matches);
  }
  return undefined;
}

/** Adds what all the matches have in common. A second try lists them, if that was nothing. */
export function completeWord(context: Context): Outcome {
  const { line, screen, last } = context;
  if (last === 'ambiguous') return listMatches(context) ?? 'ambiguous';
  const { text } = line;
  const { begin, word, matches } = find(line, TO_COMPLETE);
  if (matches.length === 0) return 'failed';
  const common = commonStart(matches);
  if (common !== word && common !== '') line.replace(begin, common);
  if (matches.length > 1) screen.ring();
  return line.text === text ? 'ambiguous' : undefined;
}
