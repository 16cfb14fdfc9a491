// Keeps writes through process.stdout and process.stderr in order with ours.
import type { Writable } from 'node:stream';
import { kindOf } from '../os/descriptor';
import { IS_WINDOWS } from '../os/platform';
import { shared } from '../shared-state';
import { methodsToPatch } from './node-streams';
import { type Done, PipeWriter } from './pipe-writer';
import { flushHeldOutput } from './standard-output';
import { noteOutput } from './unfinished-line';

type Chunk = string | Buffer;

/** The addon writes a string as UTF-8, so text in any other encoding has to become bytes first. */
function bytesOrUtf8(chunk: Chunk, encoding: BufferEncoding): Chunk {
  return typeof chunk !== 'string' || encoding === 'utf8' ? chunk : Buffer.from(chunk, encoding);
}

export function shareOutput(stream: Writable, fd: number): void {
  const original = methodsToPatch(stream, ['_write'], () => pipe?.finish());

  function nodeWrite(data: Chunk, done: Done): void {
    original._write(data, typeof data === 'string' ? 'utf8' : ('buffer' as 'utf8'), (error) => {
      if ((error as { code?: string } | undefined)?.code === 'EPIPE') shared.isPipeBroken = true;
      done(error);
    });
  }

  // Only a pipe needs a queue of our own. Node writes to a terminal or a file at once.
  const isPipe = !IS_WINDOWS && kindOf(fd) === 'pipe';
  const pipe = isPipe ? new PipeWriter(stream, fd, nodeWrite) : undefined;

  function write(data: Chunk, done: Done): void {
    try {
      flushHeldOutput();
    } catch (error) {
      return done(error as Error);
    }
    if (pipe) return pipe.write(data, done);
    noteOutput(fd, data);
    nodeWrite(data, done);
  }

  stream._write = (chunk: Chunk, encoding, done) => write(bytesOrUtf8(chunk, encoding), done);
  stream._writev = (writes, done) => {
    const parts = writes.map(({ chunk, encoding }) => Buffer.from(chunk as string, encoding));
    write(Buffer.concat(parts), done);
  };

  shared.nodeOutputs.set(fd, {
    letOut(mayBlock) {
      const corks = stream.writableCorked;
      for (let count = 0; count < corks; count++) stream.uncork();
      if (mayBlock) pipe?.finish();
      for (let count = 0; count < corks; count++) stream.cork();
    },
    enqueue(data) {
      if (!pipe?.isWaiting || stream.writableEnded || stream.writableCorked > 0) return false;
      // A spy on the stream's own write() is not meant to see our text.
      (Object.getPrototypeOf(stream) as Writable).write.call(stream, data, 'utf8');
      return true;
    },
  });
}
