import { check, type Rule, STRING, warnOnce } from '../check';
import { throwFromCaller } from '../errors';
import type { BinaryFile, BinaryFileOptions, FileOptions, TextFile } from '../types';
import { openFile } from './open-file';

type PathOrDescriptor = string | number | { href: string };
type Action = 'r' | 'w' | 'a' | 'x';

const PATH_OR_DESCRIPTOR: Rule = [
  'a path or a descriptor',
  (value) =>
    typeof value === 'string' ||
    value instanceof URL ||
    (Number.isInteger(value) && (value as number) >= 0),
];

/**
 * Opens a file, as Python's `open()` does. A file left open is flushed at exit.
 *
 * @param file A path, a `file:` URL or a descriptor.
 * @param mode `'r'` to read, `'w'` to replace, `'a'` to append, `'x'` to create a new file. With
 *   a `b` after it, the file holds bytes.
 * @throws {OSError} If the file cannot be opened.
 */
export function open(file: PathOrDescriptor, options?: FileOptions): TextFile;
export function open(
  file: PathOrDescriptor,
  mode: `${Action}b`,
  options?: BinaryFileOptions,
): BinaryFile;
export function open(
  file: PathOrDescriptor,
  mode?: Action | `${Action}t`,
  options?: FileOptions,
): TextFile;
export function open(file: PathOrDescriptor, ...rest: unknown[]): TextFile | BinaryFile {
  const hasMode = typeof rest[0] !== 'object' || rest[0] === null;
  const [mode = 'r', options, surplus] = hasMode ? rest : ['r', ...rest];
  try {
    if (surplus !== undefined) warnOnce('open() ignores what follows its options');
    check('file', file, PATH_OR_DESCRIPTOR);
    check('mode', mode, STRING);
    return openFile(
      file as string | number | URL,
      mode as string,
      options as FileOptions | undefined,
    );
  } catch (error) {
    throwFromCaller(error, open);
  }
}
