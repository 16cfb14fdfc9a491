// The work behind open(), which loads when it is first called.
import { closeSync, fstatSync, openSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { ValueError } from '../errors';
import { stdinSource } from '../node/stdin-source';
import { addon } from '../os/addon';
import { devicePath, IS_WINDOWS } from '../os/platform';
import { Source } from '../os/source';
import { systemError, withSystemErrors } from '../os/system-error';
import { findEncoding } from '../text/encodings';
import type { BinaryFile, FileOptions, TextFile } from '../types';
import { DescriptorFile, type Handle } from './descriptor-file';
import { flushFiles, writableCodec } from './file-writer';
import { PathHandle, PathSource, releaseIdleFiles } from './path-handle';
import { FILE_DEFAULTS, withOptions } from './settings';

type Action = 'r' | 'w' | 'a' | 'x';

const unreachableFiles = new FinalizationRegistry((handle: PathHandle) => {
  // The file's writer outlives it while it holds text.
  flushFiles();
  handle.release();
});

export function openFile(
  file: string | number | URL,
  mode: string,
  options: FileOptions = {},
): TextFile | BinaryFile {
  const action = actionOf(mode);
  const defaults = { ...FILE_DEFAULTS, buffered: file === 1 || file === 2 ? false : null };
  const settings = withOptions(defaults, options, action === 'r' ? 'read' : 'written');
  const isBinary = mode.includes('b');
  for (const name of isBinary ? (['encoding', 'errors', 'newline'] as const) : []) {
    if ((options[name] ?? null) !== null) {
      throw new ValueError(`binary mode doesn't take the option "${name}"`);
    }
  }
  // A bad encoding must be found before "w" empties the file.
  if (action === 'r') findEncoding(settings.encoding);
  else writableCodec(settings.encoding);
  flushFiles();

  const handle = typeof file === 'number' ? adopt(file, action) : openPath(file, action);
  if (action === 'a') addon.seek(handle.fd, 0, 'end');
  const name = typeof file === 'number' ? `descriptor ${file}` : nameOf(file);
  const source = action === 'r' ? sourceOf(handle) : undefined;
  const opened = new DescriptorFile(handle, source, name, mode, settings);
  if (handle instanceof PathHandle) unreachableFiles.register(opened, handle);
  return isBinary ? opened.buffer : opened;
}

function nameOf(path: string | URL): string {
  return typeof path === 'string' ? path : path.href;
}

function actionOf(mode: string): Action {
  const action = mode.replace(/[bt]/, '');
  if (/^[rwax]$/.test(action)) return action as Action;
  const advice = mode.includes('+')
    ? 'to read and write one file, open it twice or use node:fs'
    : "expected 'r', 'w', 'a' or 'x', and 'b' for bytes";
  throw new ValueError(`invalid mode: '${mode}'; ${advice}`);
}

/** A descriptor that the program has opened. Nothing closes it but `close()`. */
function adopt(fd: number, action: Action): Handle {
  if (withSystemErrors(undefined, () => fstatSync(fd)).isDirectory()) throw systemError('EISDIR');
  return {
    fd,
    appends: action === 'a',
    close() {
      // Node's own streams rely on these three, and the next file opened would take their place.
      if (fd > 2) withSystemErrors(undefined, () => closeSync(fd));
    },
  };
}

function openPath(file: string | URL, action: Action): Handle {
  const path = typeof file === 'string' ? file : fileURLToPath(file);
  const fd = withSystemErrors(nameOf(file), () => openDescriptor(path, action));
  if (fstatSync(fd).isDirectory()) {
    closeSync(fd);
    throw systemError('EISDIR', nameOf(file));
  }
  // A file that has taken the place of a closed standard stream must stay there.
  return fd <= 2 ? adopt(fd, action) : new PathHandle(fd, path, action);
}

function openDescriptor(path: string, action: Action): number {
  try {
    return openSync(...forNode(path, action));
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'EMFILE' || !releaseIdleFiles()) throw error;
    return openDescriptor(path, action);
  }
}

/** On Windows, Node would make a file of a device's name, and cannot "create" the console. */
function forNode(path: string, action: Action): [path: string, flags: string] {
  const device = IS_WINDOWS && /^(?:[\\/]{2}\.[\\/])?(CON|CONIN\$|CONOUT\$|NUL)$/i.exec(path);
  if (!device) return [path, action === 'x' ? 'wx' : action];
  const consoleName = action === 'r' ? 'CONIN$' : 'CONOUT$';
  return [devicePath(device[1]!.replace(/^CON$/i, () => consoleName)), 'r+'];
}

function sourceOf(handle: Handle): Source {
  if (handle.fd === 0) return stdinSource;
  return handle instanceof PathHandle ? new PathSource(handle) : new Source(handle.fd);
}
