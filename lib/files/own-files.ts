// Recognises our own files among the streams, whichever copy of the package has made them. A proxy
// for a file, or an object that inherits from one, is a replacement like any other.
import { shared } from '../shared-state';
import type { TextReader } from './text-reader';

/** What a question may know of a file, beyond its public methods. */
interface Internals {
  /** A file that is being written has no reader. */
  readonly reader: TextReader | undefined;
  /** Whether the file is open, and none of the methods that `input()` bypasses is replaced. */
  isPlain(): boolean;
  /** What `fileno()` would give. It is undefined if the file is closed, or that is replaced. */
  descriptor(): number | undefined;
}

export const ownFiles = shared.files as WeakMap<object, Internals>;

/** Whether nobody would notice if a call of this file's `write('')` or `flush()` were left out. */
export function isPlainFile(stream: unknown): boolean {
  return ownFiles.get(stream as object)?.isPlain() === true;
}

/**
 * Calls `fileno()`, except on a file of ours. Such a file would take it that the program is about
 * to use the descriptor itself, and without the addon it could then no longer seek.
 */
export function peekDescriptor(stream: { fileno?(): unknown }): unknown {
  return ownFiles.get(stream)?.descriptor() ?? stream.fileno?.();
}

/** The reader behind a stream, unless the stream is not ours, is closed or has been patched. */
export function readerOf(stream: unknown): TextReader | undefined {
  const file = ownFiles.get(stream as object);
  return file?.isPlain() ? file.reader : undefined;
}

/** The key under which a `StringIO` tells what the setting of the same name would be. */
export const TIDIES_ANSWERS = Symbol.for('pyinput.tidiesAnswers');

/** Whether a question drops the `\r` of a line that this stream's own `readline()` has given. */
export function tidiesAnswers(stream: object): boolean {
  const setting = ownFiles.get(stream)?.reader?.settings.tidiesAnswers;
  return setting ?? Reflect.get(stream, TIDIES_ANSWERS) !== false;
}
