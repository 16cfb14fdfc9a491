import { closeSync, fstatSync, openSync } from 'node:fs';
import { check, type Rule, STRING } from '../check';
import { throwFromCaller, ValueError } from '../errors';
import { IS_WINDOWS } from '../os/platform';
import { systemError, withSystemErrors } from '../os/system-error';
import { findEncoding } from '../text/encodings';
import type { FileOptions, TextFile } from '../types';
import { DescriptorFile } from './descriptor-file';
import { FILE_DEFAULTS, withOptions } from './settings';
import { writableCodec } from './text-writer';

const FLAGS: Record<string, string> = { r: 'r', w: 'w', a: 'a', x: 'wx' };

type PathOrDescriptor = Parameters<typeof open>[0];

const PATH_OR_DESCRIPTOR: Rule = [
  'a path or a descriptor',
  (value) =>
    typeof value === 'string' ||
    value instanceof URL ||
    (Number.isInteger(value) && (value as number) >= 0),
];

/** On Windows, Node would make a file of a device's name, and cannot "create" the console. */
function openPath(path: string | URL, flags: string): number {
  const device =
    IS_WINDOWS && /^(?:[\\/]{2}\.[\\/])?(CON|CONIN\$|CONOUT\$|NUL)$/i.exec(String(path));
  if (!device) return openSync(path, flags);
  const consoleName = flags === 'r' ? 'CONIN$' : 'CONOUT$';
  return openSync(`\\\\.\\${device[1]!.replace(/^CON$/i, () => consoleName)}`, 'r+');
}

/**
 * Opens a text file, as Python's `open()` does. A file left open is flushed at exit.
 *
 * @param file A path, a `file:` URL or a descriptor.
 * @param mode `'r'` to read, `'w'` to replace, `'a'` to append, `'x'` to create a new file.
 * @throws {OSError} If the file cannot be opened.
 */
export function open(
  file: string | number | { href: string },
  mode: 'r' | 'w' | 'a' | 'x' | 'rt' | 'wt' | 'at' | 'xt' = 'r',
  options?: FileOptions,
): TextFile {
  try {
    return openFile(file, mode, options);
  } catch (error) {
    throwFromCaller(error, open);
  }
}

function openFile(file: PathOrDescriptor, mode: string, options?: FileOptions): TextFile {
  check('file', file, PATH_OR_DESCRIPTOR);
  check('mode', mode, STRING);
  const flags = /^[rwax]t?$/.test(mode) ? FLAGS[mode.charAt(0)] : undefined;
  if (!flags) throw new ValueError(`invalid mode: '${mode}'; expected 'r', 'w', 'a' or 'x'`);
  const settings = withOptions({ ...FILE_DEFAULTS, buffered: file !== 1 && file !== 2 }, options);
  // A bad encoding must be found before "w" empties the file.
  if (flags === 'r') findEncoding(settings.encoding);
  else writableCodec(settings.encoding);

  const path = typeof file === 'number' ? undefined : typeof file === 'string' ? file : file.href;
  const fd = withSystemErrors(path, () =>
    typeof file === 'number' ? file : openPath(file as string | URL, flags),
  );
  if (withSystemErrors(path, () => fstatSync(fd)).isDirectory()) {
    if (path !== undefined) closeSync(fd);
    throw systemError('EISDIR', path);
  }
  const direction = flags === 'r' ? 'read' : 'write';
  return new DescriptorFile(fd, path ?? `descriptor ${fd}`, direction, settings);
}
