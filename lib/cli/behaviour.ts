// The part of a row that is compared, and the words for it.
import { paintWord } from './display';
import type { SavedRow } from './record';

const ENDING_FIELDS = ['outcome', 'exitCode', 'signal'] as const;
const FIELDS = ['prompt', 'prompts', 'answered', ...ENDING_FIELDS] as const;

export type Behaviour = Pick<SavedRow, (typeof FIELDS)[number]>;

export const behaviourOf = (row: SavedRow): Behaviour =>
  Object.fromEntries(
    FIELDS.filter((field) => field in row).map((field) => [field, row[field]]),
  ) as Behaviour;

/** A record that does not know a field, because of its format or its platform, agrees with any. */
function differsIn(field: keyof Behaviour, sides: Behaviour[]): boolean {
  const known = sides
    .map((side) => side[field])
    .filter((value) => value !== undefined && !(field === 'answered' && value === null));
  return new Set(known.map((value) => JSON.stringify(value))).size > 1;
}

export const differ = (sides: Behaviour[]): boolean =>
  FIELDS.some((field) => differsIn(field, sides));

export const describePlaces = ({ prompt, prompts = [prompt] }: Behaviour): string[] =>
  prompts.map((place) => place ?? 'not seen');

/** Exit code 1 is the usual way to fail, so only the others are named. */
export function describeOutcome({ outcome, exitCode, signal }: Behaviour): string {
  const detail = signal ?? (outcome === 'failed' && (exitCode ?? 1) !== 1 && `exit ${exitCode}`);
  return paintWord(outcome) + (detail ? ` (${detail})` : '');
}

/** Names the ending only where it is news beside the other sides, which keeps a table narrow. */
export function describeBeside(side: Behaviour, sides: Behaviour[]): string {
  const isEndingNews =
    side.outcome !== 'ok' && ENDING_FIELDS.some((field) => differsIn(field, sides));
  const isUnreadNews = side.answered === false && !isEndingNews && differsIn('answered', sides);
  return [
    describePlaces(side).map(paintWord).join(' > '),
    ...(isEndingNews ? [describeOutcome(side)] : []),
    ...(isUnreadNews ? [paintWord('unread')] : []),
  ].join(', ');
}
