// choose(): one item of a list, by its text or its number.
import { ANYTHING, check, definedOptions, FUNCTION, type Rule } from '../check';
import { ValueError } from '../errors';
import { checkLineOptions, promptText, wantsEditor } from '../input/options';
import type { ChooseOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { ASKING_RULES, askUntilValid } from './ask';
import { asPlainText, textOf, withoutColour } from './shown-text';

const ITEMS: Rule = ['an array', Array.isArray];

/** The index that `text` means as a number in a list of `count`, or -1. */
function indexByNumber(text: string, count: number): number {
  return /^\d+$/.test(text) && Number(text) <= count ? Number(text) - 1 : -1;
}

/** The indices of the items that have this text. Exact matches win over those in another case. */
function indicesByText(answer: string, texts: readonly string[]): number[] {
  const wanted = asPlainText(withoutColour(answer)).normalize();
  const matching = (fold: (text: string) => string): number[] =>
    texts.flatMap((text, at) => (fold(text) === fold(wanted) ? [at] : []));
  const exact = matching(String);
  return exact.length > 0 ? exact : matching((text) => text.toLowerCase());
}

export function* chooseSteps<T>(
  driver: Driver,
  prompt: unknown,
  items: readonly T[],
  options: ChooseOptions<T> = {},
): Steps<T> {
  check('items', items, ITEMS);
  checkLineOptions(driver, options, { default: ANYTHING, ...ASKING_RULES, label: FUNCTION });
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

  // In a list that is shown without numbers, `#2` is the way to tell two like items apart.
  const numberSign = isNumbered ? '' : '#';

  // The parser returns an index, because an item that is NaN or a promise would be misread.
  const parse = (answer: string): number => {
    const [first, second] = indicesByText(answer, texts);
    if (first !== undefined && second !== undefined) {
      const numbers = [first, second].map((at) => `${numberSign}${at + 1}`).join(' or ');
      throw new ValueError(
        `Several items have that text. Please enter a number, such as ${numbers}.`,
      );
    }
    const number = answer.startsWith(numberSign) ? answer.slice(numberSign.length) : '';
    const index = first ?? indexByNumber(number, count);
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
