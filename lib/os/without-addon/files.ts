// Node has no lseek. So a seek is only noted here, and given to each read and write that follows.
// The system's own position, which anyone else who uses the descriptor goes by, is then left
// behind.
import { fstatSync, readSync } from 'node:fs';
import type { Until } from '../addon-types';
import { describe, systemFact } from './descriptors';
import { EINVAL, ENOSYS, ESPIPE, orErrno } from './errno';

interface Place {
  /** Where the program's next read or write goes. */
  position: number;
  /** Where the system has the descriptor. */
  systemPosition: number;
  readonly appends: boolean;
}

/** Only a file that we have opened, and that nobody else can move, has a known place. */
const places = new Map<number, Place>();

export function trackPosition(fd: number, state: 'open' | 'appending' | 'closed'): void {
  if (state === 'closed' || describe(fd) !== 'file') places.delete(fd);
  else places.set(fd, { position: 0, systemPosition: 0, appends: state === 'appending' });
}

/** Leaves the position to the system from now on. That is refused if the system's is wrong. */
export function sharePosition(fd: number): number {
  const place = places.get(fd);
  if (place && !place.appends && place.position !== place.systemPosition) return -ENOSYS;
  places.delete(fd);
  return 0;
}

/** Calls `transfer` with the position to use, and moves on by the count that it returns. */
export function atPosition(fd: number, transfer: (position: number | null) => number): number {
  const place = places.get(fd);
  const usesSystem = !place || place.appends || place.position === place.systemPosition;
  const count = orErrno(() => transfer(usesSystem ? null : place.position));
  if (!place || count <= 0) return count;
  place.position = place.appends ? fstatSync(fd).size : place.position + count;
  if (usesSystem) place.systemPosition = place.position;
  return count;
}

/**
 * Reading is the only way to move the system's position. A descriptor that cannot be read stays
 * where it is, which is the end if it was opened for appending or its file was emptied.
 */
function readToEnd(fd: number): number {
  const block = Buffer.allocUnsafe(64 * 1024);
  while (orErrno(() => readSync(fd, block)) > 0) continue;
  return fstatSync(fd).size;
}

function seekUnknownPlace(fd: number, isToEnd: boolean): number {
  const kind = describe(fd);
  if (kind === 'file' && isToEnd) return readToEnd(fd);
  return kind === 'pipe' || kind === 'terminal' ? -ESPIPE : -ENOSYS;
}

export function seek(fd: number, distance: number, from: 'start' | 'current' | 'end'): number {
  const place = places.get(fd);
  if (!place) return seekUnknownPlace(fd, from === 'end' && distance === 0);
  const origin = from === 'start' ? 0 : from === 'end' ? fstatSync(fd).size : place.position;
  if (origin + distance < 0) return -EINVAL;
  return (place.position = origin + distance);
}

/** The part of a buffer that a read may fill. `count` says how far it has come. */
export interface Room {
  readonly bytes: Buffer;
  readonly until: Until;
  count: number;
}

/**
 * In raw mode, a read stops at a line end, or at a key that is a signal. Stopping too early only
 * costs another read.
 */
const STOPS = Buffer.from('\n\r\x03\x04\x1a\x1c');
const LINE_FEED = 0x0a;
/** This much of a file is looked at for the end of a line. A longer line takes several reads. */
const PEEK_SIZE = 4096;
const SHORT_LINE = 24;

/** Reads once, or byte by byte up to a stop. Returns a negative errno, or 0 if nothing failed. */
export function readInto(fd: number, room: Room): number {
  const { bytes, until } = room;
  return orErrno(() => {
    if (until === 'full') {
      room.count = readSync(fd, bytes, 0, bytes.length, null);
      return 0;
    }
    while (room.count < bytes.length && readSync(fd, bytes, room.count, 1, null) > 0) {
      const byte = bytes[room.count++]!;
      if (until === 'newline' ? byte === LINE_FEED : STOPS.includes(byte)) break;
    }
    return 0;
  });
}

/** Looks ahead by position for a line's end, and returns how many bytes to read, or an errno. */
function peekLine(fd: number, bytes: Buffer, position: number): number {
  const seen = orErrno(() => readSync(fd, bytes, 0, Math.min(bytes.length, PEEK_SIZE), position));
  return seen <= 0 ? seen : bytes.subarray(0, seen).indexOf(LINE_FEED) + 1 || seen;
}

export function readFromFile(fd: number, bytes: Buffer, until: Until): number {
  const read = (into: Buffer, size: number): number =>
    size <= 0 ? size : atPosition(fd, (position) => readSync(fd, into, 0, size, position));
  if (until === 'full') return read(bytes, bytes.length);
  const place = places.get(fd);
  if (place) return read(bytes, peekLine(fd, bytes, place.position));
  // Asking Linux for the position costs as much as reading a short line byte by byte.
  const start = process.platform === 'linux' ? bytes.subarray(0, SHORT_LINE) : bytes;
  const room = { bytes: start, until, count: 0 };
  const status = readInto(fd, room);
  const { count } = room;
  if (count < start.length || start[count - 1] === LINE_FEED) return count || status;
  const [rest, position] = [bytes.subarray(count), systemFact(fd, 'pos')];
  return position >= 0 ? count + Math.max(0, read(rest, peekLine(fd, rest, position))) : count;
}
