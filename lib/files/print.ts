import { inspect } from 'node:util';
import {
  BOOLEAN,
  check,
  checkOptions,
  definedOptions,
  orNull,
  STRING,
  warnOfSurplus,
} from '../check';
import { throwFromCaller } from '../errors';
import type { OutputStream, Print, PrintOptions } from '../types';
import { currentStream, unwrapNodeStream, WRITABLE } from './streams';

const PRINT_RULES = {
  sep: orNull(STRING),
  end: orNull(STRING),
  file: orNull(WRITABLE),
  flush: orNull(BOOLEAN),
};

const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null, colors: false };

function format(value: unknown): string {
  if (typeof value === 'string') return value;
  return Object(value) === value ? inspect(value, IN_FULL) : String(value);
}

function createPrint(settings: PrintOptions): Print {
  const sep = settings.sep ?? ' ';
  const end = settings.end ?? '\n';
  const chosenFile = unwrapNodeStream(settings.file);

  function print(...values: unknown[]): void {
    const file = (chosenFile ?? currentStream('stdout')) as OutputStream | null | undefined;
    // As in Python, a program with no stdout prints nothing.
    if (file === null || file === undefined) return;
    check('sys.stdout', file, WRITABLE);
    try {
      file.write((values.length === 1 ? format(values[0]) : values.map(format).join(sep)) + end);
      if (settings.flush) file.flush?.();
    } catch (error) {
      throwFromCaller(error, print);
    }
  }

  print.with = function (options: PrintOptions): Print {
    warnOfSurplus('print.with', 1, arguments);
    checkOptions(options, PRINT_RULES);
    return createPrint({ ...settings, ...definedOptions(options) });
  };
  return print;
}

/**
 * Writes the values to `sys.stdout`, joined by spaces, with a newline. Objects look as in
 * `console.log`, but are never cut short. `print.with({ sep, end, file, flush })` changes that.
 */
export const print: Print = createPrint({});
