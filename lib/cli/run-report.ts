// Tells what happened in a single run of `pyinput matrix`: its output and how it ended.
import type { OutputPlace } from '../testing/launch/types';
import { excerptOf, linesOf } from '../testing/matrix/output-tail';
import { MISTIMING_PHRASES } from '../testing/matrix/sightings';
import type { Evidence } from '../testing/matrix/trial';
import type { DialogueTurn, MatrixRow } from '../testing/matrix/types';
import { escapeControls } from '../text/controls';
import type { Behaviour } from './behaviour';
import { paint, shorten } from './display';
import { explainFault } from './faults';

const WIDEST_EXCERPT = 200;

export const quote = (prompt: string): string => `"${escapeControls(prompt)}"`;

export const indent = (lines: string[]): string[] => lines.map((line) => `  ${line}`);

export function headingOf({ stdin, stdout, stderr, terminal, editor }: MatrixRow): string {
  const parts = [`stdin ${stdin}`, `stdout ${stdout}`, `stderr ${stderr}`];
  if (!terminal) parts.push('no terminal');
  if (editor !== null) parts.push(`editor ${editor ? 'on' : 'off'}`);
  return paint('bold', `With ${parts.join(', ')}:`);
}

/** Completes a sentence that starts with "The program". A row of format 1 has only the outcome. */
export function describeEnding({ outcome, exitCode, signal }: Behaviour): string {
  if (outcome === 'hung') return 'hung';
  if (signal) return `was killed by ${signal}`;
  return outcome === 'ok' || exitCode ? `exited with ${exitCode ?? 0}` : outcome;
}

export const sentenceOnEnding = (row: MatrixRow): string => `The program ${describeEnding(row)}.`;

export const describeLocation = (place: OutputPlace): string =>
  place === 'terminal' ? 'on the terminal' : `on ${place}`;

/** Completes a sentence that starts with the prompt. */
export function describeAppearance(row: MatrixRow, evidence: Evidence, turn: number): string {
  const place = row.prompts[turn];
  return place ? `was ${describeLocation(place)}` : MISTIMING_PHRASES[evidence.mistimings[turn]!];
}

function underLabel(place: string, lines: string[]): string[] {
  const label = `${place}: `;
  return lines.map((line, at) => (at === 0 ? label : ' '.repeat(label.length)) + line);
}

/** The end of each stream that has any output. */
export function excerptsOf({ output }: Evidence): string[] {
  return Object.entries(output).flatMap(([place, text]) =>
    underLabel(
      place,
      excerptOf(text).map((line) => shorten(escapeControls(line), WIDEST_EXCERPT)),
    ),
  );
}

/** All that was kept of each stream, with its escape sequences spelled out. */
function wholeOutputOf(row: MatrixRow, { output }: Evidence): string[] {
  return Object.entries(output).flatMap(([place, text]) => {
    const isDiscarded = place !== 'terminal' && row[place as 'stdout' | 'stderr'] === 'null';
    const lines = linesOf(text).map(escapeControls);
    const absence = paint('dim', isDiscarded ? '(discarded)' : '(nothing)');
    return underLabel(place, lines.length > 0 ? lines : [absence]);
  });
}

/** The report of `--only`, for one of its runs. */
export function describeRun(row: MatrixRow, evidence: Evidence, dialogue: DialogueTurn[]): string {
  const turns = dialogue.map(({ prompt }, turn) => {
    const isShown = row.echoes[turn];
    const echo = isShown === null ? '' : ` The echo of its answer was ${isShown ? 'on' : 'off'}.`;
    return `${quote(prompt)} ${describeAppearance(row, evidence, turn)}.${echo}`;
  });
  const lines = [
    ...turns,
    ...(row.answered === false ? ['The last answer was left unread.'] : []),
    ...evidence.findings.flatMap((finding) => explainFault(finding, dialogue)),
    sentenceOnEnding(row),
    ...wholeOutputOf(row, evidence),
  ];
  return [headingOf(row), ...indent(lines)].join('\n');
}
