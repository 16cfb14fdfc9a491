// Says whether output shows an answer, for a program that draws the typed keys itself. Such a
// program may break the answer over several rows, and may draw its questions again around it.
import { readable } from './prompt-finder';
import type { DialogueTurn } from './types';

/** This much of a long answer counts as the answer, since a border may come between its rows. */
const PIECE_LENGTH = 8;

/**
 * Blanks are left out, because an editor may draw them as cursor moves or wrap the line at them.
 */
export const inkOf = (text: string): string => readable(text).replace(/[\s\p{Cc}]/gu, '');

/** A line also ends where the cursor goes back to draw a row again. */
const LINE_BREAK = /[\r\n]|\x1b\[[\d;]*[AGHJK]/;

function piecesOf(answer: string): string[] {
  const count = Math.max(0, answer.length - PIECE_LENGTH + 1);
  return Array.from({ length: count }, (_, at) => answer.slice(at, at + PIECE_LENGTH));
}

/** The line of this question as it was last drawn, and the lines of the other questions. */
function linesOfQuestions(output: string, prompt: string, allPrompts: string[]): string[] {
  const lines = output.split(LINE_BREAK).map(inkOf);
  const isOwn = (line: string): boolean => line.includes(prompt);
  const isOfAnother = (line: string): boolean =>
    !isOwn(line) && allPrompts.some((other) => other !== '' && line.includes(other));
  return [...lines.filter(isOwn).slice(-1), ...lines.filter(isOfAnother)];
}

export class EchoSearch {
  readonly #answer: string;
  /** The parts of the answer that were nowhere in the output before it was typed. */
  readonly #newPieces: string[];
  /** The texts that hold the answer by chance, as `Password for admin:` holds `admin`. */
  readonly #lookalikes: string[];

  /** `earlierOutput` is what the program wrote before the answer to `turn` was typed. */
  constructor(turn: DialogueTurn, dialogue: readonly DialogueTurn[], earlierOutput: string) {
    const [prompt, answer] = [inkOf(turn.prompt), inkOf(turn.answer)];
    const allPrompts = dialogue.map((each) => inkOf(each.prompt));
    const earlierInk = inkOf(earlierOutput);
    const lines = prompt === '' ? [] : linesOfQuestions(earlierOutput, prompt, allPrompts);
    this.#answer = answer;
    this.#newPieces = piecesOf(answer).filter((piece) => !earlierInk.includes(piece));
    this.#lookalikes = [...new Set([...lines, prompt])].filter((text) => text.includes(answer));
  }

  isShownIn(output: string): boolean {
    const ink = inkOf(output);
    const rest = this.#lookalikes.reduce((text, known) => text.replaceAll(known, '\n'), ink);
    return rest.includes(this.#answer) || this.#newPieces.some((piece) => ink.includes(piece));
  }
}
