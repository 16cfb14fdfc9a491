// Our readers and process.stdin take turns on descriptor 0. At any moment only one side holds
// unread bytes, so that no line is lost or comes out of order.
import type { Readable } from 'node:stream';
import { RuntimeError } from '../errors';
import { IS_WINDOWS } from '../os/platform';
import { timers } from '../os/time';
import { shared } from '../shared-state';
import { methodsToPatch } from './node-streams';
import { stdinSource as source } from './stdin-source';

/** The parts of a stream's state that have no public accessor. */
interface ReadableState {
  reading: boolean;
  ended: boolean;
  decoder?: { lastChar: Buffer; lastNeed: number; lastTotal: number; end(): string } | null;
}

/** Takes what the stream has buffered, without a 'data' or 'end' event or a further read. */
function drainQuietly(stream: Readable, state: ReadableState, read: Readable['read']): unknown[] {
  const { reading, ended } = state;
  Object.assign(state, { reading: true, ended: false });
  Object.defineProperty(stream, 'emit', { value: () => false, configurable: true });
  try {
    // Asking for a size would raise the stream's highWaterMark, and so its read-ahead, each time.
    const chunks: unknown[] = [];
    while (stream.readableLength > 0) chunks.push(read());
    return chunks;
  } finally {
    Reflect.deleteProperty(stream, 'emit');
    Object.assign(state, { reading, ended });
  }
}

/** Undoes `setEncoding`, including the half of a character that its decoder may hold. */
function undecode(stream: Readable, state: ReadableState, text: string): Buffer {
  const encoding = stream.readableEncoding ?? 'utf8';
  if (encoding === 'ascii' || text.includes('\ufffd')) {
    if (text) stream.unshift(text, encoding);
    throw new RuntimeError(
      `process.stdin has decoded its read-ahead as ${encoding}, and the bytes cannot be recovered`,
    );
  }
  const { decoder } = state;
  const half = decoder?.lastChar.subarray(0, decoder.lastTotal - decoder.lastNeed);
  const bytes = Buffer.concat([Buffer.from(text, encoding), ...(half ? [half] : [])]);
  decoder?.end();
  return bytes;
}

/** Node reads a file on the thread pool, and a read in flight would overtake or split ours. */
function readFileThroughSource(stream: Readable & { bytesRead?: number }): void {
  stream._read = () => {
    timers.setImmediate(() => {
      try {
        source.claim();
        if (source.size === 0) source.read('full');
      } catch (error) {
        return void stream.destroy(error as Error);
      }
      const chunk = source.takeAll();
      stream.bytesRead = (stream.bytesRead ?? 0) + chunk.length;
      stream.push(chunk.length > 0 ? chunk : null);
    });
  };
}

/** On Windows, libuv waits inside a read, which would take our line or hold up our pipe. */
function stopWaiting(stream: Readable, state: ReadableState): void {
  const handle = (stream as { _handle?: { reading: boolean; readStop(): void } })._handle;
  if (!handle?.reading) return;
  handle.reading = state.reading = false;
  handle.readStop();
  // libuv ends its read of a console by typing Enter. It reports the console's size only once that
  // key has been taken, so asking for the size waits until the read has ended.
  (process.stdout as { _refreshSize?(): void })._refreshSize?.();
}

/**
 * While a question is pending, other code's change of the terminal's modes applies to the modes
 * that the question will restore. The question goes on in its own.
 */
function withOriginalModes<T>(changeModes: () => T): T {
  shared.terminalOwner?.restore();
  try {
    return changeModes();
  } finally {
    shared.terminalOwner?.enter();
  }
}

export function shareStdin(
  stream: Readable & { isRaw?: boolean; setRawMode?: (mode: boolean) => unknown },
): void {
  const state = (stream as Readable & { _readableState?: ReadableState })._readableState;
  if (!state) return;
  const names = ['read', '_read', 'push', 'unshift', 'setRawMode'] as const;
  const original = methodsToPatch(stream, names, () => handOver());
  const { read, _read: startRead, push, unshift, setRawMode } = original;
  const isFile = source.kind === 'file';
  let hasReadInFlight = isFile && state.reading;
  let isOfferScheduled = false;
  let hasBeenRaw = false;

  const handOver = (): void => {
    if (source.size === 0 || source.waiter || stream.readableEnded || stream.destroyed) return;
    const bytes = source.takeAll();
    const { reading, ended } = state;
    // The stream refuses push() after its end, and unshift() would not decode the bytes. So the end
    // is hidden from the stream for this one call.
    state.ended = false;
    if (bytes.length > 0) push(bytes);
    Object.assign(state, { reading, ended });
  };

  stream.read = (size) => {
    handOver();
    return read(size);
  };

  stream.push = (chunk: Buffer | string | null, encoding) => {
    hasReadInFlight = false;
    // The bytes are ours if a question is waiting, or if the rest of a password is still to be
    // dropped.
    const isOurTurn = source.waiter || source.isDroppingLine;
    if (!isOurTurn && source.size === 0) return push(chunk, encoding);
    // A 'data' listener may call input(), so the chunk has to join our bytes before any listener
    // runs.
    source.hasPendingEnd = chunk === null && source.waiter !== undefined;
    source.append(Buffer.from((chunk ?? '') as string, encoding));
    handOver();
    // The stream cannot count the bytes that we hold, so it is told to stop reading.
    return push(chunk === null ? null : Buffer.alloc(0)) && source.size === 0;
  };

  // What the program puts back comes before our bytes, so ours move into the stream behind it.
  stream.unshift = (chunk, encoding) => {
    unshift(chunk, encoding);
    handOver();
  };

  if (isFile) readFileThroughSource(stream);
  else {
    // The stream does not read while a question waits, and offerLeftovers() starts it again
    // afterwards. It would otherwise read without limit, and on Windows hold the pipe's lock.
    stream._read = (size) => (source.waiter ? void (state.reading = false) : startRead(size));
  }
  if (setRawMode) {
    stream.setRawMode = (mode) => {
      hasBeenRaw ||= stream.isRaw === true;
      return withOriginalModes(() => setRawMode(mode));
    };
  }

  source.nodeStream = {
    isInUse: () =>
      stream.readableFlowing !== null ||
      stream.readableDidRead ||
      stream.readableLength > 0 ||
      state.reading,
    stopReading() {
      if (IS_WINDOWS) stopWaiting(stream, state);
    },
    takeBackReadAhead() {
      if (hasReadInFlight) {
        throw new RuntimeError(
          'process.stdin was reading a file when pyinput loaded; load it first',
        );
      }
      if (stream.readableLength === 0 && !state.decoder?.lastNeed) return;
      const held = drainQuietly(stream, state, read);
      const isText = stream.readableEncoding !== null;
      source.prepend(
        isText ? undecode(stream, state, held.join('')) : Buffer.concat(held as Buffer[]),
      );
    },
    takeHasBeenRaw() {
      const result = hasBeenRaw || stream.isRaw === true;
      hasBeenRaw = false;
      return result;
    },
    offerLeftovers() {
      if (isOfferScheduled || stream.readableFlowing === null) return;
      isOfferScheduled = true;
      // A stream that is waiting for its descriptor would not ask again by itself.
      timers.setImmediate(() => {
        isOfferScheduled = false;
        if (source.waiter) return;
        if (stream.readableFlowing || stream.listenerCount('readable') > 0) stream.read(0);
      });
    },
  };
}
