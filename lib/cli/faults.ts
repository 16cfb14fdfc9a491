// The words for what a program does wrong, whatever its record says.
import type { SurveyResult } from '../testing/matrix/survey';
import type { Finding } from '../testing/matrix/trial';
import type { DialogueTurn, Fault } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import { shorten } from './display';

const WIDEST_EVIDENCE = 200;

/** Each kind of fault in a table's cell, and in a sentence. `%` stands for the prompt. */
const WORDS: Record<Fault['kind'], [cell: string, sentence: string]> = {
  leak: ['answer to % printed', 'The hidden answer to % was printed afterwards.'],
  erased: ['% erased', '% was erased before its answer was due.'],
  raw: ['left raw', 'The terminal was left in raw mode.'],
  'no echo': ['left without echo', 'The terminal was left without echo.'],
  'no cursor': ['left without cursor', 'The terminal was left with its cursor hidden.'],
};

export const FAULT_KINDS = Object.keys(WORDS);

export const isSameFault = (first: Fault, second: Fault): boolean =>
  first.kind === second.kind && first.turn === second.turn;

/** `names` has each prompt of the dialogue as it is to be shown. */
export const nameFault = ({ kind, turn }: Fault, names: string[]): string =>
  WORDS[kind][0].replace('%', () => names[turn!]!);

/** A sentence, and below it what the program showed. */
export function explainFault(
  { kind, turn, shown = [] }: Finding,
  dialogue: DialogueTurn[],
): string[] {
  return [
    WORDS[kind][1].replace('%', () => `"${escapeControls(dialogue[turn!]!.prompt)}"`),
    ...shown.map((line) => `  ${shorten(escapeControls(line), WIDEST_EVIDENCE)}`),
  ];
}

/** Explains each fault once, by the first run that had it. */
export function explainAllFaults({ record, evidence }: SurveyResult): string[] {
  const all = evidence.flatMap(({ findings }) => findings);
  return all
    .filter((finding) => all.find((other) => isSameFault(other, finding)) === finding)
    .flatMap((finding) => explainFault(finding, record.dialogue));
}
