// Shows a comparison. The summary comes last, so that it stays on the screen.
import { paint, shorten } from '../display';
import { foldedTable, type Line } from '../fold';
import type { Layout } from '../layout';
import { escapeControls } from '../../text/controls';
import { FIELDS, type Verdict } from './judge';
import { PROMPT, type Observation } from './scenario';
import { wirings } from './scenarios/routing';

interface About {
  group: string;
  scenario: string;
  python: string;
}
type Compared = About & {
  verdict: Verdict;
  cpython: Observation;
  pyinput: Observation;
};
export type Finding = Compared | (About & { verdict: 'skipped'; reason: string });

const VERDICTS = ['same', 'expected', 'different', 'skipped'] as const;
const COLOURS = { same: 'green', expected: 'yellow', different: 'red', skipped: 'dim' } as const;

const unique = (texts: string[]): string[] => [...new Set(texts)];
const heading = ({ verdict, scenario }: Finding): string =>
  `${paint(COLOURS[verdict], verdict)}: ${scenario}`;

function sideBySide(finding: Compared): string {
  const cell = (side: Observation, field: keyof Observation): string => {
    const isStream = field !== 'result' && field !== 'exit';
    const text = isStream ? `"${Buffer.from(side[field], 'latin1').toString()}"` : side[field];
    return shorten(escapeControls(text), 160);
  };
  const { cpython, pyinput } = finding;
  const lines = FIELDS.filter((field) => cpython[field] !== pyinput[field]).map(
    (field) =>
      `\n  ${field.padEnd(6)}  CPython  ${cell(cpython, field)}\n          pyinput  ${cell(pyinput, field)}`,
  );
  return (
    heading(finding) +
    (lines.join('') || '\n  Both sides did the same, but not what is expected of them.')
  );
}

function promptPlace(seen: Observation): string {
  const place = (['stdout', 'stderr', 'echo'] as const).find((field) =>
    seen[field].includes(PROMPT),
  );
  return place === 'echo' ? 'terminal' : (place ?? 'not seen');
}

/** A policy moves the prompt under dozens of wirings, which read better as one table. */
function asMovedPrompt({ scenario, cpython, pyinput }: Compared): Line | undefined {
  const { launch, editor } = wirings.find(({ name }) => name === scenario) ?? {};
  const cells = [promptPlace(cpython), promptPlace(pyinput)];
  return launch && cells[0] !== cells[1] ? ({ ...launch, editor, cells } as Line) : undefined;
}

function summary(findings: Finding[], layout: Layout): string {
  const rows = unique(findings.map(({ python }) => python)).map((python) => [
    python,
    ...VERDICTS.map((verdict) => {
      const count = findings.filter(
        (item) => item.python === python && item.verdict === verdict,
      ).length;
      return paint(count > 0 ? COLOURS[verdict] : 'dim', `${count}`);
    }),
  ]);
  return layout.table(['pyinput against', ...VERDICTS], rows);
}

export function showFindings(
  findings: Finding[],
  detailsExpected: boolean,
  layout: Layout,
): string {
  const having = (verdict: Compared['verdict']): Compared[] =>
    findings.filter((finding): finding is Compared => finding.verdict === verdict);
  const different = having('different');
  const moved = different.flatMap((finding) => asMovedPrompt(finding) ?? []);
  const skips = findings.flatMap((item) =>
    item.verdict === 'skipped' ? `${item.python}: ${item.reason}` : [],
  );
  const block = (texts: string[]): string | false =>
    texts.length > 0 && layout.block(unique(texts).join('\n'));
  return [
    block(having('expected').map(detailsExpected ? sideBySide : heading)),
    block(different.filter((finding) => !asMovedPrompt(finding)).map(sideBySide)),
    moved.length > 0 && layout.sentence(`${paint('red', 'different')}: where the prompt goes`),
    moved.length > 0 && foldedTable(['CPython', 'pyinput'], moved, layout),
    block(skips.map((text) => `${paint('dim', 'skipped')} for ${text}`)),
    summary(findings, layout),
  ]
    .filter(Boolean)
    .join('\n\n');
}
