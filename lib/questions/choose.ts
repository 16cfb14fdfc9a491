// choose(): one item of a list, by its text or its number.
import { ANYTHING, check, definedOptions, FUNCTION, type Rule } from '../check';
import { ValueError } from '../errors';
import { checkLineOptions, promptText, wantsEditor } from '../input/options';
import type { ChooseOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { askUntilValid, INVALID } from './ask';
import { asPlainText, textOf, withoutColour } from './shown-text';

const ITEMS: Rule = ['an array', Array.isArray];

/** The index that `text` means as a number in a list of `count`, or -1. */
function indexByNumber(text: string, count: number): number {
  return /^\d+$/.test(text) && Number(text) <= count ? Number(text) - 1 : -1;
}

/** An exact match wins over one in another case. */
function indexByText(answer: string, texts: readonly string[]): number {
  const wanted = asPlainText(withoutColour(answer)).normalize();
  const exact = texts.indexOf(wanted);
  if (exact >= 0) return exact;
  return texts.findIndex((text) => text.toLowerCase() === wanted.toLowerCase());
}

export function* chooseSteps<T>(
  driver: Driver,
  prompt: unknown,
  items: readonly T[],
  options: ChooseOptions<T> = {},
): Steps<T> {
  check('items', items, ITEMS);
  checkLineOptions(driver, options, { default: ANYTHING, invalid: INVALID, label: FUNCTION });
  const count = items.length;
  if (count === 0) throw new ValueError('choose() needs at least one item');
  const preset = options.default === undefined ? undefined : items.indexOf(options.default);
  if (preset === -1) throw new ValueError('option "default" must be one of the items');

  const labels = Array.from(items, (item) => textOf(options.label ? options.label(item) : item));
  const texts = labels.map((label) => asPlainText(withoutColour(label).trim()).normalize());
  // In [2, 3, 4], "2) 3" would leave it open what typing 2 means.
  const isNumbered = texts.every((text, at) => [-1, at].includes(indexByNumber(text, count)));
  const marker = (at: number): string =>
    isNumbered ? `${String(at + 1).padStart(String(count).length)})` : '-';
  const heading = labels.map((label, at) => `${marker(at)} ${asPlainText(label)}\n`).join('');
  const expectation = isNumbered
    ? `Please enter a number from 1 to ${count}, or an item's text.`
    : 'Please enter one of the items.';

  // The parser returns an index, because an item that is NaN or a promise would be misread.
  const parse = (answer: string): number => {
    let index = indexByText(answer, texts);
    if (index < 0 && isNumbered) index = indexByNumber(answer, count);
    if (index < 0) throw new ValueError(expectation);
    return index;
  };
  const hint = preset === undefined ? undefined : labels[preset];
  const form = { prompt: promptText(prompt), heading, hint, expectation, parse };
  const index = yield* askUntilValid(driver, form, {
    history: false,
    complete: () => texts,
    ...definedOptions(options),
    // Only the caller's own completer turns the editor on.
    editor: wantsEditor(options),
    default: preset,
  });
  return items[index as number] as T;
}
