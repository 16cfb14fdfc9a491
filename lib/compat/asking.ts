// Reads a line or a key for either drop-in, wherever the answers come from.
import { stripVTControlCharacters } from 'node:util';
import { getpass, input, readKey, route, sys } from '../index';
import { answerByName, type NamedQuestion } from '../input/named-answers';
import { actOnHeldSignals } from '../wait/between-calls';
import { blockingDriver } from '../wait/blocking-driver';
import { keyOfLine, type KeyRequest, nextKey } from './answer-file';
import type { Place } from './place';

/** What Windows gives as the exit status of a process that Ctrl-C ended. */
const STATUS_CONTROL_C_EXIT = 0xc000013a;

/** Ends the process as SIGINT ends one that uses the originals, where no `catch` can stop it. */
export function endByInterrupt(): void {
  if (process.platform === 'win32') process.exit(STATUS_CONTROL_C_EXIT);
  process.kill(process.pid, 'SIGINT');
}

/** One plain character is shown for each one typed, while a program's mask may be any text. */
export function echoCharOf(mask: string): string | undefined {
  return /[^\p{C}\p{M}]/u.exec(stripVTControlCharacters(mask))?.[0];
}

function readHidden({ options }: Place, prompt: string, mask: string): string {
  const echoChar = echoCharOf(mask);
  const place = route(options).prompt;
  if (place === 'terminal') return getpass(prompt, { ...options, echoChar });
  // Given streams, getpass() keeps to them, and puts its prompt on the second.
  return getpass(prompt, { stdin: sys.stdin, stderr: sys[place], echoChar });
}

function readNamed(
  { name, options }: Place,
  question: Pick<NamedQuestion, 'prompt' | 'takes' | 'yesAndNo'>,
): string {
  actOnHeldSignals();
  return answerByName({ ...question, driver: blockingDriver, options, forMock: [name] });
}

/** Reads a line, which is hidden if there is a `mask`. */
export function readLine(place: Place, prompt: string, mask?: string): string {
  if (place.from === 'named') {
    return readNamed(place, { prompt, takes: mask === undefined ? 'line' : 'password' });
  }
  const isShown = mask === undefined || place.from === 'stream';
  const line = isShown ? input(prompt, place.options) : readHidden(place, prompt, mask);
  // A test may be given the text of a file that was saved on Windows.
  return line.replace(/^\ufeff|\r$/g, '');
}

/**
 * The characters that one key sends. A test gives each key as a line, and Enter as an empty one.
 */
export function readKeyText(place: Place, request: KeyRequest): string {
  const { prompt, isYesOrNo, isHidden } = request;
  if (place.from === 'named') {
    const yesAndNo = isYesOrNo ? (['y', 'n'] as const) : undefined;
    return readNamed(place, { prompt, takes: isHidden ? 'password' : 'key', yesAndNo }) || '\n';
  }
  if (place.from === 'stream') return nextKey(request);
  if (place.from === 'person') return readKey(prompt, place.options).sequence;
  return keyOfLine(readLine(place, prompt), request);
}
