import type { LaunchOptions } from '../../testing/launch/types';

/** All that one run of a scenario showed. Each character of a stream is one byte. */
export interface Observation {
  /** What `note` and the fakes recorded, in order: values, errors and calls. */
  result: string;
  stdout: string;
  stderr: string;
  echo: string;
  /** The exit code, a signal's name, or `hung`. */
  exit: string;
}

export type Pins = { [Field in keyof Observation]?: string | RegExp };

/**
 * Once the text has appeared and the program waits, type the keys or send the signal. Typed text is
 * looked for on the screen, since either the terminal or an editor may have drawn it.
 */
export type Step = [
  text: string | { typed: string },
  action: string | { signal: NodeJS.Signals } | { ifOnTerminal: string },
];

export interface Scenario {
  name: string;
  /** Source that is both Python and JavaScript, given the names that the two preludes define. */
  program: string;
  /** Whether the program has imported `readline`. */
  editor?: boolean;
  launch?: LaunchOptions;
  steps?: Step[];
  /** A shell script that runs the program as `"$@"`. */
  shell?: string;
  /** The scenario rests on what only a POSIX terminal does, or only POSIX CPython. */
  posixOnly?: boolean;
  /** The first minor version of Python 3 that behaves as the newest does. */
  since?: number;
  /** Text that is each language's own, such as a traceback: both must match, yet may differ. */
  alike?: Pins;
  /** A documented difference. Each side must match its pins, and all else must be the same. */
  differs?: { cpython: Pins; pyinput: Pins };
}

export const PROMPT = 'Name? ';
export const ASK = `note(input, '${PROMPT}')`;
export const ASK_TWICE = `${ASK}; ${ASK}`;

export const utf8 = (text: string): string => Buffer.from(text).toString('latin1');

/** Answers each prompt in turn. */
export const typing = (...answers: string[]): Step[] => answers.map((keys) => [PROMPT, keys]);

export const piping = (input: string): LaunchOptions => ({ stdin: 'pipe', input, terminal: false });

/** The scenario on the stdio route and on the editor route. */
export const atTerminal = (scenario: Scenario): Scenario[] => [
  { ...scenario, name: `${scenario.name} (stdio)` },
  { ...scenario, name: `${scenario.name} (editor)`, editor: true },
];

/** The same, and on the streams route with an open pipe. */
export const onEveryRoute = (scenario: Scenario): Scenario[] => [
  ...atTerminal(scenario),
  { ...scenario, name: `${scenario.name} (streams)`, launch: { stdin: 'pipe' } },
];
