// Runs a program under many wirings, and makes the record. Both `matrix()` and the command use it.
import { basename, isAbsolute, resolve } from 'node:path';
import type { Policy } from '../../types';
import { runAll } from './pool';
import { inRunFolder } from './run-folder';
import { isPublic, markHidden, withStandIns } from './secrets';
import type { Mistiming } from './sightings';
import { type Evidence, type Finding, runTrial, type TrialResult } from './trial';
import type { DialogueTurn, MatrixRecord } from './types';
import { type Wiring } from './wirings';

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

const isOnScreen = ({ kind }: Finding): boolean => kind === 'erased' || kind === 'no cursor';

async function perform(survey: Survey, run: Run, longestPromptWait: number): Promise<TrialResult> {
  const { dialogue, timeout, policy, signal } = survey;
  const setup =
    survey.setup === undefined ? undefined : { command: survey.setup, env: survey.env, signal };
  // What a terminal can do must not depend on where the record is made.
  const env = { TERM: 'xterm', ...survey.env, PYINPUT_POLICY: policy };
  const attempt = (typedTurns: number[], sharedTerminal = false): Promise<TrialResult> =>
    inRunFolder(setup, (folder) => {
      const cwd = folder ?? survey.cwd;
      return runTrial({
        ...run,
        dialogue,
        timeout,
        longestPromptWait,
        typedTurns,
        sharedTerminal,
        cwd,
        signal,
        env: { ...(cwd && { PWD: resolve(cwd) }), ...env },
      });
    });
  const result = await attempt([]);
  if (run.wiring.stdin === 'tty' && result.needsOneTerminal) {
    const { evidence } = await attempt([], true);
    result.evidence.findings = [
      ...result.evidence.findings.filter((finding) => !isOnScreen(finding)),
      ...evidence.findings.filter(isOnScreen),
    ];
  }
  if (run.wiring.stdin !== 'file') return result;
  // A file has no need of the answers that are typed, and another question may have taken them.
  const { prompts } = result.behaviour;
  const typedTurns = [...prompts.keys()].filter((at) => prompts[at] === 'terminal');
  return typedTurns.length > 0 && dialogue.length > 1 ? attempt(typedTurns) : result;
}

/** Returns the result of each run, in the order of the runs. */
async function performAll(survey: Survey): Promise<TrialResult[]> {
  const { runs, timeout, onRunDone } = survey;
  const results = new Map<Run, TrialResult>();
  async function performEach(chosen: Run[], longestPromptWait: number): Promise<void> {
    const keep = async (run: Run): Promise<unknown> =>
      results.set(run, await perform(survey, run, longestPromptWait));
    await runAll(chosen, keep, onRunDone);
  }

  // A prompt may take the whole timeout. Waiting as long for each that went to the null device would
  // make every survey slow, so those runs come last, when it is known how long the prompts take.
  const hasNullOutput = ({ wiring }: Run): boolean =>
    [wiring.stdout, wiring.stderr].includes('null');
  await performEach(
    runs.filter((run) => !hasNullOutput(run)),
    timeout,
  );
  const slowest = Math.max(...Array.from(results.values(), (result) => result.slowestPrompt));
  const wait = results.size === 0 ? timeout : Math.min(timeout / 5 + 2 * slowest, timeout);
  await performEach(runs.filter(hasNullOutput), wait);
  return runs.map((run) => results.get(run)!);
}

export async function runSurvey(survey: Survey): Promise<SurveyResult> {
  const { name, label, runs, setup, policy } = survey;
  const results = await performAll(survey);
  const rows = runs.map(({ wiring, editor }, at) => ({
    ...wiring,
    editor,
    ...results[at]!.behaviour,
  }));
  const dialogue = markHidden(survey.dialogue, rows);
  const isFault = ({ kind, turn }: Finding): boolean =>
    kind !== 'leak' || !isPublic(dialogue, turn!);
  const evidence = results.map((result) => ({
    ...result.evidence,
    findings: result.evidence.findings.filter(isFault),
  }));
  // The command line may hold a secret too.
  const safeName = dialogue.reduce(
    (text, { answer, hidden }) => (hidden && answer ? text.replaceAll(answer, '***') : text),
    name,
  );
  const record: MatrixRecord = {
    format: 2,
    platform: process.platform,
    subject: policy === 'cpython' ? safeName : `${safeName} (policy ${policy})`,
    ...(label !== undefined && { label }),
    dialogue: withStandIns(dialogue),
    setup: setup !== undefined,
    rows: rows.map((row, at) => ({
      ...row,
      faults: evidence[at]!.findings.map(({ kind, turn }) =>
        turn === undefined ? { kind } : { kind, turn },
      ),
    })),
  };
  return { record, evidence };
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
