// What both drop-ins share: where to ask, and how to read a line or a key there.
import { closeSync, constants, openSync } from 'node:fs';
import { isatty } from 'node:tty';
import { stripVTControlCharacters } from 'node:util';
import { getpass, input, type InputOptions, open, readKey, route, sys } from '../index';

export interface Place {
  /** Who answers: a person at a terminal, a pipe or a file, or a test's own stream or mock. */
  from: 'person' | 'stream' | 'test';
  options: InputOptions;
}

const TERMINAL = process.platform === 'win32' ? '\\\\.\\CONOUT$' : '/dev/tty';

/** Not `open(path, 'w')`, which would create the file where there is no such device. */
const openTerminal = (): number => openSync(TERMINAL, constants.O_RDWR);

function hasTerminal(): boolean {
  try {
    closeSync(openTerminal());
    return true;
  } catch {
    return false;
  }
}

/** The controlling terminal, as in the originals, unless there is none or the user says otherwise. */
export function choosePlace(): Place {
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

/** `getpass` shows one plain character for each one typed, while a mask may be any text. */
function echoCharOf(mask: string): string | undefined {
  return /[^\p{C}\p{M}]/u.exec(stripVTControlCharacters(mask))?.[0];
}

function readHidden({ options }: Place, prompt: string, mask: string): string {
  const echoChar = echoCharOf(mask);
  const place = route(options).prompt;
  if (place === 'terminal') return getpass(prompt, { ...options, echoChar });
  // Given streams, getpass() keeps to them, and puts its prompt on the second.
  return getpass(prompt, { stdin: sys.stdin, stderr: sys[place], echoChar });
}

/** Whether the last answer from a stream was a key, which may have a line end after it. */
let isAfterKey = false;

/** A line, hidden if there is a `mask`. What a Windows editor adds to a file is left out. */
export function readLine(place: Place, prompt: string, mask?: string): string {
  const mayBeEndOfKey = isAfterKey && place.from === 'stream';
  isAfterKey = false;
  const isPlain = mask === undefined || place.from === 'stream';
  const line = isPlain ? input(prompt, place.options) : readHidden(place, prompt, mask);
  const text = line.replace(/^\ufeff|\r$/g, '');
  return text === '' && mayBeEndOfKey ? readLine(place, '', mask) : text;
}

/** The characters that one key sends. A test gives each key as a line, and Enter as an empty one. */
export function readKeyText(place: Place, prompt: string): string {
  if (place.from === 'test') return readLine(place, prompt) || '\n';
  const { sequence } = readKey(prompt, place.options);
  if (place.from === 'person') return sequence;
  if (sequence === '\r' || sequence === '\ufeff') return readKeyText(place, '');
  const isEndOfKey = isAfterKey && sequence === '\n';
  isAfterKey = sequence !== '\n';
  return isEndOfKey ? readKeyText(place, '') : sequence;
}
