// pyinput/prompt-sync: the interface of the prompt-sync package, on pyinput.
import { EOFError, KeyboardInterrupt, route } from '../index';
import { echoCharOf, endByInterrupt, readLine } from './asking';
import { choosePlace, type Place, show } from './place';
import type { Autocomplete } from './prompt-sync-parts/cycling-tab';
import { askAtTerminal } from './prompt-sync-parts/terminal-question';
import type { GivenConfig, GivenHistory, GivenOption, Prompt } from './prompt-sync-parts/types';
import { warnOfUnusedOptions } from './unused-options';

export type { AutoCompleteFunction, Config, History } from './prompt-sync-parts/types';
export type { Option, Prompt } from './prompt-sync-parts/types';

const NAME = 'pyinput/prompt-sync';

const isObject = (value: unknown): value is GivenOption => Object(value) === value;

function entriesOf(history: GivenHistory): string[] {
  const entries: string[] = [];
  history.reset();
  while (!history.atStart()) entries.push(String(history.prev()));
  history.reset();
  return entries.reverse();
}

function interrupt(): never {
  throw new KeyboardInterrupt();
}

/** In prompt-sync Ctrl-C is only a key, so the program's SIGINT listeners must not hear of it. */
function aheadOfListeners(action: () => string): string {
  if (process.listenerCount('SIGINT') === 0) return action();
  process.prependListener('SIGINT', interrupt);
  try {
    return action();
  } finally {
    process.off('SIGINT', interrupt);
  }
}

/** Returns null for Ctrl-C, which without a keyboard of our own can only come as SIGINT. */
function readPlainly(place: Place, prompt: string, mask: string | undefined): string | null {
  try {
    const line = aheadOfListeners(() => readLine(place, prompt, mask));
    // A stray Tab must not end up in a password.
    return mask !== undefined && place.from === 'person' ? line.replace(/[\0-\x1f]/g, '') : line;
  } catch (error) {
    if (error instanceof KeyboardInterrupt) return null;
    throw error;
  }
}

/** Returns null for Ctrl-C. */
function read(
  place: Place,
  prompt: string,
  mask: string | undefined,
  config: GivenConfig,
): string | null {
  const isShown = mask === undefined;
  // The editor's route has both a keyboard and a screen, which a line that is shown needs.
  const options = isShown ? { ...place.options, editor: true } : place.options;
  const via = place.from === 'person' ? route(options).via : 'streams';
  if (isShown ? via !== 'editor' : via === 'streams') return readPlainly(place, prompt, mask);
  try {
    return askAtTerminal(options, {
      prompt,
      echoChar: isShown ? undefined : (echoCharOf(mask) ?? ''),
      history: isShown && config.history ? entriesOf(config.history) : [],
      autocomplete: config.autocomplete,
      takesCtrlD: Boolean(config.eot),
    });
  } catch (error) {
    // Ctrl-C is only a key here, so this signal came from another process.
    if (error instanceof KeyboardInterrupt) endByInterrupt();
    throw error;
  }
}

/** Whether a question has already returned `null` for the end of a pipe or a file. */
let hasReportedEnd = false;

function answerTo(prompt: string, mask: string | undefined, config: GivenConfig): string | null {
  for (let text = prompt; ; text = '') {
    const place = choosePlace(prompt);
    try {
      const answer = read(place, text, mask, config);
      if (answer !== null) return answer;
      if (place.from === 'person') show(place, '^C\n');
      return config.sigint ? process.exit(130) : null;
    } catch (error) {
      if (!(error instanceof EOFError)) throw error;
      if (config.eot) {
        if (place.from === 'person') show(place, 'exit\n');
        process.exit(0);
      }
      if (place.from === 'person') continue;
      // A loop that stops at null ends well. A loop that does not is stopped by the next call.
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
export default function promptSync(config?: GivenConfig): Prompt {
  warnOfUnusedOptions(NAME, config, ['sigint', 'eot', 'autocomplete', 'history']);
  const { sigint, eot, history } = config ?? {};
  let autocomplete: Autocomplete | undefined = config?.autocomplete;

  function prompt(
    first?: string | GivenOption,
    second?: string | GivenOption,
    third?: GivenOption,
  ): string {
    const options = [first, second, third].find(isObject) ?? {};
    const inThisPlace = isObject(first) ? ['ask'] : isObject(second) ? ['value'] : [];
    warnOfUnusedOptions(NAME, options, ['echo', 'autocomplete', ...inThisPlace]);
    const ask = isObject(first) ? first.ask : first;
    const value = isObject(second) ? second.value : second;
    const mask = 'echo' in options ? String(options.echo ?? '*') : undefined;
    // As in prompt-sync, a function given to one question serves the later ones too.
    autocomplete = options.autocomplete || autocomplete;
    const answer = answerTo(String(ask ?? ''), mask, { sigint, eot, history, autocomplete });
    if (answer && mask === undefined) history?.push(answer);
    history?.reset();
    return answer === '' ? value || '' : (answer as string);
  }

  function hide(ask?: string): string {
    return prompt(ask, { echo: '' });
  }

  return Object.assign(prompt, { history: history ?? { save() {} }, hide });
}
