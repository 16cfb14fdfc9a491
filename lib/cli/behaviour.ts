// The part of a row that is compared, and the words for it in a table.
import type { OutputPlace } from '../testing/launch/types';
import { escapeControls } from '../text/controls';
import { paint, paintWord, shorten } from './display';
import { nameFault } from './faults';
import type { SavedRecord, SavedRow } from './record';

const ENDING_FIELDS = ['outcome', 'exitCode', 'signal'] as const;
const FIELDS = ['prompt', 'prompts', 'echoes', 'answered', ...ENDING_FIELDS, 'faults'] as const;

export type Behaviour = Pick<SavedRow, (typeof FIELDS)[number]>;

export const behaviourOf = (row: SavedRow): Behaviour =>
  Object.fromEntries(
    FIELDS.filter((field) => field in row).map((field) => [field, row[field]]),
  ) as Behaviour;

/** A record that does not know a value, because of its format or its platform, agrees with any. */
function differsIn(sides: Behaviour[], read: (side: Behaviour) => unknown): boolean {
  return new Set(sides.map(read).filter((value) => value !== undefined)).size > 1;
}

/** A row of format 1 has the place of the first prompt only. */
export const placesOf = ({ prompt, prompts = [prompt] }: Behaviour): (OutputPlace | null)[] =>
  prompts;

/** The parts in which the sides disagree. A turn is named by its index in the dialogue. */
export interface Changes {
  /** Whether the dialogues differ in length. */
  turnCount: boolean;
  placeTurns: number[];
  echoTurns: number[];
  answered: boolean;
  ending: boolean;
  faults: boolean;
}

export function findChanges(sides: Behaviour[]): Changes {
  const turns = [...Array(Math.max(0, ...sides.map((side) => placesOf(side).length))).keys()];
  return {
    turnCount: differsIn(sides, ({ prompts }) => prompts?.length),
    placeTurns: turns.filter((at) => differsIn(sides, (side) => placesOf(side)[at])),
    echoTurns: turns.filter((at) => differsIn(sides, ({ echoes }) => echoes?.[at] ?? undefined)),
    answered: differsIn(sides, ({ answered }) => answered ?? undefined),
    ending: ENDING_FIELDS.some((field) => differsIn(sides, (side) => side[field])),
    faults: differsIn(sides, ({ faults }) =>
      faults
        ?.map(({ kind, turn }) => `${kind} ${turn}`)
        .sort()
        .join(),
    ),
  };
}

export function differ(sides: Behaviour[]): boolean {
  const { placeTurns, echoTurns, ...others } = findChanges(sides);
  return placeTurns.length > 0 || echoTurns.length > 0 || Object.values(others).includes(true);
}

export const describePlace = (place: OutputPlace | null): string => paintWord(place ?? 'not seen');

/** Exit code 1 is the usual way to fail, so only the others are named. */
export function describeOutcome({ outcome, exitCode, signal }: Behaviour): string {
  const detail = signal ?? (outcome === 'failed' && (exitCode ?? 1) !== 1 && `exit ${exitCode}`);
  return paintWord(outcome) + (detail ? ` (${detail})` : '');
}

/** A prompt's text, short enough for a table. */
export const abridge = (prompt: string): string => shorten(escapeControls(prompt.trim()), 20);

export function describeFaults(
  { faults = [] }: Behaviour,
  dialogue: SavedRecord['dialogue'] = [],
): string[] {
  const names = dialogue.map(({ prompt }) => `"${abridge(prompt)}"`);
  return faults.map((fault) => paint('red', nameFault(fault, names)));
}

const describeEcho = (isShown: boolean): string => `echo ${isShown ? 'on' : 'off'}`;

function describePlaces(side: Behaviour, turns: number[], names: string[]): string[] {
  const places = placesOf(side);
  const phrase = (place: OutputPlace | null): string =>
    `${place ? 'on ' : ''}${describePlace(place)}`;
  if (turns.length === places.length && new Set(places).size === 1) {
    return [places[0] ? `every prompt ${phrase(places[0])}` : 'no prompt seen'];
  }
  return turns.map((at) => `${names[at]} ${phrase(places[at]!)}`);
}

/**
 * Describes one side of a row that differs. To keep the table narrow, it leaves out the prompts of
 * a dialogue, the echoes and the ending wherever all the sides agree.
 */
export function describeBeside(
  side: Behaviour,
  sides: Behaviour[],
  dialogue: SavedRecord['dialogue'] = [],
): string {
  const changes = findChanges(sides);
  const names = dialogue.map(({ prompt }) => `"${abridge(prompt)}"`);
  const isDialogue = names.length > 1;
  const placeTurns = changes.placeTurns.filter((at) => at < names.length);
  const echoes = changes.echoTurns.flatMap((at) => {
    const isShown = side.echoes?.[at];
    // Among many columns, only those that hide the answer are marked.
    if (typeof isShown !== 'boolean' || (isShown && sides.length > 2)) return [];
    return describeEcho(isShown) + (isDialogue ? ` at ${names[at]}` : '');
  });
  const isEndingNews = side.outcome !== 'ok' && changes.ending;
  const isUnreadNews = side.answered === false && !isEndingNews && changes.answered;
  const parts = [
    ...(changes.turnCount && isDialogue ? [`${names.length} prompts`] : []),
    ...(isDialogue ? describePlaces(side, placeTurns, names) : [describePlace(side.prompt)]),
    ...echoes,
    ...(isEndingNews ? [describeOutcome(side)] : []),
    ...(isUnreadNews ? [paintWord('unread')] : []),
    ...(changes.faults ? describeFaults(side, dialogue) : []),
  ];
  return parts.join(', ') || describeOutcome(side);
}
