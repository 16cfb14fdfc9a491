// What a failure's message shows of a program: the end of its output, where it is stuck.
import { inspect } from 'node:util';
import type { Plan } from './child';
import { withoutEscapes } from './escapes';
import type { Screen } from './screen';
import type { LaunchOutput, MatchOptions } from './types';

const SHOWN_LINES = 30;
const SHOWN_CHARACTERS = 3000;
/** Enough of the output to hold those characters among a great many escape sequences. */
const EXAMINED_CHARACTERS = 100_000;
/** More than this would take the emulator seconds to draw. */
const LONGEST_BACKLOG = 4_000_000;

const indent = (text: string, margin: string): string => text.replaceAll('\n', `\n${margin}`);

/**
 * The text is quoted, so that a trailing space shows and no control character reaches the reader's
 * terminal.
 */
function endOf(text: string): string {
  const readable = withoutEscapes(text.slice(-EXAMINED_CHARACTERS)).replaceAll('\r\n', '\n');
  const end = readable.slice(-SHOWN_CHARACTERS).split('\n').slice(-SHOWN_LINES).join('\n');
  const isCut = end.length < readable.length || text.length > EXAMINED_CHARACTERS;
  return `${isCut ? '(the end) ' : ''}${indent(inspect(end), '  ')}`;
}

function describeScreen(screen: Screen): string {
  try {
    const rows = screen.backlog > LONGEST_BACKLOG ? '' : screen.read();
    return rows && indent(`\nThe screen:\n${rows}`, '  | ').replace('  | ', '');
  } catch {
    // Windows cannot always show a screen, and the output is then all there is to show.
    return '';
  }
}

export function describeOutput(output: LaunchOutput, screen: Screen): string {
  const places = Object.entries(output).map(([place, text]) => `\n  ${place}: ${endOf(text)}`);
  return `Seen so far:${places.join('')}${describeScreen(screen)}`;
}

/** What is known of a failed wait that may explain it. */
interface Clues {
  from: MatchOptions['from'];
  outOfReach: 'echo' | 'past' | undefined;
  readsKeysFromOutput: boolean;
  unansweredQuery: string | undefined;
}

/** Gives a line for each likely cause of a failed wait. */
export function hintsFor(
  plan: Plan,
  { from, outOfReach, readsKeysFromOutput, unansweredQuery }: Clues,
): string {
  const hints: string[] = [];
  if (outOfReach === 'echo') {
    hints.push(
      "That would match only with the terminal's echo of what the test typed. " +
        "To include the echo, wait with { from: 'terminal' }.",
    );
  }
  if (outOfReach === 'past') {
    hints.push(
      'The program did write that earlier, but a wait sees nothing from before the last match, ' +
        'nor what other streams held when the test answered. Wait for it sooner.',
    );
  }
  if (readsKeysFromOutput) {
    hints.push(
      'The program reads keys from the terminal that it writes to, as pagers and curses do. ' +
        'Launch it with { sharedTerminal: true }.',
    );
  }
  if (unansweredQuery) {
    hints.push(
      `The program asked the terminal for ${unansweredQuery}, and that query got no answer. ` +
        'Send a reply, or leave out { answerQueries: false }.',
    );
  }
  if ((from === 'stdout' || from === 'stderr') && plan.sharedTerminal && plan[from] === 'tty') {
    hints.push(`With sharedTerminal, ${from} is part of the place 'terminal'. Leave out "from".`);
  }
  return hints.map((hint) => `\n${hint}`).join('');
}
