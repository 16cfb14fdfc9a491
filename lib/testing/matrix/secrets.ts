// An answer that a program hides is taken for a secret. The program must not print it, and a record
// must not hold it.
import { StringDecoder } from 'node:string_decoder';
import type { OutputPlace } from '../launch/types';
import { inkOf } from './echo-search';
import { readable } from './prompt-finder';
import type { DialogueTurn, MatrixRow } from './types';

/** Eight digits pass for a PIN as well as for a password, and are unlikely to be in any output. */
const FIRST_STAND_IN = 73914682;
/** This much of an unfinished line is kept, in case an answer arrives in two pieces. */
const LONGEST_LINE = 8192;

/** A single key, or the answer to a confirmation, may be read without echo and is no secret. */
const mayBeSecret = (answer: string): boolean => !/^(?:.?|yes|no)$/iu.test(inkOf(answer));

/** Marks each answer that was not shown under the first wiring in which a person could see it. */
export function markHidden(
  dialogue: readonly DialogueTurn[],
  rows: Pick<MatrixRow, 'stdout' | 'stderr' | 'echoes'>[],
): DialogueTurn[] {
  const watched = rows.filter(({ stdout, stderr }) => stdout !== 'null' && stderr !== 'null');
  return dialogue.map(({ prompt, answer, hidden }, at) => {
    const isShown = watched.map(({ echoes }) => echoes[at]).find((echo) => echo !== null);
    const isHidden = hidden || (isShown === false && mayBeSecret(answer));
    return { prompt, answer, ...(isHidden && { hidden: true }) };
  });
}

/** Gives each hidden answer a stand-in. Equal answers share one, as a repeated password must. */
export function withStandIns(dialogue: readonly DialogueTurn[]): DialogueTurn[] {
  const secrets = dialogue.filter(({ hidden }) => hidden).map(({ answer }) => answer);
  return dialogue.map((turn) =>
    turn.hidden ? { ...turn, answer: String(FIRST_STAND_IN + secrets.indexOf(turn.answer)) } : turn,
  );
}

/** Whether the program may print this turn's answer: it is shown, or is part of one that is. */
export const isPublic = (dialogue: readonly DialogueTurn[], turn: number): boolean =>
  dialogue.some(({ answer, hidden }) => !hidden && answer.includes(dialogue[turn]!.answer));

/** Finds the first line in which the program itself writes each answer. */
export class AnswerSearch {
  readonly #answers: string[];
  readonly #finds = new Map<number, { line: string; wasGiven: boolean }>();
  readonly #streams = new Map<OutputPlace, { decoder: StringDecoder; openLine: string }>();

  constructor(dialogue: readonly DialogueTurn[]) {
    this.#answers = dialogue.map(({ answer }) => answer.trim());
  }

  add(place: OutputPlace, bytes: Buffer, answersGiven: number): void {
    const stream = this.#streams.get(place) ?? { decoder: new StringDecoder(), openLine: '' };
    this.#streams.set(place, stream);
    const output = stream.openLine + stream.decoder.write(bytes);
    stream.openLine = output.slice(output.lastIndexOf('\n') + 1).slice(-LONGEST_LINE);
    const text = readable(output);
    for (const [turn, answer] of this.#answers.entries()) {
      if (this.#finds.has(turn) || answer === '' || !text.includes(answer)) continue;
      const line = text.split('\n').find((each) => each.includes(answer))!;
      this.#finds.set(turn, { line: `${place}: ${line}`, wasGiven: turn < answersGiven });
    }
  }

  /** Text that came before it was given is the program's own, as in `Password for admin:`. */
  lineWithAnswer(turn: number): string | undefined {
    const find = this.#finds.get(turn);
    return find?.wasGiven ? find.line : undefined;
  }
}
