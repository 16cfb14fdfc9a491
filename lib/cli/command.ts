import type { ParseArgsConfig } from 'node:util';
import type { Policy } from '../types';

/** Every option of every command, as parsed. */
export interface Options {
  json?: boolean;
  markdown?: boolean;
  policy?: Policy;
  prompt?: string[];
  answer?: string[];
  setup?: string;
  'no-terminal'?: boolean;
  timeout?: string;
  check?: string;
  update?: boolean;
  label?: string;
  python?: string[];
  only?: string;
}

export interface Command {
  help: string;
  options: NonNullable<ParseArgsConfig['options']>;
  takesOperands?: boolean;
  /** Returns whether all was the same. Throws if it could not run. */
  run(options: Options, operands: string[]): boolean | Promise<boolean>;
}
