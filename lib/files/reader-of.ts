// Recognises our own files among the streams, whichever copy of the package has made them.
import { stdinSource } from '../node/stdin-source';
import { Source } from '../os/source';
import type { UnreadRecord } from '../os/unread';
import type { Settings } from './settings';
import { TextReader } from './text-reader';

/** The key of the method by which a file tells another copy of the package about itself. */
export const DESCRIBE_FILE = Symbol.for('pyinput.describeFile.1');

export interface FileDescription {
  /**
   * Whether the file is open, and the program has replaced none of the methods that `input()`
   * bypasses.
   */
  readonly isPlain: boolean;
  /**
   * Gives what `fileno()` would. It is absent if the file is closed, or that method is replaced.
   */
  readonly descriptor?: (() => number) | undefined;
  /** A file that is being written has no reader. */
  readonly reader?:
    | {
        readonly source: { readonly fd: number; readonly unread: UnreadRecord };
        readonly file: TextReader['file'];
        readonly settings: Settings;
      }
    | undefined;
}

function describe(stream: unknown): FileDescription | undefined {
  type Described = { [DESCRIBE_FILE]?: () => FileDescription };
  return (stream as Described | null | undefined)?.[DESCRIBE_FILE]?.();
}

/** Whether nobody would notice if a call of this file's `write('')` or `flush()` were left out. */
export function isPlainFile(stream: unknown): boolean {
  return describe(stream)?.isPlain === true;
}

/**
 * Calls `fileno()`, except on a file of ours. Such a file would take it that the program is about
 * to use the descriptor itself, and without the addon it could then no longer seek.
 */
export function peekDescriptor(stream: { fileno?(): unknown }): unknown {
  const descriptor = describe(stream)?.descriptor;
  return descriptor ? descriptor() : stream.fileno?.();
}

/** The key under which a `StringIO` tells what the setting of the same name would be. */
export const TIDIES_ANSWERS = Symbol.for('pyinput.tidiesAnswers');

/** Whether a question drops the `\r` of a line that this stream's own `readline()` has given. */
export function tidiesAnswers(stream: object): boolean {
  const setting = describe(stream)?.reader?.settings.tidiesAnswers;
  return setting ?? Reflect.get(stream, TIDIES_ANSWERS) !== false;
}

const ourReaders = new WeakMap<object, TextReader>();

/** The reader behind a stream, unless the stream is not ours, is closed or has been patched. */
export function readerOf(stream: unknown): TextReader | undefined {
  const { isPlain, reader } = describe(stream) ?? {};
  if (!isPlain || !reader) return undefined;
  if (reader instanceof TextReader) return reader;
  // The file belongs to another copy of the package. This copy reads the same bytes with its own
  // code.
  const { source, file, settings } = reader;
  let ours = ourReaders.get(reader);
  if (!ours) {
    const ourSource = source.fd === 0 ? stdinSource : new Source(source.fd, source.unread);
    ourReaders.set(reader, (ours = new TextReader(ourSource, file, settings)));
  }
  if (ours.settings !== settings) ours.reconfigure(settings);
  return ours;
}
