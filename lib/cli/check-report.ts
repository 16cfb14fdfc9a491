// Explains the first rows in which `pyinput matrix --check` found a difference.
import { IS_WINDOWS } from '../os/platform';
import type { SurveyResult } from '../testing/matrix/survey';
import type { Evidence } from '../testing/matrix/trial';
import type { DialogueTurn, MatrixRow } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import { type Behaviour, findChanges, placesOf } from './behaviour';
import type { Options } from './command';
import { findDifferences } from './diff';
import { explainFault, isSameFault } from './faults';
import { isSameRun, type SavedRecord } from './record';
import {
  describeAppearance,
  describeEnding,
  describeLocation,
  excerptsOf,
  headingOf,
  indent,
  quote,
  sentenceOnEnding,
} from './run-report';

const MOST_EXPLAINED = 3;

/** Quotes for a POSIX shell. On Windows it uses double quotes, which cmd and PowerShell share. */
function quoteForShell(word: string): string {
  if (IS_WINDOWS) {
    return /^[\w./:\\=+-]+$/.test(word) ? word : `"${escapeControls(word).replaceAll('"', '""')}"`;
  }
  if (/^[\w./:=@+,-]+$/.test(word)) return word;
  if (escapeControls(word) === word) return `'${word.replaceAll("'", `'\\''`)}'`;
  // Only this form of quoting can spell out a control character, such as a script's line ends.
  return `$'${escapeControls(word.replace(/['\\]/g, '\\$&'))}'`;
}

/** The command line that repeats the check for one wiring. */
function commandFor(row: MatrixRow, options: Options, command: string[]): string {
  const repeated = (['check', 'prompt', 'answer', 'setup', 'policy', 'timeout'] as const).flatMap(
    (name) =>
      [options[name] ?? []]
        .flat()
        .flatMap((value) => (value.startsWith('-') ? `--${name}=${value}` : [`--${name}`, value])),
  );
  const words = [
    'pyinput',
    'matrix',
    '--only',
    `${row.stdin},${row.stdout},${row.stderr}`,
    ...(row.terminal ? [] : ['--no-terminal']),
    ...repeated,
    ...(command.length > 0 ? ['--', ...command] : []),
  ];
  return words.map(quoteForShell).join(' ');
}

/** A sentence about this run, and the lines that report it. */
type Change = [now: string, lines: string[]];

/** `before` completes the sentence "In the record it". */
const contrast = (now: string, before: string): Change => [
  now,
  [`${now} In the record it ${before}.`],
];

function describeFaultChanges(
  { faults: accepted }: Behaviour,
  { findings }: Evidence,
  dialogue: DialogueTurn[],
): Change[] {
  if (!accepted) return [];
  const added = findings.filter((fault) => !accepted.some((other) => isSameFault(fault, other)));
  const gone = accepted.filter((fault) => !findings.some((other) => isSameFault(fault, other)));
  const lines = added.map((finding) => explainFault(finding, dialogue));
  if (gone.length > 0) lines.push(['A fault that the record accepts has gone.']);
  return lines.map((each) => [each[0]!, each]);
}

function describeChanges(
  saved: Behaviour,
  row: MatrixRow,
  evidence: Evidence,
  dialogue: DialogueTurn[],
): Change[] {
  const { placeTurns, echoTurns, turnCount, answered, ending } = findChanges([saved, row]);
  const nameOf = (turn: number): string => quote(dialogue[turn]!.prompt);
  const changes = placeTurns.map((turn): Change => {
    const place = placesOf(saved)[turn];
    return contrast(
      `${nameOf(turn)} ${describeAppearance(row, evidence, turn)}.`,
      `is ${place ? describeLocation(place) : 'not seen'}`,
    );
  });
  if (turnCount) {
    changes.push(
      contrast(`The number of prompts was ${dialogue.length}.`, `is ${placesOf(saved).length}`),
    );
  }
  for (const turn of echoTurns) {
    const [now, before] = row.echoes[turn] ? ['shown', 'hidden'] : ['hidden', 'shown'];
    changes.push(
      contrast(`The echo changed at ${nameOf(turn)}: its answer was ${now}.`, `is ${before}`),
    );
  }
  if (answered) {
    const [now, before] = row.answered ? ['read', 'unread'] : ['left unread', 'read'];
    changes.push(contrast(`The last answer was ${now}.`, `is ${before}`));
  }
  if (ending) changes.push(contrast(sentenceOnEnding(row), describeEnding(saved)));
  return [...changes, ...describeFaultChanges(saved, evidence, dialogue)];
}

function detailsOf(evidence: Evidence, commandLine: string): string[] {
  const excerpts = excerptsOf(evidence);
  return [
    excerpts.length > 0 ? 'Its output ended with:' : 'It showed no output.',
    ...indent(excerpts),
    'To run this wiring again:',
    ...indent([commandLine]),
  ];
}

/**
 * Returns a paragraph for each of the first rows that differ. A row is passed over if an earlier
 * one has said all that it would say.
 */
export function explainDifferences(
  saved: SavedRecord,
  { record, evidence }: SurveyResult,
  options: Options,
  command: string[],
): string[] {
  const differences = findDifferences([saved, record]);
  const said = new Set<string>();
  const paragraphs: string[] = [];
  // A null stream hides what happened, so its rows are a last resort.
  const hasNull = ({
    stdin,
    stdout,
    stderr,
  }: Pick<MatrixRow, 'stdin' | 'stdout' | 'stderr'>): boolean =>
    [stdin, stdout, stderr].includes('null');
  const hasClearerRows = !differences.every(hasNull);
  for (const [at, row] of record.rows.entries()) {
    const before = differences.find((difference) => isSameRun(difference, row))?.sides[0];
    if (!before || (hasClearerRows && hasNull(row))) continue;
    const changes = describeChanges(before, row, evidence[at]!, record.dialogue);
    if (changes.every(([now]) => said.has(now))) continue;
    for (const [now] of changes) said.add(now);
    const lines = changes.flatMap(([, report]) => report);
    // With --only, the report has shown the ending and the whole output already.
    if (options.only === undefined) {
      if (!findChanges([before, row]).ending) lines.push(sentenceOnEnding(row));
      lines.push(...detailsOf(evidence[at]!, commandFor(row, options, command)));
    }
    paragraphs.push([headingOf(row), ...indent(lines)].join('\n'));
    if (paragraphs.length === MOST_EXPLAINED) break;
  }
  return paragraphs;
}
