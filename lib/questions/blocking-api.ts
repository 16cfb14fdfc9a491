// The blocking form of the questions other than input().
import type {
  AskOptions,
  ChooseOptions,
  ConfirmOptions,
  GetpassOptions,
  Key,
  QuestionOptions,
} from '../types';
import { blockingDriver as driver, runBlocking } from '../wait/blocking-driver';
import { askArguments, askSteps } from './ask';
import { chooseSteps } from './choose';
import type { Choice } from './choice';
import { confirmSteps } from './confirm';
import { readKeySteps } from './key';
import { getpassSteps } from './password';

/**
 * Asks for a password on the controlling terminal, with echo off. With no terminal it warns on
 * stderr and reads stdin. Given a `stdin` option, or inside a test scope, it reads that instead.
 *
 * @param prompt Default: `'Password: '`.
 */
export function getpass(prompt?: unknown, options?: GetpassOptions): string {
  return runBlocking(getpass, getpassSteps(driver, prompt, options));
}

/**
 * Returns one key, without waiting for Enter. Off a terminal it takes one character.
 *
 * @throws {EOFError} At the end of input, which at a terminal is Ctrl-D.
 */
export function readKey(prompt?: unknown, options?: QuestionOptions): Key {
  return runBlocking(readKey, readKeySteps(driver, prompt, options));
}

/**
 * Asks until `parse` accepts the answer, and returns its result. If `parse` throws or returns
 * `NaN`, the reason is shown and the question is put again.
 *
 * @example
 * const port = ask('Port?', Number, { default: 8080 });
 */
export function ask<T, Default = T>(
  prompt: unknown,
  parse: (answer: string) => T,
  options?: AskOptions<Default>,
): T | Default;
/** Asks until the answer is not empty, and returns it without surrounding spaces. */
export function ask<Default = string>(
  prompt: unknown,
  options?: AskOptions<Default>,
): string | Default;
/** Asks until the answer is not empty, and returns it without surrounding spaces. */
export function ask<Default = string>(
  prompt: unknown,
  parse: undefined,
  options?: AskOptions<Default>,
): string | Default;
export function ask(
  prompt: unknown,
  second?: ((answer: string) => unknown) | AskOptions<unknown>,
  third?: AskOptions<unknown>,
): unknown {
  return runBlocking(ask, askSteps(driver, prompt, ...askArguments(second, third)));
}

/** Asks for `y`, `yes`, `n` or `no`, in any case. The `[y/n]` hint is added to the prompt. */
export function confirm(prompt: unknown, options?: ConfirmOptions): boolean {
  return runBlocking(confirm, confirmSteps(driver, prompt, options));
}

/** Lists the items from 1, asks for one by its text or its number, and returns that item. */
export function choose<T extends Choice>(
  prompt: unknown,
  items: readonly T[],
  options?: ChooseOptions<T>,
): T;
/** Lists the items from 1, asks for one by its text or its number, and returns that item. */
export function choose<T>(prompt: unknown, items: readonly T[], options?: ChooseOptions<T>): T;
export function choose<T>(prompt: unknown, items: readonly T[], options?: ChooseOptions<T>): T {
  return runBlocking(choose, chooseSteps(driver, prompt, items, options));
}
