// Keeps writes through process.stdout and process.stderr in order with ours.
import type { Writable } from 'node:stream';
import { kindOf, writeAll } from '../os/descriptor';
import { IS_WINDOWS } from '../os/platform';
import { flushHeldOutput, nodeOutputs, rememberBrokenPipe } from './standard-output';
import { noteOutput } from './unfinished-line';

export function shareOutput(stream: Writable, fd: number): void {
  nodeOutputs.push(stream);
  // Node queues what a full pipe will not take, and a blocked event loop never drains the queue.
  const mayQueue = !IS_WINDOWS && kindOf(fd) === 'pipe';
  const nodeWrite = stream._write.bind(stream);
  // With _writev, uncork() would go around _write.
  Object.assign(stream, { _writev: null });

  stream._write = (chunk: string | Buffer, encoding, done) => {
    const finish = (error?: Error | null): void => {
      if ((error as { code?: string } | undefined)?.code === 'EPIPE') rememberBrokenPipe();
      done(error);
    };
    try {
      flushHeldOutput();
      const isPlain = typeof chunk !== 'string' || encoding === 'utf8';
      if (mayQueue) writeAll(fd, isPlain ? chunk : Buffer.from(chunk, encoding));
    } catch (error) {
      return finish(error as Error);
    }
    if (mayQueue) return done();
    noteOutput(fd, chunk);
    nodeWrite(chunk, encoding, finish);
  };
}
