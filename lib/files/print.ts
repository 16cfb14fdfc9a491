import { inspect, types } from 'node:util';
import { BOOLEAN, check, checkOptions, definedOptions, orNull, STRING, warnOnce } from '../check';
import { throwFromCaller } from '../errors';
import type { OutputStream, Print, PrintOptions } from '../types';
import { currentStream, unwrapNodeStream, WRITABLE } from './standard-streams';

const PRINT_RULES = {
  sep: orNull(STRING),
  end: orNull(STRING),
  file: orNull(WRITABLE),
  flush: orNull(BOOLEAN),
};

const OPTIONS_WERE_PRINTED =
  'print() takes no options, so it printed its last argument; ' +
  "to set sep, end, file or flush, use print.with, as in print.with({ end: '' })('text')";

const IN_FULL = { depth: null, maxArrayLength: null, maxStringLength: null, colors: false };

function format(value: unknown): string {
  if (typeof value === 'string') return value;
  return Object(value) === value ? inspect(value, IN_FULL) : String(value);
}

/** Joins the formatted values. With `map` and `join`, a short print takes a fifth longer. */
function join(values: unknown[], separator: string): string {
  let text = values.length > 0 ? format(values[0]) : '';
  for (let at = 1; at < values.length; at++) text += separator + format(values[at]);
  return text;
}

/** Whether a value is a plain object that `print.with` would accept, and that sets something. */
function isPrintOptions(value: unknown): boolean {
  if (typeof value !== 'object' || value === null || types.isProxy(value)) return false;
  // Under jest, a plain object's prototype is not our Object.prototype.
  const prototype = Object.getPrototypeOf(value) as object | null;
  if (prototype !== null && Object.getPrototypeOf(prototype) !== null) return false;
  let setsSomething = false;
  for (const name of Object.keys(value)) {
    if (!Object.hasOwn(PRINT_RULES, name)) return false;
    // Printing an object does not run its getters, so neither may this check.
    const property = Object.getOwnPropertyDescriptor(value, name)!;
    if (!('value' in property)) return false;
    if (property.value === undefined || property.value === null) continue;
    const [, accepts] = PRINT_RULES[name as keyof PrintOptions];
    if (!accepts(property.value)) return false;
    setsSomething = true;
  }
  return setsSomething;
}

function createPrint(settings: PrintOptions): Print {
  const sep = settings.sep ?? ' ';
  const end = settings.end ?? '\n';
  const chosenFile = unwrapNodeStream(settings.file);

  function print(...values: unknown[]): void {
    const file = (chosenFile ?? currentStream('stdout')) as OutputStream | null | undefined;
    // As in Python, a program with no stdout prints nothing.
    if (file === null || file === undefined) return;
    if (typeof file.write !== 'function') check('sys.stdout', file, WRITABLE);
    try {
      file.write(join(values, sep) + end);
      if (settings.flush) file.flush?.();
      if (values.length > 1 && isPrintOptions(values.at(-1))) warnOnce(OPTIONS_WERE_PRINTED);
    } catch (error) {
      throwFromCaller(error, print);
    }
  }

  print.with = function (options: PrintOptions): Print {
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
