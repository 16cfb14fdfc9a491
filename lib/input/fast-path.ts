// A bare input() on a pipe or a file has nothing to do but take the next line. This remembers
// what made that so, and checks all of it again at each call, so nobody has to report a change.
import { isPlainFile, readerOf } from '../files/reader-of';
import type { TextReader } from '../files/text-reader';
import { shared } from '../shared-state';
import { resolvePolicy } from './options';
import type { Streams } from './streams';

type Methods = Record<'readline' | 'write' | 'flush' | 'closed', unknown>;

interface Shortcut {
  readonly reader: TextReader;
  readonly stillHolds: () => boolean;
  readonly takeLine: () => string | undefined;
}

/** V8 treats what a closure holds as constants, so most of these checks compile to nothing. */
function makeShortcut(reader: TextReader): Shortcut {
  const streams = shared.streams as Record<keyof Streams, Methods>;
  const { stdin, stdout, stderr } = streams;
  const { window, settings } = reader;
  const [readline, write, flushOutput, flushErrors] = [
    stdin.readline,
    stdout.write,
    stdout.flush,
    stderr.flush,
  ];
  const stillHolds = (): boolean =>
    shared.streams === streams &&
    shared.scopeHooks.length === 0 &&
    reader.settings === settings &&
    stdin.readline === readline &&
    stdout.write === write &&
    stdout.flush === flushOutput &&
    stderr.flush === flushErrors &&
    !stdout.closed;
  return { reader, stillHolds, takeLine: () => (stillHolds() ? window.takeLine(0) : undefined) };
}

/** The reader of stdin, if a bare input() has nothing else to do. */
function plainReader(): TextReader | undefined {
  const { stdin, stdout, stderr } = shared.streams;
  const reader = shared.scopeHooks.length === 0 ? readerOf(stdin) : undefined;
  // With nothing buffered, stdin may have been reopened, and the addon has to look at it.
  if (!reader?.endsLinesAtLineFeed || reader.source.size === 0) return undefined;
  if (reader.source.kind === 'terminal' || resolvePolicy(undefined) === 'tty') return undefined;
  return isPlainFile(stdout) && isPlainFile(stderr) ? reader : undefined;
}

/** Kept while it holds, because a new closure would undo what V8 has compiled. */
let last: Shortcut | undefined;
let takeLine: Shortcut['takeLine'] | undefined;

/** A line that is decoded already, without its end. */
export function bufferedLine(): string | undefined {
  return takeLine?.();
}

/** The same, after something has changed or the block has run out. */
export function recheckedLine(): string | undefined {
  const reader = plainReader();
  if (reader && !last?.stillHolds()) last = makeShortcut(reader);
  takeLine = reader && last?.takeLine;
  return takeLine?.();
}

/** The same, or else the first line of the next block if that can be read without waiting. */
export function readyLine(): string | undefined {
  return recheckedLine() ?? (takeLine && last?.reader.takeReadyLine()?.slice(0, -1));
}
