import { closeSync, fstatSync, openSync } from 'node:fs';
import { posix } from 'node:path';
import { fileURLToPath } from 'node:url';
import { check, type Rule, STRING } from '../check';
import { OSError, throwFromCaller, ValueError } from '../errors';
import { stdinSource } from '../node/stdin-source';
import { addon } from '../os/addon';
import { devicePath, IS_WINDOWS } from '../os/platform';
import { Source } from '../os/source';
import { systemError, withSystemErrors } from '../os/system-error';
import { findEncoding } from '../text/encodings';
import type { BinaryFile, BinaryFileOptions, FileOptions, TextFile } from '../types';
import { DescriptorFile } from './descriptor-file';
import { flushFiles } from './file-writer';
import { adoptDescriptor, type Handle, OwnHandle } from './handle';
import { FILE_DEFAULTS, type Settings, withOptions } from './settings';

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
 * These paths mean the standard streams themselves. Opening one afresh would miss what has been
 * read ahead, empty a log that stdout appends to, and fail on a socket.
 */
const STANDARD_PATHS = [
  ['/dev/stdin', '/dev/fd/0', '/proc/self/fd/0'],
  ['/dev/stdout', '/dev/fd/1', '/proc/self/fd/1'],
  ['/dev/stderr', '/dev/fd/2', '/proc/self/fd/2'],
];

/**
 * Opens a file, as Python's `open()` does. Each write goes out at once, unless `buffered` is true.
 *
 * @param file A path, a `file:` URL or a descriptor. `'/dev/stdin'`, `'/dev/stdout'` and
 *   `'/dev/stderr'` mean descriptors 0, 1 and 2.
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
  const [mode = 'r', options] = hasMode ? rest : ['r', ...rest];
  try {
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

function openFile(
  file: string | number | URL,
  mode: string,
  options: FileOptions = {},
): TextFile | BinaryFile {
  const action = actionOf(mode);
  const isBinary = mode.includes('b');
  // Bad options must be found before "w" empties the file.
  const settings = settingsOf(options, action, isBinary);
  flushFiles();

  const name = typeof file === 'number' ? `descriptor ${file}` : String(file);
  const handle =
    typeof file === 'number' ? adoptDescriptor(file, action === 'a') : openPath(file, action);
  if (action === 'a') addon.seek(handle.fd, 0, 'end');
  const source = action === 'r' ? sourceOf(handle) : undefined;
  const opened = new DescriptorFile(handle, source, name, mode, settings);
  if (handle instanceof OwnHandle) handle.closeWhenCollected(opened);
  return isBinary ? opened.buffer : opened;
}

function actionOf(mode: string): Action {
  const action = mode.replace(/[bt]/, '');
  if (/^[rwax]$/.test(action)) return action as Action;
  const advice = mode.includes('+')
    ? 'to read and write one file, open it twice or use node:fs'
    : "expected 'r', 'w', 'a' or 'x', and 'b' for bytes";
  throw new ValueError(`invalid mode: '${mode}'; ${advice}`);
}

function settingsOf(options: FileOptions, action: Action, isBinary: boolean): Settings {
  const settings = withOptions(FILE_DEFAULTS, options, action === 'r' ? 'read' : 'written');
  for (const name of isBinary ? (['encoding', 'errors', 'newline'] as const) : []) {
    if ((options[name] ?? null) !== null) {
      throw new ValueError(`binary mode doesn't take the option "${name}"`);
    }
  }
  findEncoding(settings.encoding);
  return settings;
}

function openPath(file: string | URL, action: Action): Handle {
  const name = String(file);
  const posixPath = typeof file === 'string' ? file : name.replace(/^file:\/\//, '');
  const standardFd = STANDARD_PATHS.findIndex((paths) =>
    paths.includes(posix.normalize(posixPath)),
  );
  if (standardFd >= 0) return adoptDescriptor(standardFd, action === 'a');
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const fd = openDescriptor(path, action, name);
  if (fstatSync(fd).isDirectory()) {
    closeSync(fd);
    throw systemError('EISDIR', name);
  }
  // A file that has taken the place of a closed standard stream must stay there.
  return fd <= 2 ? adoptDescriptor(fd, action === 'a') : new OwnHandle(fd, action === 'a');
}

function openDescriptor(path: string, action: Action, name: string): number {
  try {
    return withSystemErrors(name, () => openSync(...pathAndFlags(path, action)));
  } catch (error) {
    // Python closes a file as soon as the program lets go of it, so its programs often do not.
    if (error instanceof OSError && error.code === 'EMFILE') {
      error.message += '; call close() on each file when you have finished with it';
    }
    throw error;
  }
}

/** On Windows, Node would make a file of a device's name, and cannot "create" the console. */
function pathAndFlags(path: string, action: Action): [path: string, flags: string] {
  const device = IS_WINDOWS && /^(?:[\\/]{2}\.[\\/])?(CON|CONIN\$|CONOUT\$|NUL)$/i.exec(path);
  if (!device) return [path, action === 'x' ? 'wx' : action];
  const consoleName = action === 'r' ? 'CONIN$' : 'CONOUT$';
  return [devicePath(device[1]!.replace(/^CON$/i, () => consoleName)), 'r+'];
}

function sourceOf(handle: Handle): Source {
  return handle.fd === 0 ? stdinSource : new Source(handle.fd);
}
