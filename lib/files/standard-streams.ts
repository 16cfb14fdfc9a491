// The three standard streams: the originals, and what stands in for them now.
import { hasMethod, type Rule } from '../check';
import { DESCRIPTORS, isNodeStream, whenCreated } from '../node/node-streams';
import { shareOutput } from '../node/share-output';
import { shareStdin } from '../node/share-stdin';
import { stdinSource } from '../node/stdin-source';
import { currentScopes } from '../scopes';
import { type Scope, shared, type StreamName } from '../shared-state';
import type { TextFile } from '../types';
import { DescriptorFile } from './descriptor-file';
import { optionsFromEnvironment, standardDefaults, withOptions } from './settings';

export const READABLE: Rule = [
  'an object with readline(), or process.stdin',
  (value) => hasMethod(unwrapNodeStream(value), 'readline'),
];
export const WRITABLE: Rule = ['an object with write()', (value) => hasMethod(value, 'write')];

function openStandard(name: StreamName): TextFile {
  const setting = process.env.PYINPUT_IOENCODING;
  const options = setting ? optionsFromEnvironment(name, setting) : undefined;
  const settings = options ? withOptions(standardDefaults(name), options) : standardDefaults(name);
  const [source, mode] = name === 'stdin' ? [stdinSource, 'r'] : [undefined, 'w'];
  return new DescriptorFile({ fd: DESCRIPTORS[name] }, source, `<${name}>`, mode, settings);
}

/** Creates the three standard streams. Only the first copy of the package in a process does so. */
function openOriginals(): Record<StreamName, TextFile> {
  const files = {
    stdin: openStandard('stdin'),
    stdout: openStandard('stdout'),
    stderr: openStandard('stderr'),
  };
  shared.streams = files;
  whenCreated('stdin', (stream) => shareStdin(stream));
  whenCreated('stdout', (stream) => shareOutput(stream, 1));
  whenCreated('stderr', (stream) => shareOutput(stream, 2));
  return files;
}

export const originals = (shared.originals ??= openOriginals());

function scopeReplacing(name: StreamName): Scope | undefined {
  if (shared.scopeHooks.length === 0) return undefined;
  return currentScopes().find(({ streams }) => name in streams);
}

export function currentStream(name: StreamName): unknown {
  return (scopeReplacing(name) ?? shared).streams[name];
}

/** Inside a scope that replaces the stream, the assignment ends with the scope. */
export function assignStream(name: StreamName, given: unknown): void {
  const stream = unwrapNodeStream(given);
  const scope = scopeReplacing(name);
  if (scope) scope.streams[name] = stream;
  else shared.streams = { ...shared.streams, [name]: stream };
}

/** `process.stdin`, `process.stdout` and `process.stderr` stand for the originals. */
export function unwrapNodeStream(stream: unknown): unknown {
  if (stream instanceof DescriptorFile) return stream;
  const name = (['stdout', 'stderr', 'stdin'] as const).find((each) => isNodeStream(stream, each));
  return name ? originals[name] : stream;
}
