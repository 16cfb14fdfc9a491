// Node has no lseek, so a file's position is kept here and given to each read and write.
import { fstatSync, readSync } from 'node:fs';
import type { Until } from '../addon';
import { describe } from './descriptors';
import { EINVAL, ENOSYS, ESPIPE, orErrno } from './errno';

const positions = new Map<number, number>();

/** A descriptor that we did not open may stand anywhere, and may be shared. It is not tracked. */
export function trackPosition(fd: number, isOpen: boolean): void {
  if (isOpen && describe(fd) === 'file') positions.set(fd, 0);
  else positions.delete(fd);
}

/** Calls `transfer` with the position to use, and moves on by the count that it returns. */
export function atPosition(fd: number, transfer: (position: number | null) => number): number {
  const position = positions.get(fd);
  const count = orErrno(() => transfer(position ?? null));
  if (position !== undefined && count > 0) positions.set(fd, position + count);
  return count;
}

export function seek(fd: number, distance: number, from: 'start' | 'current' | 'end'): number {
  const current = positions.get(fd);
  if (current === undefined) return describe(fd) === 'file' ? -ENOSYS : -ESPIPE;
  const origin = from === 'start' ? 0 : from === 'end' ? fstatSync(fd).size : current;
  if (origin + distance < 0) return -EINVAL;
  positions.set(fd, origin + distance);
  return origin + distance;
}

/** The part of a buffer that a read may fill. `count` says how far it has come. */
export interface Room {
  readonly bytes: Buffer;
  readonly until: Until;
  count: number;
}

/** Line ends, and the keys that are signals. Stopping too early only costs another read. */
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
