// A bare input() on a pipe or a file has nothing to do but take the next line. This remembers
// what made that so, and checks all of it again at each call, so nobody has to report a change.
import { isPlainFile, readerOf } from '../files/reader-of';
import type { TextReader } from '../files/text-reader';
import type { TextWindow } from '../files/text-window';
import { shared } from '../shared-state';
import { resolvePolicy } from './options';
import type { Streams } from './streams';

type Methods = Record<'readline' | 'write' | 'flush' | 'closed', unknown>;

interface Conditions {
  readonly streams: Record<keyof Streams, Methods>;
  readonly reader: TextReader;
  readonly window: TextWindow;
  readonly settings: unknown;
  readonly readline: unknown;
  readonly write: unknown;
  readonly flushOutput: unknown;
  readonly flushErrors: unknown;
}

let known: Conditions | undefined;

function stillHold(conditions: Conditions): boolean {
  const { streams } = conditions;
  return (
    streams === shared.streams &&
    shared.scopeHooks.length === 0 &&
    conditions.reader.settings === conditions.settings &&
    streams.stdin.readline === conditions.readline &&
    streams.stdout.write === conditions.write &&
    streams.stdout.flush === conditions.flushOutput &&
    streams.stderr.flush === conditions.flushErrors &&
    !streams.stdout.closed
  );
}

function findConditions(): Conditions | undefined {
  const streams = shared.streams as Conditions['streams'];
  const { stdin, stdout, stderr } = streams;
  const reader = shared.scopeHooks.length === 0 ? readerOf(stdin) : undefined;
  // With nothing buffered, stdin may have been reopened, and the addon has to look at it.
  if (!reader?.endsLinesAtLineFeed || reader.source.size === 0) return undefined;
  if (reader.source.kind === 'terminal' || resolvePolicy(undefined) === 'tty') return undefined;
  if (!isPlainFile(stdout) || !isPlainFile(stderr)) return undefined;
  const { window, settings } = reader;
  const { write, flush: flushOutput } = stdout;
  const { readline } = stdin;
  return {
    streams,
    reader,
    window,
    settings,
    readline,
    write,
    flushOutput,
    flushErrors: stderr.flush,
  };
}

/** A line that is decoded already, without its end. */
export function bufferedLine(): string | undefined {
  return known !== undefined && stillHold(known) ? known.window.takeLine(0) : undefined;
}

/** The same, after something has changed or the block has run out. */
export function recheckedLine(): string | undefined {
  known = findConditions();
  return bufferedLine();
}

/** The same, or else the first line of the next block if that can be read without waiting. */
export function readyLine(): string | undefined {
  return recheckedLine() ?? known?.reader.takeReadyLine()?.slice(0, -1);
}
