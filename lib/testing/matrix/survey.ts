// Runs a program under many wirings, and makes the record. Both `matrix()` and the command use it.
import { basename, isAbsolute } from 'node:path';
import type { Policy } from '../../types';
import { runAll } from './pool';
import { inRunFolder } from './run-folder';
import { runTrial, type TrialResult } from './trial';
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
  env?: Record<string, string | undefined>;
  onRunDone?: () => void;
}

/** The command line without its folders, which differ between machines. */
export function nameOf(command: string[]): string {
  const words = command.map((word, at) => (at === 0 || isAbsolute(word) ? basename(word) : word));
  return words.map((word) => (/^[\w./:=@+-]+$/.test(word) ? word : `'${word}'`)).join(' ');
}

async function perform(survey: Survey, run: Run, patience: number): Promise<TrialResult> {
  const { dialogue, setup, timeout, policy } = survey;
  // What a terminal can do must not depend on where the record is made.
  const env = { ...survey.env, PYINPUT_POLICY: policy, TERM: 'xterm' };
  const attempt = (typedTurns: number[]): Promise<TrialResult> =>
    inRunFolder(setup, (cwd) =>
      runTrial({
        ...run,
        dialogue,
        timeout,
        patience,
        typedTurns,
        cwd,
        env: { ...env, ...(cwd && { PWD: cwd }) },
      }),
    );
  const result = await attempt([]);
  if (run.wiring.stdin !== 'file') return result;
  // A file has no need of the answers that are typed, and another question may have taken them.
  const { prompts } = result.behaviour;
  const typedTurns = [...prompts.keys()].filter((at) => prompts[at] === 'terminal');
  return typedTurns.length > 0 && dialogue.length > 1 ? attempt(typedTurns) : result;
}

/** `excerpts` is how the first run's output began. */
export async function runSurvey(
  survey: Survey,
): Promise<{ record: MatrixRecord } & Pick<TrialResult, 'excerpts'>> {
  const { name, runs, dialogue, setup, timeout, policy } = survey;
  const results = new Map<Run, TrialResult>();
  async function performAll(isHeld: boolean, patience: number): Promise<void> {
    const chosen = runs.filter(({ wiring }) => canHoldAnswers(wiring) === isHeld);
    const keep = async (run: Run): Promise<unknown> =>
      results.set(run, await perform(survey, run, patience));
    await runAll(chosen, keep, survey.onRunDone);
  }

  // The runs that hold nothing back come first, since they show how long this program takes.
  await performAll(false, 0);
  const durations = [...results.values()]
    .filter(({ behaviour }) => behaviour.outcome !== 'hung')
    .map(({ duration }) => duration);
  await performAll(true, Math.min(timeout / 5 + 2 * Math.max(0, ...durations), timeout));

  const record: MatrixRecord = {
    format: 2,
    platform: process.platform,
    subject: policy === 'cpython' ? name : `${name} (policy ${policy})`,
    dialogue: dialogue.map(({ prompt, answer }) => ({ prompt, answer })),
    setup: setup !== undefined,
    rows: runs.map((run) => ({
      ...run.wiring,
      editor: run.editor,
      ...results.get(run)!.behaviour,
    })),
  };
  return { record, excerpts: results.get(runs[0]!)!.excerpts };
}

/** A prompt that appeared under no wiring. Most likely it is mistyped, and the record pins nothing. */
export function findUnseenPrompt({ dialogue, rows }: MatrixRecord): string | undefined {
  return dialogue.find((_, at) => rows.every(({ prompts }) => prompts[at] === null))?.prompt;
}
