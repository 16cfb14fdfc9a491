// A bare input() on a pipe or a file has nothing to do but take the next line. The fast path
// remembers what made that so. It checks all of that again at each call, so no other code has to
// report a change.
import { isPlainFile, readerOf } from '../files/own-files';
import type { TextReader } from '../files/text-reader';
import { shared } from '../shared-state';
import { NO_OPTIONS } from './options';
import { chooseRoute } from './route';
import { hasUncheckedStart } from './saved-answers';
import type { Streams } from './question-streams';

type Methods = Record<'readline' | 'write' | 'flush' | 'closed', unknown>;

/**
 * A function that gives the next line without its end, if that line is decoded already. It is told
 * of an empty prompt, because a replaced `sys.stdout.write` would see even that.
 */
type TakeLine = (prompt: '' | undefined) => string | undefined;

/**
 * `takeLine` is set while the fast path is open. `input()` calls it straight from this object,
 * because each wrapper on the way would be one more function for V8 to compile before a loop is
 * fast.
 */
export const fastPath: { takeLine: TakeLine | undefined } = { takeLine: undefined };

/** The last closure is used again until a check fails, since V8 would have to compile a new one. */
let lastTakeLine: TakeLine | undefined;

/** V8 treats what a closure holds as constants, so most of these checks compile to nothing. */
function checkedTakeLine(reader: TextReader): TakeLine {
  const streams = shared.streams as Record<keyof Streams, Methods>;
  const { stdin, stdout, stderr } = streams;
  const { window, settings } = reader;
  const { readline } = stdin;
  const { write, flush } = stdout;
  const flushErrors = stderr.flush;
  return (prompt) => {
    const isUnchanged =
      shared.streams === streams &&
      shared.scopeHooks.length === 0 &&
      reader.settings === settings &&
      stdin.readline === readline &&
      stdout.flush === flush &&
      stderr.flush === flushErrors &&
      (prompt === undefined || (stdout.write === write && !stdout.closed));
    if (isUnchanged) return window.takeLine(0);
    return (fastPath.takeLine = lastTakeLine = undefined);
  };
}

/** The reader of stdin, if a bare input() has nothing else to do. */
function plainReader(mayRead: boolean): TextReader | undefined {
  const { stdin, stdout, stderr } = shared.streams;
  const reader = shared.scopeHooks.length === 0 ? readerOf(stdin) : undefined;
  if (!reader?.endsLinesAtLineFeed || (reader.source.size === 0 && !mayRead)) return undefined;
  if (!isPlainFile(stdout) || !isPlainFile(stderr)) return undefined;
  const isTerminal = (): boolean => reader.source.kind === 'terminal';
  if (isTerminal()) return undefined;
  const { via } = chooseRoute(shared.streams as Streams, NO_OPTIONS);
  // Routing looks at stdin afresh, and it may have been reopened on a terminal.
  if (via !== 'streams' || isTerminal()) return undefined;
  if (mayRead && hasUncheckedStart(reader)) reader.bringReadyLine(false);
  return hasUncheckedStart(reader) ? undefined : reader;
}

/** Opens or closes the fast path as things are now, and takes a line if it can do so at once. */
export function recheckedLine(prompt: '' | undefined, mayRead: boolean): string | undefined {
  const reader = plainReader(mayRead);
  fastPath.takeLine = reader && (lastTakeLine ??= checkedTakeLine(reader));
  const line = fastPath.takeLine?.(prompt);
  if (line !== undefined || !mayRead || !fastPath.takeLine) return line;
  return reader?.bringReadyLine(false) ? reader.window.takeLine(0) : undefined;
}
