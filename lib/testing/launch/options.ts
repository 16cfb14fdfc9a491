// Checks launch()'s arguments and fills in the defaults.
import { types } from 'node:util';
import {
  BOOLEAN,
  check,
  checkOptions,
  definedOptions,
  hasMethod,
  oneOf,
  type Rule,
} from '../../check';
import type { Plan } from './child';
import { environmentWith } from './environment';
import type { LaunchOptions } from './types';

export const STREAM_KINDS = ['tty', 'pipe', 'file', 'null'] as const;

const isText = (value: unknown): boolean => typeof value === 'string' && !value.includes('\0');
const isObject = (value: unknown): value is object =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const NAME: Rule = ['a non-empty string without NUL', (value) => isText(value) && value !== ''];
export const DATA: Rule = [
  'a string or a Uint8Array',
  (value) => typeof value === 'string' || types.isUint8Array(value),
];
export const SIZE: Rule = [
  'an integer from 1 to 65535',
  (value) => Number.isInteger(value) && Number(value) >= 1 && Number(value) <= 0xffff,
];
export const TIMEOUT: Rule = [
  'a positive number of milliseconds',
  (value) => typeof value === 'number' && value > 0,
];
export const PATTERN: Rule = [
  'a string or a RegExp',
  (value) => typeof value === 'string' || types.isRegExp(value),
];
export const SOURCE = oneOf(['stdout', 'stderr', 'terminal', 'program']);

const OPTIONS: Record<keyof LaunchOptions, Rule> = {
  stdin: oneOf(STREAM_KINDS),
  stdout: oneOf(STREAM_KINDS),
  stderr: oneOf(STREAM_KINDS),
  terminal: BOOLEAN,
  sharedTerminal: BOOLEAN,
  input: DATA,
  env: [
    'an object of strings',
    (env) =>
      isObject(env) && Object.values(env).every((item) => item === undefined || isText(item)),
  ],
  cwd: NAME,
  timeout: TIMEOUT,
  signal: ['an AbortSignal', (value) => hasMethod(value, 'throwIfAborted')],
  columns: SIZE,
  rows: SIZE,
  encoding: oneOf(['utf8', 'latin1']),
  answerQueries: BOOLEAN,
  log: ['a writable stream', (value) => hasMethod(value, 'write')],
};

export function asBuffer(data: string | Uint8Array, encoding: Plan['encoding']): Buffer {
  return typeof data === 'string' ? Buffer.from(data, encoding) : Buffer.from(data);
}

export function makePlan(command: string, args: readonly string[], options: LaunchOptions): Plan {
  check('command', command, NAME);
  check('args', args, [
    'an array of strings without NUL',
    (list) => Array.isArray(list) && Array.from(list).every(isText),
  ]);
  checkOptions(options, OPTIONS);
  const { input, encoding = 'utf8', env, signal: _, log: __, ...given } = definedOptions(options);
  if (given.sharedTerminal && given.terminal === false) {
    throw new TypeError('option "sharedTerminal" needs a terminal, but "terminal" is false');
  }
  return {
    stdin: 'tty',
    stdout: 'tty',
    stderr: 'tty',
    terminal: true,
    sharedTerminal: false,
    cwd: process.cwd(),
    timeout: 10_000,
    columns: 80,
    rows: 24,
    answerQueries: true,
    ...given,
    command,
    args: [...args],
    encoding,
    env: environmentWith(env),
    input: input === undefined ? undefined : asBuffer(input, encoding),
  };
}
