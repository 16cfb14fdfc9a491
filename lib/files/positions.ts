// seek, tell and truncate on a descriptor. A position is a count of bytes, in a text file too.
import { ftruncateSync } from 'node:fs';
import { check, INTEGER, oneOf } from '../check';
import { OSError, ValueError } from '../errors';
import { takeOutputTurn } from '../node/standard-output';
import { addon } from '../os/addon';
import { kindOf } from '../os/descriptor';
import { systemError, withSystemErrors } from '../os/system-error';
import type { Whence } from '../types';
import type { FileWriter } from './file-writer';
import type { Handle } from './handle';
import type { TextReader } from './text-reader';

/** What the text and the bytes of one file have in common. It has a reader or a writer. */
export interface OpenFile {
  readonly handle: Handle;
  readonly reader: TextReader | undefined;
  readonly writer: FileWriter | undefined;
}

const WHENCE = oneOf([0, 1, 2]);

export function checkSeek(position: number, whence: Whence): void {
  check('position', position, ['an integer', Number.isSafeInteger]);
  check('whence', whence, WHENCE);
}

/** Text has no distances: it can go to a position that it was told, or to either end. */
export function checkTextSeek(position: number, whence: Whence): void {
  checkSeek(position, whence);
  if (whence !== 0 && position !== 0) {
    throw new OSError(`can't do nonzero ${whence === 1 ? 'cur' : 'end'}-relative seeks`);
  }
  if (position < 0) throw new ValueError(`negative seek position ${position}`);
}

function move({ handle }: OpenFile, distance: number, from: 'start' | 'current' | 'end'): number {
  const position = addon.seek(handle.fd, distance, from);
  if (position < 0) throw systemError(position);
  return position;
}

export function isSeekable({ handle }: OpenFile): boolean {
  return addon.seek(handle.fd, 0, 'current') >= 0;
}

/** Leaves in the source exactly the bytes that the program has not been given. */
function catchUp({ source, window }: TextReader): void {
  source.claim();
  source.nodeStream?.takeBackReadAhead();
  // A line that ended at the buffer's last byte, a \r, may own the next byte too.
  if (source.hasEndedAtCarriageReturn) source.read('full');
  window.dropLineFeed();
}

function writeOut({ handle, writer }: OpenFile): void {
  if (handle.fd <= 2) takeOutputTurn();
  writer?.flush();
}

/** The descriptor's position, less what has been read ahead. */
function positionOf(file: OpenFile): number {
  const { reader } = file;
  // A pipe must fail before anything waits on it.
  move(file, 0, 'current');
  if (reader) catchUp(reader);
  else writeOut(file);
  return move(file, 0, 'current') - (reader?.source.size ?? 0);
}

export function tell(file: OpenFile): number {
  const position = positionOf(file);
  if (position >= 0) return position;
  throw new OSError(
    'the position is unknown, because something else has moved the descriptor or put input back',
  );
}

export function seekBytes(file: OpenFile, distance: number, whence: Whence): number {
  checkSeek(distance, whence);
  const here = whence === 1 ? tell(file) : positionOf(file);
  const position =
    whence === 2
      ? move(file, distance, 'end')
      : move(file, distance + (whence === 1 ? here : 0), 'start');
  file.reader?.window.startAgain(position === 0);
  return position;
}

export function seekText(file: OpenFile, position: number, whence: Whence): number {
  checkTextSeek(position, whence);
  if (whence === 1) return tell(file);
  const { reader, writer } = file;
  if (reader?.window.awaitsMark) {
    // The mark says how the rest is encoded, wherever the reading starts.
    seekBytes(file, 0, 0);
    reader.source.read('full');
    reader.window.prepare(true);
  }
  const reached = seekBytes(file, position, whence);
  // Whatever is written in append mode goes to the end.
  if (writer && !file.handle.appends) writer.isAtStart = reached === 0;
  return reached;
}

export function truncate(file: OpenFile, size: number | null | undefined): number {
  if (!file.writer) throw new OSError('not writable');
  // Without the addon a file's position can be unknown, which matters only if no size is given.
  const isPositionUnknown = !isSeekable(file) && kindOf(file.handle.fd) === 'file';
  if (isPositionUnknown) writeOut(file);
  const here = isPositionUnknown ? undefined : tell(file);
  const length = size ?? here ?? tell(file);
  check('size', length, INTEGER);
  // Node would take a negative size for zero, and empty the file.
  if (length < 0) throw systemError('EINVAL');
  if (here !== undefined) file.writer.isAtStart ??= here === 0;
  withSystemErrors(undefined, () => ftruncateSync(file.handle.fd, length));
  return length;
}
