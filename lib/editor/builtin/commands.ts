// What each key does. The results are those of GNU Readline in Emacs mode.
import { characterStart } from '../../screen/characters';
import { completeWord, listMatches } from './completion';
import type { Context, Outcome } from './context';
import type { EditedText } from './edited-text';
import type { Recall } from './recall';

type Command = (context: Context) => Outcome;
type Target = (line: EditedText) => number;

const KILL_RING_SIZE = 10;
/** The pieces of text that were cut, newest first. They last from one line to the next. */
const killRing: string[] = [];
let yankIndex = 0;

function move(target: Target): Command {
  return ({ line }) => void (line.point = target(line));
}

function erase(target: Target): Command {
  return ({ line }) => (target(line) === line.point ? 'failed' : line.replace(target(line), ''));
}

function kill(target: Target): Command {
  return ({ line, last }) => {
    const other = target(line);
    if (other === line.point) return undefined;
    const text = line.text.substring(other, line.point);
    const earlier = last === 'killed' ? (killRing.shift() ?? '') : '';
    killRing.unshift(other < line.point ? text + earlier : earlier + text);
    killRing.splice(KILL_RING_SIZE);
    yankIndex = 0;
    line.replace(other, '');
    return 'killed';
  };
}

function yank(line: EditedText, replaced = ''): Outcome {
  const text = killRing[yankIndex];
  if (text === undefined) return 'failed';
  line.replace(line.point - replaced.length, text);
  return 'yanked';
}

function yankPop({ line, last }: Context): Outcome {
  if (last !== 'yanked') return 'failed';
  const replaced = killRing[yankIndex];
  yankIndex = (yankIndex + 1) % killRing.length;
  return yank(line, replaced);
}

function transpose({ line }: Context): Outcome {
  const { text, next: end } = line;
  const middle = characterStart(text, end);
  if (line.point === 0 || middle === 0) return 'failed';
  const start = characterStart(text, middle);
  line.point = end;
  return line.replace(start, text.slice(middle, end) + text.slice(start, middle));
}

function changeWord(change: (word: string) => string): Command {
  return ({ line }) =>
    line.replace(line.wordEnd, change(line.text.slice(line.point, line.wordEnd)));
}

/** Leaves alone a letter whose capital is several letters, such as ß. */
function upper(text: string): string {
  return text.replace(/\p{Ll}/gu, (letter) => {
    const capital = letter.toUpperCase();
    return capital.length === letter.length ? capital : letter;
  });
}

function goTo(target: (recall: Recall) => number): Command {
  return ({ recall }) => {
    const position = target(recall);
    return position === recall.position || recall.goTo(position) ? undefined : 'failed';
  };
}

function revert({ line }: Context): void {
  while (line.undo()) continue;
}

const BINDINGS: [keys: string, command: Command][] = [
  ['C-a, home', move(() => 0)],
  ['C-e, end', move((line) => line.text.length)],
  ['C-b, left', move((line) => line.previous)],
  ['C-f, right', move((line) => line.next)],
  ['M-b, M-left, C-left', move((line) => line.wordStart)],
  ['M-f, M-right, C-right', move((line) => line.wordEnd)],
  ['backspace', erase((line) => line.previous)],
  ['C-d, delete', erase((line) => line.next)],
  ['C-k', kill((line) => line.text.length)],
  ['C-u, C-x backspace', kill(() => 0)],
  ['C-w', kill((line) => line.fieldStart)],
  ['M-backspace', kill((line) => line.wordStart)],
  ['M-d, C-delete', kill((line) => line.wordEnd)],
  ['C-y', ({ line }) => yank(line)],
  ['M-y', yankPop],
  ['C-t', transpose],
  ['M-u', changeWord(upper)],
  ['M-l', changeWord((word) => word.toLowerCase())],
  ['M-c', changeWord((word) => word.toLowerCase().replace(/[\p{L}\p{N}]/u, upper))],
  ['\x1f, C-x C-u', ({ line }) => (line.undo() ? undefined : 'failed')],
  ['M-r', revert],
  ['C-p, up', goTo(({ position }) => position - 1)],
  ['C-n, down', goTo(({ position }) => position + 1)],
  ['M-<', goTo(() => 0)],
  ['M->', goTo(({ last }) => last)],
  ['C-l', ({ screen }) => screen.clear()],
  ['tab, M-tab, M-escape', completeWord],
  ['M-?, M-=', listMatches],
];

export const COMMANDS = new Map(
  BINDINGS.flatMap(([keys, command]) => keys.split(', ').map((key) => [key, command] as const)),
);
