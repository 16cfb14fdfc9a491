// The terminal that the user sits at, wherever the standard streams lead.
import { closeSync, openSync } from 'node:fs';
import { addon, type Addon } from './addon';
import { IS_WINDOWS } from './platform';
import { systemError } from './system-error';

/** Only the Windows addon has this function. native/win/console.h explains it. */
export interface ConsoleAccess {
  openConsole(): { input: number; output: number } | number;
}

interface Terminal {
  input: number;
  output: number;
  close: () => void;
}

const CYGWIN_TERMINAL =
  'this terminal is a pipe and not a Windows console, so typing cannot be read from it directly ' +
  'or hidden. In Git Bash, run the program through winpty, or turn on pseudo console support';

/**
 * The addon opens the Windows console. `fs` cannot, because many releases of Node 20 and 22 add a
 * backslash to the console's name.
 */
function openConsole(): Terminal | undefined {
  const opened = (addon as Addon & ConsoleAccess).openConsole();
  if (typeof opened !== 'number') return { ...opened, close() {} };
  // These errors mean that a terminal exists but cannot be used. They are thrown, because the
  // caller would otherwise take a password from stdin, where it might show.
  const error = systemError(opened);
  if (error.code === 'ENOTTY') throw Object.assign(error, { message: CYGWIN_TERMINAL });
  if (error.code === 'EMFILE' || error.code === 'ENOSYS') throw error;
  return undefined;
}

/** The controlling terminal, or undefined if the process has none. */
export function openTerminal(): Terminal | undefined {
  if (IS_WINDOWS) return openConsole();
  try {
    const fd = openSync('/dev/tty', 'r+');
    return { input: fd, output: fd, close: () => closeSync(fd) };
  } catch {
    return undefined;
  }
}
