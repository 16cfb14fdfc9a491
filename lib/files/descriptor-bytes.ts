// The bytes of a file on a descriptor. They go through the text's own buffers, so the two can mix.
import { OSError } from '../errors';
import { READ_SIZE } from '../os/source';
import type { BinaryFile, TextFile } from '../types';
import type { Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { ByteFile } from './byte-file';
import { isSeekable, type OpenFile, seekBytes, tell, truncate } from './positions';
import type { TextReader } from './text-reader';

function take({ source, window }: TextReader, count: number): Buffer {
  const taken = Buffer.from(source.peek(count));
  window.skipBytes(count);
  return taken;
}

/** Takes the bytes that a read asks for. Returns undefined if more must arrive first. */
function takeReady(
  reader: TextReader,
  size: number,
  stopsAtLineEnd: boolean,
  searched = 0,
): Buffer | undefined {
  const { source, window, settings } = reader;
  source.claim();
  window.dropLineFeed();
  if (stopsAtLineEnd) {
    const limit = size === Infinity ? settings.maxLineLength : Infinity;
    const end = source.peek(Math.min(size, limit + 1)).indexOf(0x0a, searched) + 1;
    if (end > 0) return take(reader, end);
    if (source.size > limit) throw reader.lineTooLong(limit);
  }
  return source.size >= size ? take(reader, size) : undefined;
}

function* awaitBytes(
  reader: TextReader,
  size: number,
  stopsAtLineEnd: boolean,
  wait: Wait,
): Steps<Buffer> {
  const { source } = reader;
  const { readAhead = true } = reader.settings;
  const until = stopsAtLineEnd && !readAhead ? 'newline' : 'full';
  // A promised read may have waited for its turn, while the read before it brought more than it took.
  for (let searched = 0, hasMore = true; ;) {
    const bytes = takeReady(reader, size, stopsAtLineEnd, searched);
    if (bytes || !hasMore) return bytes ?? take(reader, source.size);
    searched = source.size;
    const most = readAhead ? READ_SIZE : Math.min(size - searched, READ_SIZE);
    hasMore = yield* wait.fill(until, most);
  }
}

export function bytesOfDescriptor(text: TextFile, file: OpenFile): BinaryFile {
  const { reader, writer } = file;

  function read(size: number, stopsAtLineEnd: boolean): Buffer {
    if (!reader) throw new OSError('not readable');
    // oxlint-disable-next-line typescript/unbound-method -- only marks where a trace starts
    const entry = stopsAtLineEnd ? buffer.readline : buffer.read;
    const ready = takeReady(reader, size, stopsAtLineEnd);
    return ready ?? reader.block(entry, (wait) => awaitBytes(reader, size, stopsAtLineEnd, wait));
  }

  const buffer: BinaryFile = new ByteFile(text, {
    read,
    promiseLine:
      reader &&
      (() =>
        takeReady(reader, Infinity, true) ??
        reader.whenReady((wait) => awaitBytes(reader, Infinity, true, wait))),
    write(bytes) {
      if (!writer) throw new OSError('not writable');
      writer.writeBytes(bytes);
    },
    writeArray: writer && ((blocks) => writer.writeInBlocks(blocks, buffer)),
    seekable: () => isSeekable(file),
    seek: (distance, whence) => seekBytes(file, distance, whence),
    tell: () => tell(file),
    truncate: (size) => truncate(file, size),
  });
  return buffer;
}
