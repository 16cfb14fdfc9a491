// Asks until a line or a key is within the limit. Every method of readline-sync comes down to this.
import { EOFError, KeyboardInterrupt, RuntimeError, sys } from '../../index';
import { refusedAnswer } from '../../input/named-answers';
import { escapeControls } from '../../text/controls';
import { endByInterrupt, readKeyText, readLine } from '../asking';
import { choosePlace, type Place, show } from '../place';
import type { OptionType } from './option-types';
import { matches, type Settings, textOf } from './options';
import { runFolderCommand } from './paths';
import { charactersOf, commonValue, fillIn, isPlain } from './placeholders';

/** The placeholders that one method adds. */
export type Extras = Readonly<Record<string, string>>;

/** A mock that always gives the same wrong answer would otherwise hang the test. */
const MOST_ATTEMPTS_IN_A_TEST = 100;

/** Every control character but Tab. */
const CONTROL_CHARACTERS = /[\x00-\x08\x0a-\x1f\x7f]/g;

/** `lastInput` is whatever was given last; `history_m1` is what `!!` repeats. */
const remembered = { lastInput: '', history_m1: '' };

/** What was typed at the last question, before anything was trimmed or dropped. */
let rawInput: string | undefined;

export const lastRawInput = (): string | undefined => rawInput;

/**
 * How readline-sync's raw input shows the end of input, and the Enter after a line that is shown.
 */
const [RAW_END, RAW_ENTER] = process.platform === 'win32' ? ['\x1a', '\r\n'] : ['\0', '\n'];
const CTRL_D = '\x04';

function expand(text: unknown, settings: Settings, extras: Extras, isKey = false): string {
  const own: Extras = { ...remembered, history_m2: '', ...extras };
  return fillIn(textOf(text), (name) =>
    Object.hasOwn(own, name) ? own[name] : commonValue(name, settings, isKey),
  );
}

/** Runs one read. Ctrl-D gives `undefined`, and as in the original, Ctrl-C cannot be caught. */
function attempt(count: number, place: Place, read: () => string): string | undefined {
  if (place.from === 'test' && count > MOST_ATTEMPTS_IN_A_TEST) {
    const last = JSON.stringify(remembered.lastInput);
    throw new RuntimeError(`${count - 1} answers in a row were refused, the last being ${last}`);
  }
  try {
    return read();
  } catch (error) {
    if (error instanceof EOFError) {
      if (place.from === 'person') return undefined;
      rawInput = RAW_END;
    }
    if (error instanceof KeyboardInterrupt && place.from !== 'test') endByInterrupt();
    throw error;
  }
}

/** Nobody is there to correct a named answer. A reason can quote it, so a hidden one gets none. */
function refuseIfNamed({ from, name }: Place, { hideEchoBack }: Settings, reason: string): void {
  if (from !== 'named') return;
  if (hideEchoBack) throw refusedAnswer(name, undefined, '');
  throw refusedAnswer(name, remembered.lastInput, escapeControls(reason.trim()));
}

/** Applies the `encoding` option, unless a Windows console or `PYINPUT_IOENCODING` has decided. */
function decoded(line: string, encoding: string, place: Place): string {
  const isUndecided =
    !['test', 'named'].includes(place.from) &&
    process.platform !== 'win32' &&
    sys.stdin.encoding === 'utf-8';
  if (!isUndecided || /^(?:utf-?8)?$/i.test(encoding)) return line;
  // Each byte that is not UTF-8 has come as a lone surrogate.
  const bytes = Array.from(line, (character) =>
    Buffer.from(character, /[\udc80-\udcff]/u.test(character) ? 'latin1' : 'utf8'),
  );
  return Buffer.concat(bytes).toString(encoding as BufferEncoding);
}

const asShown = (answer: string, { hideEchoBack, mask }: Settings): string =>
  hideEchoBack ? mask.repeat(Array.from(answer).length) : answer;

function valueOf(answer: string, settings: Settings): string | boolean {
  if (matches(answer, settings.trueValue, settings)) return true;
  return matches(answer, settings.falseValue, settings) ? false : answer;
}

export function askLine(query: unknown, settings: Settings, extras: Extras): string | boolean {
  const { hideEchoBack, encoding, print, limit } = settings;
  // A hidden answer is kept out of the history, where `!!` would show it.
  const hasHistory = settings.history && !hideEchoBack;
  let above = '';
  for (let count = 1; ; count++) {
    let place = choosePlace(textOf(query));
    const prompt = above + expand(query, settings, extras);
    const mask = hideEchoBack ? settings.mask : undefined;
    let typed = attempt(count, place, () => readLine(place, prompt, mask));
    // Ctrl-D is an empty answer, except to a hidden question, which goes on waiting.
    while (typed === undefined && hideEchoBack) {
      place = choosePlace(place.name);
      typed = attempt(count, place, () => readLine(place, '', mask));
    }
    const text = decoded(typed ?? '', encoding, place);
    rawInput = typed === undefined ? RAW_END : text + (hideEchoBack ? '\r' : RAW_ENTER);
    let line = text.replace(CONTROL_CHARACTERS, '');
    print?.(`${prompt}${asShown(line, settings)}\n`, encoding);
    line = remembered.lastInput = settings.keepWhitespace ? line : line.trim();

    const recall = hasHistory ? /^!(?:!|-1)(:p)?$/.exec(line.trim()) : null;
    if (recall) {
      line = remembered.history_m1;
      above = `${line}\n`;
      if (recall[1]) {
        refuseIfNamed(place, settings, 'It only shows the last answer.');
        continue;
      }
      // readline-sync has no raw input for a line that it has repeated.
      rawInput = '';
      show(place, above);
      print?.(above, encoding);
    }
    const said = settings.cd ? runFolderCommand(line.trim()) : undefined;
    const answer = line || settings.defaultInput;
    if (hasHistory && answer) remembered.history_m1 = answer;
    if (said === undefined && (limit.length === 0 || matches(answer, limit, settings))) {
      return valueOf(answer, settings);
    }
    above =
      said ?? (settings.limitMessage && `${expand(settings.limitMessage, settings, extras)}\n`);
    refuseIfNamed(place, settings, above);
  }
}

/** For a key, a text or a number stands for each of its characters. */
const eachCharacter = (patterns: OptionType[]): OptionType[] =>
  patterns.flatMap<OptionType>((each) => (isPlain(each) ? Array.from(String(each)) : each));

/** The questions for a key that read a file of answers in a way of their own. */
export type KeyPurpose = 'pause' | 'yes or no';

export function askKey(
  query: unknown,
  given: Settings,
  extras: Extras,
  purpose: KeyPurpose | undefined,
  name: string,
): string | boolean {
  const listed = given.limit.filter(isPlain);
  const settings = {
    ...given,
    limit: listed.flatMap((each) => charactersOf(String(each))),
    trueValue: eachCharacter(given.trueValue),
    falseValue: eachCharacter(given.falseValue),
  };
  const isOpen = settings.limit.length === 0;
  const prompt = expand(query, settings, { limitCount: String(listed.length), ...extras }, true);
  rawInput = '';
  for (let count = 1; ; count++) {
    const place = choosePlace(name);
    const request = {
      prompt: count > 1 ? '' : prompt,
      isYesOrNo: purpose === 'yes or no',
      isHidden: settings.hideEchoBack,
    };
    const typed = attempt(count, place, () => readKeyText(place, request)) ?? CTRL_D;
    rawInput += typed;
    // In a file of answers, a pause is most plainly an empty line. Skipping it would eat a letter.
    if (purpose === 'pause' && isOpen && typed === '\n' && place.from !== 'person') return '';
    const key = Array.from(typed.replace(CONTROL_CHARACTERS, '')).find(
      (character) => isOpen || matches(character, settings.limit, settings),
    );
    remembered.lastInput = key ?? typed;
    if (key === undefined) {
      refuseIfNamed(place, settings, 'The question does not take that key.');
      continue;
    }
    const echo = asShown(key, settings);
    if (prompt || echo) {
      if (place.from === 'person') show(place, `${echo}\n`);
      settings.print?.(`${prompt}${echo}\n`, settings.encoding);
    }
    return valueOf(key, settings);
  }
}
