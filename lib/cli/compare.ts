import { IS_WINDOWS } from '../os/platform';
import { runAll } from '../testing/matrix/pool';
import type { Command } from './command';
import { judge } from './cpython/judge';
import { observe } from './cpython/observe';
import { type Finding, showFindings } from './cpython/report';
import { findPyinput, findPython, type Side } from './cpython/runners';
import type { Observation, Scenario } from './cpython/scenario';
import { GROUPS } from './cpython/scenarios/index';
import { observeOnWindows } from './cpython/windows';
import { progress } from './display';
import { layoutFor } from './layout';

/** Resolves to what the side did, or to the reason why it cannot run the scenario. */
async function attempt(scenario: Scenario, side: Side): Promise<Observation | string> {
  try {
    return (
      side.obstacle(scenario) ?? (await (IS_WINDOWS ? observeOnWindows : observe)(scenario, side))
    );
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'ENOTSUP') return (error as Error).message;
    throw error;
  }
}

async function examine(
  scenario: Scenario,
  group: string,
  subject: Side,
  pythons: Side[],
): Promise<Finding[]> {
  const findings: Finding[] = [];
  const pyinput = await attempt(scenario, subject);
  for (const python of pythons) {
    const about = { group, scenario: scenario.name, python: python.name };
    const cpython = typeof pyinput === 'string' ? pyinput : await attempt(scenario, python);
    findings.push(
      typeof cpython === 'string' || typeof pyinput === 'string'
        ? { ...about, verdict: 'skipped', reason: cpython as string }
        : { ...about, verdict: judge(scenario, cpython, pyinput), cpython, pyinput },
    );
  }
  return findings;
}

export const compare: Command = {
  help: `Usage: pyinput compare [options]

Runs the same scenarios through pyinput and a real CPython, and compares values,
errors, the bytes on each stream and the exit status. Exits with 1 on any
difference that the manual does not list.

  --python PATH  a CPython to compare with; repeatable (default: python3)
  --policy NAME  run pyinput under this policy, to see what it changes
  --only TEXT    run one group, or the scenarios whose name has this text
  --json         print everything that both sides did
  --markdown     print the report in GitHub's Markdown

Groups: ${Object.keys(GROUPS).join(', ')}

Examples:
  pyinput compare --python python3.12 --python python3.14
  pyinput compare --policy stderr --only wirings
  pyinput compare --only Ctrl-D`,
  options: {
    python: { type: 'string', multiple: true },
    policy: { type: 'string' },
    only: { type: 'string' },
    markdown: { type: 'boolean' },
  },
  async run({ python, only, json, markdown, policy = 'cpython' }) {
    const chosen = Object.entries(GROUPS)
      .flatMap(([group, scenarios]) => scenarios.map((scenario) => ({ group, scenario })))
      .filter(
        ({ group, scenario }) =>
          !only || (Object.hasOwn(GROUPS, only) ? group === only : scenario.name.includes(only)),
      );
    if (chosen.length === 0) throw new Error(`no group or scenario matches "${only}"`);
    const pythons = python?.map((path) => findPython(path)) ?? [findPython()];
    for (const [at, side] of pythons.entries()) {
      if (pythons.slice(0, at).some(({ name }) => name === side.name)) side.name += ` #${at + 1}`;
    }
    const subject = findPyinput(policy);
    const findings = (
      await runAll(
        chosen,
        ({ scenario, group }) => examine(scenario, group, subject, pythons),
        progress(chosen.length),
      )
    ).flat();
    const report = { platform: process.platform, policy, findings };
    console.log(
      json
        ? JSON.stringify(report, null, 2)
        : showFindings(findings, Boolean(only), layoutFor(markdown)),
    );
    if (findings.every(({ verdict }) => verdict === 'skipped')) {
      throw new Error('nothing was compared, since every scenario was skipped');
    }
    return findings.every((finding) => finding.verdict !== 'different');
  },
};
