// The questions as promises: the same steps as the blocking forms, on the event loop.
import { check, type Rule } from './check';
import { throwFromCaller } from './errors';
import { readerOf } from './files/own-files';
import { fastPath, recheckedLine } from './input/fast-path';
import { inputSteps } from './input/input';
import { askArguments, askSteps } from './questions/ask';
import type { Choice } from './questions/choice';
import { chooseSteps } from './questions/choose';
import { confirmSteps } from './questions/confirm';
import { readKeySteps } from './questions/key';
import { getpassSteps } from './questions/password';
import { answeringScope, checkStillOpen } from './scopes';
import { shared } from './shared-state';
import type {
  AskOptions,
  ChooseOptions,
  ConfirmOptions,
  GetpassOptions,
  InputOptions,
  Key,
  QuestionOptions,
} from './types';
import type { Driver, Steps } from './wait/driver';
import { promiseDriver, runAsync } from './wait/promise-driver';
import { currentQueue, inTurn } from './wait/queue';

// These spare a promised program a second import, from 'pyinput'.
export {
  EOFError,
  OSError,
  RuntimeError,
  TimeoutError,
  UnicodeDecodeError,
  UnicodeEncodeError,
  ValueError,
} from './errors';
export { print } from './files/print';
export { float } from './numbers/float';
export { int } from './numbers/int';
export { floats, ints } from './numbers/rows';
export { KeyboardInterrupt } from './wait/keyboard-interrupt';

/** What the promise forms add to the options of each question. */
export interface Abortable {
  /**
   * Rejects the question with the signal's reason. An unfinished line is treated as on a timeout.
   */
  signal?: AbortSignal | undefined;
}

/** The options of a promised question that takes a line. Its `complete` may be async. */
export type Promised<Options> = Omit<Options, 'complete'> &
  Abortable & {
    complete?:
      | ((text: string, line: string) => readonly string[] | PromiseLike<readonly string[]>)
      | null
      | undefined;
  };

const ABORT_SIGNAL: Rule = [
  'an AbortSignal',
  (value) => value === undefined || 'throwIfAborted' in Object(value),
];

/** The steps check their options themselves, and their types are those of the blocking forms. */
async function run<T>(
  given: Abortable | undefined,
  steps: (driver: Driver, options: never) => Steps<T>,
): Promise<T> {
  const signal = given?.signal;
  check('option "signal"', signal, ABORT_SIGNAL);
  const scope = answeringScope();
  const driver = promiseDriver(signal, () => checkStillOpen(scope));
  const question = steps(driver, (signal ? { ...given, signal: undefined } : given) as never);
  const queue = currentQueue(readerOf(scope?.streams.stdin) ? undefined : scope);
  try {
    return await inTurn(queue, () => runAsync(question), signal);
  } catch (error) {
    throwFromCaller(error, run);
  }
}

/**
 * Shows the prompt and resolves to the next line, without blocking the event loop. Calls made
 * together are answered in order. It rejects where the blocking `input()` throws.
 *
 * @example
 * const name = await input('Name? ', { signal: AbortSignal.timeout(5000) });
 */
export function input(prompt?: unknown, options?: Promised<InputOptions>): Promise<string> {
  const isBare = (prompt === undefined || prompt === '') && options === undefined;
  if (isBare && shared.questions.length === 0) {
    const line = fastPath.takeLine?.(prompt) ?? recheckedLine(prompt, false);
    if (line !== undefined) return Promise.resolve(line);
  }
  return run(options, (driver, rest) => inputSteps(driver, prompt, rest));
}

/**
 * Resolves to a password typed on the controlling terminal, with echo off.
 *
 * @param prompt Default: `'Password: '`.
 */
export function getpass(prompt?: unknown, options?: GetpassOptions & Abortable): Promise<string> {
  return run(options, (driver, rest) => getpassSteps(driver, prompt, rest));
}

/** Resolves to one key, without waiting for Enter. Off a terminal it takes one character. */
export function readKey(prompt?: unknown, options?: QuestionOptions & Abortable): Promise<Key> {
  return run(options, (driver, rest) => readKeySteps(driver, prompt, rest));
}

/** Asks until `parse`, which may be async, accepts the answer, and resolves to its result. */
export function ask<T, Default = Awaited<T>>(
  prompt: unknown,
  parse: (answer: string) => T,
  options?: Promised<AskOptions<Default>>,
): Promise<Awaited<T> | Default>;
/** Asks until the answer is not empty, and resolves to it without surrounding spaces. */
export function ask<Default = string>(
  prompt: unknown,
  options?: Promised<AskOptions<Default>>,
): Promise<string | Default>;
/** Asks until the answer is not empty, and resolves to it without surrounding spaces. */
export function ask<Default = string>(
  prompt: unknown,
  parse: undefined,
  options?: Promised<AskOptions<Default>>,
): Promise<string | Default>;
export function ask(
  prompt: unknown,
  second?: ((answer: string) => unknown) | Promised<AskOptions<unknown>>,
  third?: Promised<AskOptions<unknown>>,
): Promise<unknown> {
  const [parse, options] = askArguments(second, third);
  return run(options, (driver, rest) => askSteps(driver, prompt, parse, rest));
}

/** Asks for `y`, `yes`, `n` or `no`, in any case. The `[y/n]` hint is added to the prompt. */
export function confirm(prompt: unknown, options?: Promised<ConfirmOptions>): Promise<boolean> {
  return run(options, (driver, rest) => confirmSteps(driver, prompt, rest));
}

/** Lists the items from 1, asks for one by its text or its number, and resolves to that item. */
export function choose<T extends Choice>(
  prompt: unknown,
  items: readonly T[],
  options?: Promised<ChooseOptions<T>>,
): Promise<T>;
/** Lists the items from 1, asks for one by its text or its number, and resolves to that item. */
export function choose<T>(
  prompt: unknown,
  items: readonly T[],
  options?: Promised<ChooseOptions<T>>,
): Promise<T>;
export function choose<T>(
  prompt: unknown,
  items: readonly T[],
  options?: Promised<ChooseOptions<T>>,
): Promise<T> {
  return run(options, (driver, rest) => chooseSteps(driver, prompt, items, rest));
}
