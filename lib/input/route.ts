// Gathers the streams and their facts for the routing rule.
import { check, hasMethod, INTEGER } from '../check';
import { RuntimeError } from '../errors';
import type { StreamName } from '../files/settings';
import { currentStream, inputOverlay, originals, unwrapNodeStream } from '../files/streams';
import { DESCRIPTORS } from '../node/node-streams';
import type { DescriptorKind } from '../os/addon';
import { countsAsTerminal, kindOf } from '../os/descriptor';
import { IS_WINDOWS } from '../os/platform';
import { stdinSource } from '../os/source';
import type { InputOptions, Route } from '../types';
import { policyOf, wantsEditor } from './options';
import { decideRoute, type StreamFacts } from './policies';

/** All that a stream may have. Only `readline` or `write` is required. */
export interface Stream {
  readline(): unknown;
  write(text: string): unknown;
  read?(size: number): unknown;
  flush?(): unknown;
  fileno?(): unknown;
  isatty?(): unknown;
  fd?: unknown;
  isTTY?: unknown;
  encoding?: unknown;
  errors?: unknown;
}

export type Streams = Record<StreamName, Stream>;

const NOUNS: Record<DescriptorKind, string> = {
  closed: 'closed',
  terminal: 'a terminal',
  pipe: 'a pipe',
  file: 'a file',
  null: 'the null device',
  device: 'a device',
};

function streamFor(name: StreamName, options: InputOptions): Stream {
  const stream = options[name] ? unwrapNodeStream(options[name]) : currentStream(name);
  if (stream !== null && stream !== undefined) return stream as Stream;
  // Asking on the terminal itself takes none of the three.
  if (policyOf(options) === 'tty' && !isStdinSupplied(options)) return originals[name] as Stream;
  throw new RuntimeError(`lost sys.${name}`);
}

export function streamsFor(options: InputOptions): Streams {
  return {
    stdin: streamFor('stdin', options),
    stdout: streamFor('stdout', options),
    stderr: streamFor('stderr', options),
  };
}

function orUndefined(ask: () => unknown): unknown {
  try {
    return ask();
  } catch {
    return undefined;
  }
}

function descriptorOf(stream: Stream, name: StreamName): number | undefined {
  if (!hasMethod(stream, 'fileno'))
    return Number.isInteger(stream.fd) ? Number(stream.fd) : undefined;
  let fd: unknown;
  try {
    fd = stream.fileno?.();
  } catch {
    return undefined;
  }
  check(`the result of sys.${name}.fileno()`, fd, INTEGER);
  return fd as number;
}

function currentKind(fd: number): DescriptorKind {
  if (fd !== 0) return kindOf(fd);
  // While bytes are buffered they are the input, and asking would cost a system call.
  if (stdinSource.size === 0) stdinSource.kind = kindOf(0);
  return stdinSource.kind;
}

function factsOf(stream: Stream, name: StreamName): StreamFacts {
  const fd = descriptorOf(stream, name);
  if (fd === undefined) {
    return {
      // Only the repl policy asks, and CPython never calls isatty().
      get isInteractive() {
        return Boolean(orUndefined(() => stream.isatty?.()) ?? stream.isTTY);
      },
      objection: 'has no descriptor',
    };
  }
  const kind = currentKind(fd);
  const isInteractive = countsAsTerminal(kind);
  let objection: string | undefined;
  if (!isInteractive) objection = `is ${NOUNS[kind]}, not a terminal`;
  else if (fd !== DESCRIPTORS[name]) objection = `is descriptor ${fd}, not ${DESCRIPTORS[name]}`;
  else if (typeof stream.encoding !== 'string' || typeof stream.errors !== 'string') {
    objection = 'has no encoding and errors to use at the terminal';
  }
  return { isInteractive, objection };
}

export function isStdinSupplied(options: InputOptions): boolean {
  return options.stdin !== undefined || inputOverlay() !== undefined;
}

export function routeFor(streams: Streams, options: InputOptions): Route {
  const situation = {
    policy: policyOf(options),
    editor: wantsEditor(options),
    isWindows: IS_WINDOWS,
    isStdinSupplied: isStdinSupplied(options),
    facts: (name: StreamName) => factsOf(streams[name], name),
  };
  const route = decideRoute(situation);
  // NUL passes for a terminal on Windows, but nothing can be edited on it.
  const isNul = (fd: number): boolean => kindOf(fd) !== 'terminal';
  const cannotEdit =
    IS_WINDOWS &&
    route.via === 'editor' &&
    route.prompt !== 'terminal' &&
    (isNul(0) || isNul(DESCRIPTORS[route.prompt]));
  return cannotEdit ? decideRoute({ ...situation, editor: false }) : route;
}
