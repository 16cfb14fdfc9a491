import { inspect } from 'node:util';
import { ANYTHING, check, checkOptions, STRING, type Rule, warnOfSurplus } from '../../check';
import { resolvePolicy } from '../../input/options';
import { makePlan } from '../launch/options';
import { readable } from './prompt-finder';
import { DEFAULT_TIMEOUT, findUnseenPrompt, nameOf, runSurvey } from './survey';
import type { DialogueTurn, MatrixOptions, MatrixRecord } from './types';
import { WIRINGS } from './wirings';

export const PROMPT: Rule = [
  'text that a person can see',
  (value) => typeof value === 'string' && readable(value) !== '',
];
export const ANSWER: Rule = [
  'one line of text',
  (value) => typeof value === 'string' && !/[\r\n]/.test(value),
];

const OPTIONS: Record<keyof MatrixOptions, Rule> = {
  dialogue: ANYTHING,
  setup: STRING,
  timeout: [
    'a positive number of milliseconds',
    (value) => Number.isFinite(value) && Number(value) > 0,
  ],
  policy: ANYTHING,
};

export function checkDialogue(dialogue: unknown): void {
  check('"dialogue"', dialogue, [
    'a list of one or more { prompt, answer }',
    (list) => Array.isArray(list) && list.length > 0,
  ]);
  for (const [at, turn] of (dialogue as (DialogueTurn | undefined)[]).entries()) {
    check(`dialogue[${at}].prompt`, turn?.prompt, PROMPT);
    check(`dialogue[${at}].answer`, turn?.answer, ANSWER);
    checkOptions(turn, { prompt: PROMPT, answer: ANSWER });
  }
}

/**
 * Holds a dialogue with a program under all 64 wirings of terminal, pipe, file and null, and
 * records where each prompt went. Rejects if a prompt appears under none of them.
 *
 * @example
 * const dialogue = [{ prompt: 'Name? ', answer: 'Ada' }];
 * const { rows } = await matrix('node', ['app.js'], { dialogue });
 */
export async function matrix(
  command: string,
  args: readonly string[],
  options: MatrixOptions,
): Promise<MatrixRecord> {
  warnOfSurplus('matrix', 3, arguments);
  // For its checks of the command and the arguments.
  makePlan(command, args, {});
  checkOptions(options, OPTIONS);
  checkDialogue(options?.dialogue);
  const words = [command, ...args];
  const { record, excerpts } = await runSurvey({
    name: nameOf(words),
    runs: WIRINGS.map((wiring) => ({ command: words, wiring, editor: null })),
    dialogue: options.dialogue,
    setup: options.setup,
    timeout: options.timeout ?? DEFAULT_TIMEOUT,
    policy: resolvePolicy(options.policy),
  });
  const unseen = findUnseenPrompt(record);
  if (unseen === undefined) return record;
  const written = Object.entries(excerpts).map(
    ([place, bytes]) => `\n  ${place}: ${inspect(bytes.toString(), { breakLength: Infinity })}`,
  );
  throw new Error(
    `${command} never showed ${inspect(unseen)}. The first run wrote:${written.join('')}`,
  );
}
