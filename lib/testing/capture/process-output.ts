// Sends process.stdout.write and process.stderr.write to the scope that the caller is in.
import type { Readable } from 'node:stream';
import { StringDecoder } from 'node:string_decoder';
import { types } from 'node:util';
import { currentScopes } from '../../scopes';
import type { OutputName, Scope } from '../../shared-state';
import type { OutputStream } from '../../types';
import { type Interceptor, isCalledFrom, patch } from './intercept';

const NODE_PIPE = /\bondata .*node:internal\/streams\/readable/;

/** Writes to a text file, holding back a character that is split between two writes. */
export class DecodingSink {
  readonly #decoder = new StringDecoder('utf8');
  readonly #file: OutputStream;

  constructor(file: OutputStream) {
    this.#file = file;
  }

  write(bytes: Uint8Array | string): void {
    this.#pass(this.#decoder.write(Buffer.from(bytes)));
  }

  end(): void {
    this.#pass(this.#decoder.end());
  }

  #pass(text: string): void {
    if (text !== '') this.#file.write(text);
  }
}

export function scopeCapturing(name: OutputName): Scope | undefined {
  return currentScopes().find(({ sinks }) => sinks?.[name]);
}

/** The chunk that a stream piped from inside a scope is about to write. */
let chunkPipedInScope: unknown;

/**
 * node:test pipes its report to stdout while later tests run. So a pipe is captured only if it was
 * connected inside a scope. Node does not say which pipe is writing; hence the look at the caller.
 */
function isFromOuterPipe(name: OutputName, chunk: unknown): boolean {
  const hasPipe = process[name].listenerCount('unpipe') > 0;
  return hasPipe && chunk !== chunkPipedInScope && isCalledFrom(NODE_PIPE);
}

function interceptorsFor(name: OutputName): Record<string, Interceptor> {
  return {
    write(args, proceed) {
      const [chunk, encoding] = args;
      const sink = scopeCapturing(name)?.sinks?.[name];
      const isText = typeof chunk === 'string';
      // The stream itself has the right error for a chunk of any other type.
      if (!sink || !(isText || types.isUint8Array(chunk))) return proceed();
      if (isFromOuterPipe(name, chunk)) return proceed();
      const isEncoded = isText && typeof encoding === 'string';
      sink.write(isEncoded ? Buffer.from(chunk, encoding as BufferEncoding) : chunk);
      const callback = args.find((each) => typeof each === 'function');
      // A promise runs the callback, because jest's fake timers would hold back `nextTick`.
      if (callback) void Promise.resolve(null).then(callback as () => void);
      return true;
    },
    emit([event, source], proceed) {
      if (event === 'pipe' && scopeCapturing(name)) {
        (source as Readable).prependListener('data', (chunk) => (chunkPipedInScope = chunk));
      }
      return proceed();
    },
    // A console method that was taken before the scope began asks this before it adds colour.
    getColorDepth: (_, proceed) => (scopeCapturing(name) ? 1 : proceed()),
  };
}

const INTERCEPTORS = { stdout: interceptorsFor('stdout'), stderr: interceptorsFor('stderr') };

export function captureStream(name: OutputName): (() => void)[] {
  return patch(process[name], INTERCEPTORS[name]);
}
