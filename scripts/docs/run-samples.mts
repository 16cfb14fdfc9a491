// Runs the samples of one page in order, in one project, and accounts for each that it does not
// run.
import { mkdirSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { newProject, type Project } from './project.mts';
import { EXTENSIONS, type Sample } from './samples.mts';
import { replay, runProgram } from './terminal.mts';

export interface Verdict {
  sample: Sample;
  result: 'run' | 'not run' | 'failed';
  /** Why the sample failed, or was not run. */
  reason?: string;
}

function save({ cwd }: Project, name: string, code: string): void {
  const path = join(cwd, name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, code);
}

/** A file is tried through the sample that names it, as in `node app.mjs`. */
function isUsed({ title }: Sample, others: Sample[]): boolean {
  if (!title) return false;
  // npm reads package.json without being given its name, and tsc makes app.mjs of app.mts.
  const names = title === 'package.json' ? ['npm '] : [title, title.replace(/ts$/, 'js')];
  return others.some(
    ({ code, markers }) =>
      markers.notRun === undefined && names.some((name) => code.includes(basename(name))),
  );
}

async function run(sample: Sample, others: Sample[], project: Project): Promise<void> {
  const { language, title, line, code, markers } = sample;
  const { setup, ...ownRun } = markers;
  const asksForOwnRun = Object.keys(ownRun).length > 0;
  const extension = EXTENSIONS.get(language);

  if (setup) await runProgram(['bash', '-ec', setup], {}, project);
  if (language === 'console') return replay(code, markers, project);
  if (language === 'json') JSON.parse(code);
  if (!asksForOwnRun && isUsed(sample, others)) return;
  if (extension) {
    const file = title ?? `line-${line}.${extension}`;
    save(project, file, code);
    const loader = extension === 'mts' ? ['--import', 'tsx'] : [];
    return runProgram([process.execPath, ...loader, file], markers, project);
  }
  // A shell block may install or publish something, so it is run only if its page asks.
  if (language === 'sh' && asksForOwnRun)
    return runProgram(['bash', '-ec', code], markers, project);
  throw new Error('nothing runs it; mark it "run" or "not run: REASON"');
}

async function verdictOn(sample: Sample, others: Sample[], project: Project): Promise<Verdict> {
  const { notRun } = sample.markers;
  try {
    if (notRun === '') throw new Error('"not run" needs a reason');
    if (notRun) return { sample, result: 'not run', reason: notRun };
    await run(sample, others, project);
    return { sample, result: 'run' };
  } catch (error) {
    return { sample, result: 'failed', reason: (error as Error).message };
  }
}

export async function runSamples(samples: Sample[]): Promise<Verdict[]> {
  const project = newProject();
  // A sample may use a file that is shown below it. Of two with one name, the first is saved last.
  for (const { title, code } of samples.toReversed()) if (title) save(project, title, code);
  const verdicts: Verdict[] = [];
  for (const sample of samples) {
    if (sample.title) save(project, sample.title, sample.code);
    const others = samples.filter((other) => other !== sample);
    verdicts.push(await verdictOn(sample, others, project));
  }
  return verdicts;
}
