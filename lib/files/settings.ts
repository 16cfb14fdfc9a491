// The options of a text file: their checks, their defaults and PYINPUT_IOENCODING.
import {
  BOOLEAN,
  check,
  checkOptions,
  definedOptions,
  oneOf,
  orNull,
  type Rule,
  STRING,
  warnOnce,
} from '../check';
import { ValueError } from '../errors';
import { IS_WINDOWS } from '../os/platform';
import type { StreamName } from '../shared-state';
import { standardName } from '../text/encoding-names';
import type { ErrorMode, FileOptions, Newline } from '../types';

export interface Settings {
  readonly encoding: string;
  readonly errors: ErrorMode;
  readonly newline: Newline;
  /** Undefined leaves it to each read: only a question that has a prompt stops at its line. */
  readonly readAhead: boolean | undefined;
  readonly buffered: boolean;
  readonly maxLineLength: number;
  /** Whether every read skips a UTF-8 byte-order mark. Naming an encoding turns this off. */
  readonly dropsMark: boolean;
  /**
   * Whether a question removes what an editor on Windows adds to a file of answers. Naming an
   * encoding or a newline turns this off, which gives CPython's own result.
   */
  readonly tidiesAnswers: boolean;
}

export const NEWLINE = oneOf([null, '', '\n', '\r', '\r\n']);
const ERROR_MODE = oneOf(['strict', 'surrogateescape', 'replace', 'ignore', 'backslashreplace']);

const FILE_RULES: Record<keyof FileOptions, Rule> = {
  encoding: orNull(STRING),
  errors: orNull(ERROR_MODE),
  newline: NEWLINE,
  readAhead: orNull(BOOLEAN),
  buffered: orNull(BOOLEAN),
  maxLineLength: orNull([
    'a whole number of bytes above 0',
    (value) => value === Infinity || (Number.isInteger(value) && (value as number) > 0),
  ]),
};

/** The options that mean nothing to a file that is read, and to one that is written. */
const POINTLESS = { read: ['buffered'], written: ['readAhead', 'maxLineLength'] } as const;

export const FILE_DEFAULTS: Settings = {
  encoding: 'utf-8',
  errors: 'strict',
  newline: null,
  readAhead: undefined,
  buffered: false,
  maxLineLength: 256 * 1024 * 1024,
  dropsMark: true,
  tidiesAnswers: true,
};

export function standardDefaults(name: StreamName): Settings {
  return {
    ...FILE_DEFAULTS,
    errors: name === 'stderr' ? 'backslashreplace' : 'surrogateescape',
    newline: IS_WINDOWS ? null : '\n',
    // A filter has to pass every byte on.
    dropsMark: false,
  };
}

export function withOptions(
  settings: Settings,
  options: FileOptions | undefined,
  use?: keyof typeof POINTLESS,
): Settings {
  checkOptions(options, FILE_RULES);
  // Null is Python's None, which leaves a setting alone. Only `newline` has a meaning for it.
  const given = Object.fromEntries(
    Object.entries(definedOptions(options)).filter(
      ([name, value]) => value !== null || name === 'newline',
    ),
  ) as Partial<Settings>;
  for (const name of use ? POINTLESS[use] : []) {
    if (name in given) warnOnce(`option "${name}" has no effect on a file being ${use}`);
  }
  // As in Python, choosing an encoding without an error mode makes it strict.
  const errors = given.encoding === undefined ? settings.errors : 'strict';
  const newline = given.encoding?.toLowerCase() === 'auto' ? null : settings.newline;
  const dropsMark = settings.dropsMark && !('encoding' in given);
  const tidiesAnswers = settings.tidiesAnswers && !('encoding' in given || 'newline' in given);
  return { ...settings, errors, newline, dropsMark, tidiesAnswers, ...given };
}

/** The options for one standard stream, where `setting` is the value of PYINPUT_IOENCODING. */
export function optionsFromEnvironment(name: StreamName, setting: string): FileOptions {
  const [encoding = '', ...rest] = setting.split(':');
  const errors = (rest.join(':') || undefined) as ErrorMode | undefined;
  if (errors) check('the error mode in PYINPUT_IOENCODING', errors, ERROR_MODE);
  if (encoding && !standardName(encoding)) {
    throw new ValueError(`unknown encoding in PYINPUT_IOENCODING: ${encoding}`);
  }
  const keepsUtf8 = !encoding || (name !== 'stdin' && encoding.toLowerCase() === 'auto');
  return {
    encoding: keepsUtf8 ? undefined : encoding,
    errors: name === 'stderr' ? 'backslashreplace' : errors,
  };
}
