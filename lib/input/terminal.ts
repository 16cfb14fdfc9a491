// Turns a route into somewhere to show a prompt and somewhere to read the answer.
import { check } from '../check';
import { OSError, ValueError } from '../errors';
import { DescriptorFile } from '../files/descriptor-file';
import { type Settings, standardDefaults, withOptions } from '../files/settings';
import { originals } from '../files/streams';
import { TextReader } from '../files/text-reader';
import { DESCRIPTORS } from '../node/node-streams';
import { takeOutputTurn } from '../node/standard-output';
import { addon } from '../os/addon';
import { openTerminal } from '../os/controlling-terminal';
import { Source, stdinSource } from '../os/source';
import { systemError } from '../os/system-error';
import { encode } from '../text/codec';
import { findEncoding } from '../text/encodings';
import type { FileOptions, InputOptions, Route } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait, type WaitOptions } from '../wait/wait';
import { WRITABLE } from './options';
import { routeFor, type Stream, type Streams, streamsFor } from './route';

export interface Channel {
  readonly route: Route;
  readonly streams: Streams;
  /** Absent when stdin is not one of our files, and so can only be asked for lines. */
  readonly reader: TextReader | undefined;
  /** Present on the terminal routes, which write past the stream objects. */
  readonly terminal?: { fd: number; encode(prompt: string): Buffer };
  /** Undefined means no prompt, which to a replaced stream is not the same as an empty one. */
  show(text: string | undefined): void;
  close(): void;
}

function flushQuietly(stream: Stream): void {
  try {
    stream.flush?.();
  } catch {
    // As in CPython, a stream that cannot be flushed is no reason not to ask.
  }
}

type TextStyle = Pick<Stream, 'encoding' | 'errors'>;

function settingsOf({ encoding, errors }: TextStyle): Settings {
  return withOptions(standardDefaults('stdin'), { encoding, errors } as FileOptions);
}

function streamsChannel(route: Route, streams: Streams): Channel {
  const name = route.prompt === 'stderr' ? 'stderr' : 'stdout';
  const output = streams[name];
  return {
    route,
    streams,
    reader: DescriptorFile.readerOf(streams.stdin),
    show(text) {
      if (text !== undefined) {
        check(`sys.${name}`, output, WRITABLE);
        output.write(text);
      }
      // Without a prompt, a buffered stream keeps its text until the read has to wait.
      if (text || !(output instanceof DescriptorFile)) flushQuietly(output);
    },
    close() {},
  };
}

function terminalChannel(
  route: Route,
  streams: Streams,
  reader: TextReader,
  fd: number,
  style: TextStyle,
  close = (): void => {},
): Channel {
  const encodePrompt = (prompt: string): Buffer => {
    if (prompt.includes('\0')) {
      throw new ValueError('input: prompt string cannot contain null characters');
    }
    const { encoding, errors } = settingsOf(style);
    return encode(prompt, findEncoding(encoding).codec, errors);
  };
  flushQuietly(streams.stdout);
  takeOutputTurn();
  return {
    route,
    streams,
    reader,
    terminal: { fd, encode: encodePrompt },
    // Like C's fprintf in CPython, this goes on to read even if the prompt cannot be written.
    show: (text = '') => void addon.write(fd, encodePrompt(text)),
    close,
  };
}

/** Runs steps that read from the channel. There is no `Wait` if stdin is not one of our files. */
export function reading<T>(
  { reader }: Channel,
  driver: Driver,
  options: WaitOptions,
  steps: (wait: Wait | undefined) => Steps<T>,
): Steps<T> {
  if (!reader) return steps(undefined);
  const wait = new Wait(reader, driver, options);
  return wait.during(steps(wait));
}

/** What was read from the controlling terminal past an answer, when that terminal is not stdin. */
const typedAhead: Buffer[] = [];

export function openChannel(options: InputOptions): Channel {
  const streams = streamsFor(options);
  flushQuietly(streams.stderr);
  const route = routeFor(streams, options);
  if (route.via === 'streams') return streamsChannel(route, streams);

  if (route.prompt !== 'terminal') {
    const reader =
      DescriptorFile.readerOf(streams.stdin) ??
      new TextReader(stdinSource, '<stdin>', settingsOf(streams.stdin));
    // CPython encodes the prompt for stdout even when it goes to stderr.
    const style = route.via === 'editor' ? streams[route.prompt] : streams.stdout;
    return terminalChannel(route, streams, reader, DESCRIPTORS[route.prompt], style);
  }

  const terminal = openTerminal();
  if (!terminal) {
    const { code, errno } = systemError('ENXIO');
    const message = 'the tty policy needs a controlling terminal, and this process has none';
    throw Object.assign(new OSError(message), { code, errno });
  }
  // The stdin settings describe the data on stdin, which need not be what the keyboard sends.
  const settings = { ...standardDefaults('stdin'), readAhead: false };
  // One terminal must have one buffer, or process.stdin could take a password from under us.
  if (addon.jobStateOn(0) !== 'notControlling') {
    stdinSource.kind = 'terminal';
    const reader =
      DescriptorFile.readerOf(originals.stdin) ??
      new TextReader(stdinSource, 'the terminal', settings);
    return terminalChannel(route, streams, reader, terminal.output, settings, terminal.close);
  }
  const source = new Source(terminal.input);
  source.prepend(Buffer.concat(typedAhead.splice(0)));
  const reader = new TextReader(source, 'the terminal', settings);
  return terminalChannel(route, streams, reader, terminal.output, settings, () => {
    typedAhead.push(source.takeAll());
    terminal.close();
  });
}
