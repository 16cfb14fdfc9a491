// Turns the options of `pyinput matrix`, and the record that it checks, into the runs to make.
import { join } from 'node:path';
import { check } from '../check';
import { resolvePolicy } from '../input/options';
import { STREAM_KINDS } from '../testing/launch/options';
import { ANSWER, PROMPT } from '../testing/matrix/matrix';
import { DEFAULT_TIMEOUT, nameOf, type Run, type Survey } from '../testing/matrix/survey';
import type { DialogueTurn } from '../testing/matrix/types';
import { WIRINGS, WIRINGS_WITHOUT_TERMINAL, type Wiring } from '../testing/matrix/wirings';
import type { Options } from './command';
import { PINNED_ENV } from './cpython/observe';
import { isSameWiring, type SavedRecord } from './record';

const DEFAULT_TURN: DialogueTurn = { prompt: 'Name? ', answer: 'Ada' };

/** What the command line leaves out comes from the saved record. */
function makeDialogue(options: Options, hasCommand: boolean, saved?: SavedRecord): DialogueTurn[] {
  const known = saved?.dialogue ?? (hasCommand ? [] : [DEFAULT_TURN]);
  const { prompt: prompts = known.map(({ prompt }) => prompt), answer: answers } = options;
  if (prompts.length === 0 || prompts.includes('')) {
    const why = saved && !saved.dialogue ? ', since a record of format 1 does not' : '';
    throw new Error(`--prompt TEXT must say what the program asks${why}`);
  }
  if (answers && answers.length !== prompts.length) {
    throw new Error(
      `each --prompt needs its own --answer: found ${prompts.length} and ${answers.length}`,
    );
  }
  return prompts.map((prompt, at) => {
    const answer = answers?.[at] ?? (known[at] ?? DEFAULT_TURN).answer;
    check('--prompt', prompt, PROMPT);
    check('--answer', answer, ANSWER);
    return { prompt, answer, hidden: known[at]?.prompt === prompt && known[at].hidden };
  });
}

function runsOfPyinput(wiring: Wiring, dialogue: DialogueTurn[]): Run[] {
  const entry = JSON.stringify(join(__dirname, 'index.js'));
  return [false, true].map((editor) => {
    const calls = dialogue.map(
      ({ prompt }) => `require(${entry}).input(${JSON.stringify(prompt)}, { editor: ${editor} })`,
    );
    return { wiring, editor, command: [process.execPath, '-e', calls.join('\n')] };
  });
}

/**
 * With `--only`, `--no-terminal` takes the terminal away from that wiring instead of adding more.
 */
function parseWiring(text: string, terminal: boolean): Wiring {
  const isNamed = ({ stdin, stdout, stderr }: Wiring): boolean =>
    text === `${stdin},${stdout},${stderr}`;
  const wiring = (terminal ? WIRINGS : WIRINGS_WITHOUT_TERMINAL).find(isNamed);
  if (wiring) return wiring;
  const kinds = STREAM_KINDS.filter((kind) => terminal || kind !== 'tty').join(', ');
  throw new Error(
    `unknown wiring "${text}"; --only takes STDIN,STDOUT,STDERR, and ` +
      `${terminal ? '' : 'with --no-terminal '}each is one of ${kinds}`,
  );
}

function chooseWirings(options: Options, saved?: SavedRecord): Wiring[] {
  if (options.only !== undefined) return [parseWiring(options.only, !options['no-terminal'])];
  const addsMore = options['no-terminal'] ?? saved?.rows.some((row) => row.terminal === false);
  const all = addsMore ? [...WIRINGS, ...WIRINGS_WITHOUT_TERMINAL] : WIRINGS;
  if (!saved || options['no-terminal']) return all;
  // A record that was made with `--only` holds one wiring.
  const recorded = all.filter((wiring) => saved.rows.some((row) => isSameWiring(row, wiring)));
  return recorded.length === 1 ? recorded : all;
}

export function makeSurvey(options: Options, command: string[], saved?: SavedRecord): Survey {
  const hasCommand = command.length > 0;
  const wirings = chooseWirings(options, saved);
  const dialogue = makeDialogue(options, hasCommand, saved);
  const timeout = options.timeout === undefined ? DEFAULT_TIMEOUT : Number(options.timeout) * 1000;
  if (!(timeout > 0 && Number.isFinite(timeout))) {
    throw new Error(`--timeout must be a number of seconds, not "${options.timeout}"`);
  }
  // Without a command pyinput itself would run, and could agree with a broken program's record.
  if (saved?.format === 2 && !hasCommand && saved.rows.every(({ editor }) => editor === null)) {
    throw new Error(`${options.check} is a record of another program; give its command after --`);
  }
  // A record holds no command to run. Without its setup, the program would work in this folder.
  if (saved?.setup && options.setup === undefined) {
    throw new Error(`${options.check} was recorded with --setup, so the check needs it too`);
  }
  if (options.label?.trim() === '') throw new Error('--label needs some text');
  return {
    name: hasCommand ? nameOf(command) : 'pyinput',
    label: options.label ?? (options.update ? saved?.label : undefined),
    runs: wirings.flatMap((wiring) =>
      hasCommand ? { wiring, editor: null, command } : runsOfPyinput(wiring, dialogue),
    ),
    dialogue,
    setup: options.setup,
    timeout,
    policy: resolvePolicy(options.policy),
    env: hasCommand ? {} : PINNED_ENV,
  };
}
