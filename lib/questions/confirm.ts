// confirm(): yes or no.
import { BOOLEAN, definedOptions, type Rule } from '../check';
import { ValueError } from '../errors';
import { checkLineOptions, promptText } from '../input/options';
import type { ConfirmOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { ASKING_RULES, askUntilValid } from './ask';

const WORDS: Rule = [
  'an array of one or more words',
  (value) =>
    Array.isArray(value) &&
    value.length > 0 &&
    value.every((word) => typeof word === 'string' && word.trim() !== ''),
];

function fold(word: string): string {
  return word.trim().normalize().toLowerCase();
}

export function confirmSteps(
  driver: Driver,
  prompt: unknown,
  options: ConfirmOptions = {},
): Steps<boolean> {
  checkLineOptions(driver, options, { default: BOOLEAN, ...ASKING_RULES, yes: WORDS, no: WORDS });
  const yes = (options.yes ?? ['y', 'yes']).map(fold);
  const no = (options.no ?? ['n', 'no']).map(fold);
  const both = yes.find((word) => no.includes(word));
  if (both) throw new ValueError(`"${both}" cannot mean both yes and no`);

  const expectation = `Please answer ${yes[0]} or ${no[0]}.`;
  const parse = (answer: string): boolean => {
    if (![...yes, ...no].includes(fold(answer))) throw new ValueError(expectation);
    return yes.includes(fold(answer));
  };
  const inHint = ([first = '']: string[], meaning: boolean): string =>
    options.default === meaning ? first.toUpperCase() : first;
  const hint = `${inHint(yes, true)}/${inHint(no, false)}`;
  const yesAndNo = [yes[0] ?? '', no[0] ?? ''] as const;
  const form = { prompt: promptText(prompt), hint, expectation, parse, yesAndNo };
  const settings = { history: false, complete: null, ...definedOptions(options) };
  return askUntilValid(driver, form, settings) as Steps<boolean>;
}
