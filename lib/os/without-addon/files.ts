// Node has no lseek. So a seek is only noted here, and given to each read and write that follows.
// The system's own position, which anyone else who uses the descriptor goes by, is then left
// behind.
import { fstatSync, readSync } from 'node:fs';
import type { Until } from '../addon-types';
import { describe } from './descriptors';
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
 * A read stops at a line end, or at a key that is a signal. Stopping too early only costs another
 * read.
 */
const STOPS = new Set(Buffer.from('\n\r\x03\x04\x1a\x1c'));

/** Reads once, or byte by byte up to a stop. Returns the last read's result. */
export function readInto(fd: number, room: Room): number {
  const { bytes, until } = room;
  for (;;) {
    const size = until === 'full' ? bytes.length - room.count : 1;
    const result = atPosition(fd, (position) => readSync(fd, bytes, room.count, size, position));
    if (result <= 0) return result;
    room.count += result;
    if (until === 'full' || room.count === bytes.length) return result;
    if (STOPS.has(bytes.readUInt8(room.count - 1))) return result;
  }
}
