// Where both drop-ins ask their questions.
import { closeSync, constants, openSync } from 'node:fs';
import { isatty } from 'node:tty';
import { type InputOptions, open, route, sys } from '../index';
import { isAnsweredByName } from '../input/named-answers';

export interface Place {
  /**
   * Who answers: a person at a terminal, a pipe or a file, a test's own stream or mock, or the file
   * of PYINPUT_ANSWERS.
   */
  from: 'person' | 'stream' | 'test' | 'named';
  options: InputOptions;
  /** The prompt as the program gave it, which is the key of a named answer. */
  name: string;
}

const TERMINAL = process.platform === 'win32' ? '\\\\.\\CONOUT$' : '/dev/tty';

/** Opening the path with mode `'w'` would create a file where there is no such device. */
const openTerminal = (): number => openSync(TERMINAL, constants.O_RDWR);

function hasTerminal(): boolean {
  try {
    closeSync(openTerminal());
    return true;
  } catch {
    return false;
  }
}

/**
 * Like the originals, chooses the controlling terminal, unless there is none or a policy is set.
 */
function usualPlace(): Omit<Place, 'name'> {
  // The tty policy gives way to a test scope, and to nothing else.
  if (sys.stdin !== sys.__stdin__ || route({ policy: 'tty' }).via === 'streams') {
    return { from: 'test', options: {} };
  }
  const policy = process.env.PYINPUT_POLICY;
  if (policy ? policy === 'tty' : hasTerminal()) {
    return { from: 'person', options: { policy: 'tty' } };
  }
  return { from: isatty(0) ? 'person' : 'stream', options: {} };
}

export function choosePlace(name: string): Place {
  const { from, options } = usualPlace();
  return { from: isAnsweredByName(name) ? 'named' : from, options, name };
}

/** Writes where the prompt goes. */
export function show({ options }: Place, text: string): void {
  const { prompt } = route(options);
  if (prompt !== 'terminal') return void sys[prompt].write(text);
  const terminal = open(openTerminal(), 'w', { errors: 'surrogateescape' });
  try {
    terminal.write(text);
  } finally {
    terminal.close();
  }
}
