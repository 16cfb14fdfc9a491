// A StringIO's text as UTF-8, so that code which uses `sys.stdin.buffer` runs in a test.
import { systemError } from '../os/system-error';
import { encode } from '../text/codec';
import { toText, UTF8 } from '../text/utf8';
import type { BinaryFile, TextFile } from '../types';
import { ByteFile } from './byte-file';

const LONGEST_CHARACTER = 4;

export interface MemoryBytes {
  readonly buffer: BinaryFile;
  /** Writes the start of a character whose rest has not come, as escaped bytes. */
  finishWriting(): void;
  /** Returns the text that `finishWriting` would write, and writes nothing. */
  unwrittenText(): string;
  /** Takes the rest of a character that a read has cut in two, as escaped bytes. */
  takeUnreadText(): string;
}

function refuseToMove(): never {
  throw systemError('ESPIPE');
}

export function bytesOfMemory(text: TextFile): MemoryBytes {
  // These two hold the other part of a character that a read or a write has cut in two.
  let unread: Buffer = Buffer.alloc(0);
  let unwritten: Buffer = Buffer.alloc(0);

  function takeUnread(): Buffer {
    const taken = unread;
    unread = Buffer.alloc(0);
    return taken;
  }

  function read(size: number, stopsAtLineEnd: boolean): Buffer {
    const parts = [takeUnread()];
    for (let missing = size - parts[0]!.length; missing > 0; missing -= parts.at(-1)!.length) {
      const count = missing === Infinity ? null : Math.ceil(missing / LONGEST_CHARACTER);
      const next = stopsAtLineEnd ? text.readline(count) : text.read(count);
      parts.push(encode(next, UTF8, 'surrogateescape'));
      if (next === '' || (stopsAtLineEnd && next.endsWith('\n'))) break;
    }
    const bytes = Buffer.concat(parts);
    unread = bytes.subarray(size);
    return bytes.subarray(0, size);
  }

  function write(bytes: Uint8Array, isLast = false): void {
    const all = Buffer.concat([unwritten, bytes]);
    const end = isLast ? all.length : UTF8.wholeLength(all);
    unwritten = all.subarray(all.length);
    if (end > 0) text.write(toText(all.subarray(0, end)));
    unwritten = all.subarray(end);
  }

  return {
    buffer: new ByteFile(text, {
      read,
      write,
      seekable: () => false,
      seek: refuseToMove,
      tell: refuseToMove,
      truncate: refuseToMove,
    }),
    finishWriting() {
      if (unwritten.length > 0) write(Buffer.alloc(0), true);
    },
    unwrittenText: () => toText(unwritten),
    takeUnreadText: () => (unread.length > 0 ? toText(takeUnread()) : ''),
  };
}
