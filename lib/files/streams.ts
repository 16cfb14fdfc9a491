// The three standard streams: the originals, what replaces them, and test scopes on top of both.
import { RuntimeError } from '../errors';
import { setShortcut } from '../input/fast-path';
import { DESCRIPTORS, isNodeStream, whenCreated } from '../node/node-streams';
import { shareOutput } from '../node/share-output';
import { shareStdin } from '../node/share-stdin';
import { DescriptorFile } from './descriptor-file';
import { noteIfSavedOnWindows } from './saved-on-windows';
import { optionsFromEnvironment, standardDefaults, type StreamName, withOptions } from './settings';

/** What a test scope puts in front of `sys`. */
export interface Overlay {
  readonly streams: Partial<Record<StreamName, unknown>>;
  /** Gives the typed text for one attempt at a question, in place of any stream. */
  readonly answer?: ((prompt: string) => string) | undefined;
}

function openStandard(name: StreamName): DescriptorFile {
  const options = optionsFromEnvironment(name);
  const settings = withOptions(standardDefaults(name), options);
  const direction = name === 'stdin' ? 'read' : 'write';
  const file = new DescriptorFile(DESCRIPTORS[name], `<${name}>`, direction, settings);
  const reader = DescriptorFile.readerOf(file);
  if (reader && options.encoding === undefined) noteIfSavedOnWindows(reader);
  return file;
}

export const originals = {
  stdin: openStandard('stdin'),
  stdout: openStandard('stdout'),
  stderr: openStandard('stderr'),
} as const;

whenCreated('stdin', shareStdin);
whenCreated('stdout', (stream) => shareOutput(stream, 1));
whenCreated('stderr', (stream) => shareOutput(stream, 2));

const base: Overlay = { streams: { ...originals } };
let findOverlays: (() => readonly Overlay[]) | undefined;

/** `provider` gives the scopes that the calling code is in, innermost first. */
export function setOverlays(provider: (() => readonly Overlay[]) | undefined): void {
  findOverlays = provider;
  setShortcut(undefined);
}

export function hasOverlays(): boolean {
  return findOverlays !== undefined;
}

/** The innermost scope that supplies answers, by a mock or by a stream. */
export function inputOverlay(): Overlay | undefined {
  return findOverlays?.().find(({ answer, streams }) => answer || 'stdin' in streams);
}

/** A promised question can outlive its scope, and must not turn to the real stdin then. */
export function checkStillOpen(scope: Overlay | undefined): void {
  if (!scope || findOverlays?.().includes(scope)) return;
  throw new RuntimeError(
    "the question's test scope ended before its answer; await it in the scope",
  );
}

function ownerOf(name: StreamName): Overlay {
  return findOverlays?.().find(({ streams }) => name in streams) ?? base;
}

export function currentStream(name: StreamName): unknown {
  return ownerOf(name).streams[name];
}

/** Inside a scope that replaces the stream, the assignment ends with the scope. */
export function assignStream(name: StreamName, stream: unknown): void {
  ownerOf(name).streams[name] = unwrapNodeStream(stream);
  setShortcut(undefined);
}

/** `process.stdin`, `process.stdout` and `process.stderr` stand for the originals. */
export function unwrapNodeStream(stream: unknown): unknown {
  if (stream instanceof DescriptorFile) return stream;
  const name = (['stdout', 'stderr', 'stdin'] as const).find((each) => isNodeStream(stream, each));
  return name ? originals[name] : stream;
}
