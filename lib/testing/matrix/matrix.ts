import { inspect } from 'node:util';
import { ANYTHING, BOOLEAN, check, checkOptions, STRING, type Rule } from '../../check';
import { resolvePolicy } from '../../input/options';
import type { Policy } from '../../types';
import { makePlan } from '../launch/options';
import { excerptOf } from './output-tail';
import { readable } from './prompt-finder';
import { MISTIMING_PHRASES } from './sightings';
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
  cwd: ANYTHING,
  env: ANYTHING,
  signal: ANYTHING,
};

export function checkDialogue(dialogue: unknown): void {
  check('"dialogue"', dialogue, [
    'a list of one or more { prompt, answer }',
    (list) => Array.isArray(list) && list.length > 0,
  ]);
  for (const [at, turn] of (dialogue as (DialogueTurn | undefined)[]).entries()) {
    check(`dialogue[${at}].prompt`, turn?.prompt, PROMPT);
    check(`dialogue[${at}].answer`, turn?.answer, ANSWER);
    checkOptions(turn, { prompt: PROMPT, answer: ANSWER, hidden: BOOLEAN });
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
  checkOptions(options, OPTIONS);
  const { dialogue, setup, timeout = DEFAULT_TIMEOUT, policy, cwd, env, signal } = { ...options };
  // The plan is made only for its checks, which are those of `launch`.
  makePlan(command, args, { cwd, env, signal });
  checkDialogue(dialogue);
  if (cwd !== undefined && setup !== undefined) {
    throw new TypeError('option "cwd" cannot go with "setup", which gives each run a new folder');
  }
  signal?.throwIfAborted();
  const words = [command, ...args];
  const result = await runSurvey({
    name: nameOf(words),
    runs: WIRINGS.map((wiring) => ({ command: words, wiring, editor: null })),
    dialogue,
    setup,
    timeout,
    policy: resolvePolicy(policy ?? ((env?.PYINPUT_POLICY || undefined) as Policy | undefined)),
    cwd,
    env,
    signal,
  });
  const unseen = findUnseenPrompt(result);
  if (unseen === undefined) return result.record;
  const { prompt, mistiming } = unseen;
  const when = mistiming === 'absent' ? '' : ` in its turn: it ${MISTIMING_PHRASES[mistiming]}`;
  const written = Object.entries(result.evidence[0]!.output).map(
    ([place, text]) =>
      `\n  ${place}: ${inspect(excerptOf(text).join('\n'), { breakLength: Infinity })}`,
  );
  throw new Error(
    `${command} never showed ${inspect(prompt)}${when}. The first run wrote:${written.join('')}`,
  );
}
