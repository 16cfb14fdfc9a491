// Runs a program under many wirings, and makes the record. Both `matrix()` and the command use it.
import { basename, isAbsolute, resolve } from 'node:path';
import type { Policy } from '../../types';
import { runAll } from './pool';
import { inRunFolder } from './run-folder';
import type { Mistiming } from './sightings';
import { type Evidence, runTrial, type TrialResult } from './trial';
import type { DialogueTurn, MatrixRecord } from './types';
import { canHoldAnswers, type Wiring } from './wirings';

export const DEFAULT_TIMEOUT = 5000;

export interface Run {
  command: string[];
  wiring: Wiring;
  editor: boolean | null;
}

export interface Survey {
  name: string;
  runs: Run[];
  dialogue: readonly DialogueTurn[];
  setup: string | undefined;
  timeout: number;
  policy: Policy;
  label?: string;
  cwd?: string;
  env?: Record<string, string | undefined>;
  signal?: AbortSignal;
  onRunDone?: () => void;
}

export interface SurveyResult {
  record: MatrixRecord;
  /** What each row's run left behind, in the order of the rows. */
  evidence: Evidence[];
}

/** The command line without its folders, which differ between machines. */
export function nameOf(command: string[]): string {
  const words = command.map((word, at) => (at === 0 || isAbsolute(word) ? basename(word) : word));
  return words.map((word) => (/^[\w./:=@+-]+$/.test(word) ? word : `'${word}'`)).join(' ');
}

async function perform(survey: Survey, run: Run, longestPromptWait: number): Promise<TrialResult> {
  const { dialogue, timeout, policy, signal } = survey;
  const setup =
    survey.setup === undefined ? undefined : { command: survey.setup, env: survey.env, signal };
  // What a terminal can do must not depend on where the record is made.
  const env = { TERM: 'xterm', ...survey.env, PYINPUT_POLICY: policy };
  const attempt = (typedTurns: number[]): Promise<TrialResult> =>
    inRunFolder(setup, (folder) => {
      const cwd = folder ?? survey.cwd;
      return runTrial({
        ...run,
        dialogue,
        timeout,
        longestPromptWait,
        typedTurns,
        cwd,
        signal,
        env: { ...(cwd && { PWD: resolve(cwd) }), ...env },
      });
    });
  const result = await attempt([]);
  if (run.wiring.stdin !== 'file') return result;
  // A file has no need of the answers that are typed, and another question may have taken them.
  const { prompts } = result.behaviour;
  const typedTurns = [...prompts.keys()].filter((at) => prompts[at] === 'terminal');
  return typedTurns.length > 0 && dialogue.length > 1 ? attempt(typedTurns) : result;
}

export async function runSurvey(survey: Survey): Promise<SurveyResult> {
  const { name, label, runs, dialogue, setup, timeout, policy } = survey;
  const results = new Map<Run, TrialResult>();
  async function performAll(isHeld: boolean, longestPromptWait: number): Promise<void> {
    const chosen = runs.filter(({ wiring }) => canHoldAnswers(wiring) === isHeld);
    const keep = async (run: Run): Promise<unknown> =>
      results.set(run, await perform(survey, run, longestPromptWait));
    await runAll(chosen, keep, survey.onRunDone);
  }

  // The runs that hold nothing back come first, since they show how long this program takes.
  await performAll(false, 0);
  const durations = [...results.values()]
    .filter(({ behaviour }) => behaviour.outcome !== 'hung')
    .map(({ duration }) => duration);
  // A single wiring may have no such run to go by, and then gets the longest wait.
  const longestPromptWait =
    results.size === 0 ? timeout : timeout / 5 + 2 * Math.max(0, ...durations);
  await performAll(true, Math.min(longestPromptWait, timeout));

  const record: MatrixRecord = {
    format: 2,
    platform: process.platform,
    subject: policy === 'cpython' ? name : `${name} (policy ${policy})`,
    ...(label !== undefined && { label }),
    dialogue: dialogue.map(({ prompt, answer }) => ({ prompt, answer })),
    setup: setup !== undefined,
    rows: runs.map((run) => ({
      ...run.wiring,
      editor: run.editor,
      ...results.get(run)!.behaviour,
    })),
  };
  return { record, evidence: runs.map((run) => results.get(run)!.evidence) };
}

/**
 * Finds a prompt that was seen under no wiring, and says what became of it in the first run.
 * Such a record pins nothing, and most likely the prompt is mistyped.
 */
export function findUnseenPrompt({
  record: { dialogue, rows },
  evidence,
}: SurveyResult): { prompt: string; mistiming: Mistiming } | undefined {
  const turn = dialogue.findIndex((_, at) => rows.every(({ prompts }) => prompts[at] === null));
  if (turn < 0) return undefined;
  return { prompt: dialogue[turn]!.prompt, mistiming: evidence[0]!.mistimings[turn]! };
}
