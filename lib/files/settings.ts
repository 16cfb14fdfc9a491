// The options of a text file: their checks, their defaults and PYINPUT_IOENCODING.
import { BOOLEAN, check, checkOptions, definedOptions, oneOf, type Rule, STRING } from '../check';
import { ValueError } from '../errors';
import { IS_WINDOWS } from '../os/platform';
import type { StreamName } from '../shared-state';
import { findEncoding } from '../text/encodings';
import type { ErrorMode, FileOptions } from '../types';

export type Settings = { readonly [Name in keyof FileOptions]-?: FileOptions[Name] & ({} | null) };

const ERROR_MODE = oneOf(['strict', 'surrogateescape', 'replace', 'ignore', 'backslashreplace']);

const FILE_RULES: Record<keyof FileOptions, Rule> = {
  encoding: STRING,
  errors: ERROR_MODE,
  newline: oneOf([null, '', '\n', '\r', '\r\n']),
  readAhead: BOOLEAN,
  buffered: BOOLEAN,
  maxLineLength: [
    'a whole number of bytes above 0',
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  ],
};

export const FILE_DEFAULTS: Settings = {
  encoding: 'utf-8',
  errors: 'strict',
  newline: null,
  readAhead: true,
  buffered: true,
  maxLineLength: 256 * 1024 * 1024,
};

export function standardDefaults(name: StreamName): Settings {
  return {
    ...FILE_DEFAULTS,
    errors: name === 'stderr' ? 'backslashreplace' : 'surrogateescape',
    newline: IS_WINDOWS ? null : '\n',
    buffered: false,
  };
}

export function withOptions(settings: Settings, options: FileOptions | undefined): Settings {
  checkOptions(options, FILE_RULES);
  // As in Python, choosing an encoding without an error mode makes it strict.
  const implied: FileOptions = options?.encoding === undefined ? {} : { errors: 'strict' };
  if (options?.encoding?.toLowerCase() === 'auto') implied.newline = null;
  return { ...settings, ...implied, ...definedOptions(options) } as Settings;
}

export function optionsFromEnvironment(name: StreamName): FileOptions {
  const [encoding = '', ...rest] = (process.env.PYINPUT_IOENCODING ?? '').split(':');
  const errors = (rest.join(':') || undefined) as ErrorMode | undefined;
  if (errors) check('the error mode in PYINPUT_IOENCODING', errors, ERROR_MODE);
  if (encoding) checkEncoding(encoding);
  const applies = encoding && (name === 'stdin' || findEncoding(encoding).codec.encoder);
  const keepsUtf8 = !applies || (name !== 'stdin' && encoding.toLowerCase() === 'auto');
  return {
    encoding: keepsUtf8 ? undefined : encoding,
    errors: name === 'stderr' ? 'backslashreplace' : errors,
  };
}

function checkEncoding(name: string): void {
  try {
    findEncoding(name);
  } catch {
    throw new ValueError(`unknown encoding in PYINPUT_IOENCODING: ${name}`);
  }
}
