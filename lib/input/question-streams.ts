// The three streams of one question, and what can be learnt of an object that stands in for one.
import { check, INTEGER } from '../check';
import { RuntimeError } from '../errors';
import { peekDescriptor } from '../files/own-files';
import { currentStream, originals, unwrapNodeStream } from '../files/standard-streams';
import { answeringScope } from '../scopes';
import type { StreamName } from '../shared-state';
import type { InputOptions } from '../types';
import { resolvePolicy } from './options';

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

export const NO_DESCRIPTOR = -1;

/** Whether an option or a test scope supplies the answers. */
export function isStdinSupplied(options: InputOptions): boolean {
  return options.stdin !== undefined || answeringScope() !== undefined;
}

function streamFor(name: StreamName, options: InputOptions): Stream {
  const stream = options[name] ? unwrapNodeStream(options[name]) : currentStream(name);
  if (stream !== null && stream !== undefined) return stream as Stream;
  // A question on the controlling terminal uses none of the three streams, so a lost one is no
  // obstacle.
  if (resolvePolicy(options.policy) === 'tty' && !isStdinSupplied(options)) return originals[name];
  throw new RuntimeError(`lost sys.${name}`);
}

export function streamsFor(options: InputOptions): Streams {
  return {
    stdin: streamFor('stdin', options),
    stdout: streamFor('stdout', options),
    stderr: streamFor('stderr', options),
  };
}

export function flushQuietly(stream: Stream): void {
  try {
    stream.flush?.();
  } catch {
    // As in CPython, a stream that cannot be flushed is no reason not to ask.
  }
}

/** The descriptor that a stream reports, which need not be the one that it uses. */
export function descriptorOf(streams: Streams, name: StreamName): number {
  const stream = streams[name];
  if (typeof stream.fileno !== 'function') {
    return Number.isInteger(stream.fd) ? Number(stream.fd) : NO_DESCRIPTOR;
  }
  let fd: unknown;
  try {
    fd = peekDescriptor(stream);
  } catch {
    return NO_DESCRIPTOR;
  }
  if (!Number.isInteger(fd)) check(`the result of sys.${name}.fileno()`, fd, INTEGER);
  return fd as number;
}

/**
 * The terminal routes go past the stream objects, so they need a stream's `encoding` and `errors`
 * to turn text into bytes and back.
 */
export function hasEncoding({ encoding, errors }: Stream): boolean {
  return typeof encoding === 'string' && typeof errors === 'string';
}
