// pyinput/prompt-sync: the interface of the prompt-sync package, on pyinput.
import { EOFError, type InputOptions, KeyboardInterrupt, route } from '../index';
import { readLine } from './asking';
import { type AutoCompleteFunction, withCyclingTab } from './cycling-tab';
import { choosePlace, type Place, show } from './place';
import { warnOfLaterArguments, warnOfUnusedOptions } from './unused-arguments';

export type { AutoCompleteFunction };

/** A store of earlier answers with a position in it, such as the prompt-sync-history package. */
export interface History {
  atStart(): boolean;
  /** Steps back, and returns the answer there. */
  prev(): string;
  /** Goes to just past the newest answer. */
  reset(): void;
  push(answer: string): void;
  save(): void;
  /** These belong to the same interface, but the editor keeps its own position. */
  next?(): string;
  atEnd?(): boolean;
  pastEnd?(): boolean;
  atPenultimate?(): boolean;
}

/** Settings for every question of one `prompt` function. */
export interface Config {
  /** Whether Ctrl-C exits with status 130. By default it makes the question return `null`. */
  sigint?: boolean | undefined;
  /** Whether Ctrl-D on an empty line exits with status 0. By default it does nothing. */
  eot?: boolean | undefined;
  autocomplete?: AutoCompleteFunction | undefined;
  /** What Up recalls, and where answers are added. */
  history?: History | undefined;
}

/** Settings for one question. */
export interface Option {
  /** The prompt, when the options are the first argument. */
  ask?: string | undefined;
  /** Returned for an empty answer, when the options are the second argument. */
  value?: string | undefined;
  /** Hides the answer, and is shown for each character. It may be `''`. */
  echo?: string | undefined;
  autocomplete?: AutoCompleteFunction | undefined;
}

/** Asks for a line. As in prompt-sync's own types, the `null` of Ctrl-C is not declared. */
export interface Prompt {
  (ask?: string | Option, value?: string | Option, options?: Option): string;
  /** Asks for a line, and shows nothing of it. */
  hide(ask?: string): string;
  history: Pick<History, 'save'>;
}

const NAME = 'pyinput/prompt-sync';

const isObject = (value: unknown): value is Option => Object(value) === value;

function entriesOf(history: History): string[] {
  const entries: string[] = [];
  history.reset();
  while (!history.atStart()) entries.push(history.prev());
  history.reset();
  return entries.reverse();
}

function readEdited(place: Place, prompt: string, { autocomplete, history }: Config): string {
  const options: InputOptions = { ...place.options, editor: true };
  if (place.from !== 'person' || route(options).via !== 'editor') return readLine(place, prompt);
  options.history = history ? entriesOf(history) : false;
  // With no completer at all, Tab would put a tab in the answer.
  if (!autocomplete) options.complete = () => [];
  const read = (): string => readLine({ ...place, options }, prompt);
  return autocomplete ? withCyclingTab(autocomplete, read) : read();
}

function readMasked(place: Place, prompt: string, mask: string): string {
  const line = readLine(place, prompt, mask);
  // A stray Tab must not end up in a password.
  return place.from === 'person' ? line.replace(/[\x00-\x1f]/g, '') : line;
}

function interrupt(): never {
  throw new KeyboardInterrupt();
}

/** In prompt-sync Ctrl-C is only a key, so the program's SIGINT listeners must not hear of it. */
function aheadOfListeners(read: () => string): string {
  if (process.listenerCount('SIGINT') === 0) return read();
  process.prependListener('SIGINT', interrupt);
  try {
    return read();
  } finally {
    process.off('SIGINT', interrupt);
  }
}

/** Whether a question has already returned `null` for the end of a pipe or a file. */
let hasReportedEnd = false;

function answerTo(prompt: string, mask: string | undefined, config: Config): string | null {
  for (let text = prompt; ; text = '') {
    const place = choosePlace();
    try {
      return aheadOfListeners(() =>
        mask === undefined ? readEdited(place, text, config) : readMasked(place, text, mask),
      );
    } catch (error) {
      if (error instanceof KeyboardInterrupt) {
        if (place.from === 'person') show(place, '^C\n');
        return config.sigint ? process.exit(130) : null;
      }
      if (!(error instanceof EOFError)) throw error;
      if (config.eot) {
        if (place.from === 'person') show(place, 'exit\n');
        process.exit(0);
      }
      if (place.from === 'person') continue;
      // A loop that stops at null ends well. One that does not must not spin.
      if (place.from === 'test' || config.sigint || hasReportedEnd) throw error;
      hasReportedEnd = true;
      return null;
    }
  }
}

/**
 * Makes a `prompt` function, as the prompt-sync package does.
 *
 * @example
 * const prompt = require('pyinput/prompt-sync')({ sigint: true });
 * const name = prompt('Name? ');
 */
export default function promptSync(config?: Config): Prompt {
  warnOfUnusedOptions(NAME, config, ['sigint', 'eot', 'autocomplete', 'history']);
  warnOfLaterArguments('promptSync', Array.from(arguments).slice(1), 'its options');
  const { sigint, eot, autocomplete, history } = config ?? {};

  function prompt(first?: string | Option, second?: string | Option, third?: Option): string {
    const options = [first, second, third].find(isObject) ?? {};
    const inThisPlace = isObject(first) ? ['ask'] : isObject(second) ? ['value'] : [];
    warnOfUnusedOptions(NAME, options, ['echo', 'autocomplete', ...inThisPlace]);
    warnOfLaterArguments('prompt', Array.from(arguments).slice(3), 'its options');
    const ask = isObject(first) ? first.ask : first;
    const value = isObject(second) ? second.value : second;
    const mask = 'echo' in options ? String(options.echo ?? '*') : undefined;
    const settings = { sigint, eot, history, autocomplete: options.autocomplete ?? autocomplete };
    const answer = answerTo(String(ask ?? ''), mask, settings);
    if (answer && mask === undefined) history?.push(answer);
    history?.reset();
    return answer === '' ? value || '' : (answer as string);
  }

  function hide(ask?: string, ...later: unknown[]): string {
    // `map` passes an index and its array.
    if (!Array.isArray(later[1])) warnOfLaterArguments('hide', later, 'its prompt');
    return prompt(ask, { echo: '' });
  }

  return Object.assign(prompt, { history: history ?? { save() {} }, hide });
}
