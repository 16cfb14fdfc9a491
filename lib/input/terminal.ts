// What the stdio and editor routes share: they go past the stream objects, to the descriptors.
import { OSError, ValueError } from '../errors';
import { readerOf } from '../files/own-files';
import { type Settings, standardDefaults, withOptions } from '../files/settings';
import { originals } from '../files/standard-streams';
import { TextReader } from '../files/text-reader';
import { takeOutputTurn } from '../node/standard-output';
import { stdinSource } from '../node/stdin-source';
import { addon } from '../os/addon';
import { openTerminal } from '../os/controlling-terminal';
import { Source } from '../os/source';
import { systemError } from '../os/system-error';
import { shared } from '../shared-state';
import { encode } from '../text/codec';
import { findEncoding } from '../text/encodings';
import type { FileOptions } from '../types';
import type { ChosenRoute } from './question';
import { flushQuietly, type Stream, type Streams } from './question-streams';

interface Terminal {
  readonly reader: TextReader;
  readonly outputFd: number;
  readonly encodePrompt: (prompt: string) => Buffer;
  readonly close: () => void;
}

type Encoded = Pick<Stream, 'encoding' | 'errors'>;

function settingsOf({ encoding, errors }: Encoded): Settings {
  return withOptions(standardDefaults('stdin'), { encoding, errors } as FileOptions);
}

function encodeFor(stream: Encoded, prompt: string): Buffer {
  if (prompt.includes('\0')) {
    throw new ValueError('input: prompt string cannot contain null characters');
  }
  const { encoding, errors } = settingsOf(stream);
  return encode(prompt, findEncoding(encoding).codec, errors);
}

function controllingTerminal(): Terminal {
  const opened = openTerminal();
  if (!opened) {
    const { code, errno } = systemError('ENXIO');
    const message = 'the tty policy needs a controlling terminal, and this process has none';
    throw Object.assign(new OSError(message), { code, errno });
  }
  // The stdin settings describe the data on stdin, which need not be what the keyboard sends.
  const settings = { ...standardDefaults('stdin'), readAhead: false };
  // One terminal must have one buffer, or process.stdin could take a password from under us.
  const isStdin = addon.jobStateOn(0) !== 'notControlling';
  const source = isStdin ? stdinSource : ((shared.keyboard ??= new Source(-1)) as Source);
  // Another question may be waiting there, and needs its own descriptor back.
  const earlierFd = source.fd;
  if (!isStdin) source.fd = opened.input;
  source.refreshKind();
  const stdinReader = isStdin ? readerOf(originals.stdin) : undefined;
  return {
    reader: stdinReader ?? new TextReader(source, { name: 'the terminal' }, settings),
    outputFd: opened.output,
    encodePrompt: (prompt) => encodeFor(settings, prompt),
    close() {
      source.fd = earlierFd;
      opened.close();
    },
  };
}

/** Lets all earlier output out, and gives the terminal that the route asks on. */
export function terminalFor(streams: Streams, { via, promptFd }: ChosenRoute): Terminal {
  flushQuietly(streams.stdout);
  takeOutputTurn();
  if (promptFd === 'terminal') return controllingTerminal();
  const { stdin } = streams;
  // On the stdio route, CPython encodes the prompt for stdout although it goes to stderr.
  const output = via === 'editor' && promptFd === 2 ? streams.stderr : streams.stdout;
  return {
    reader: readerOf(stdin) ?? new TextReader(stdinSource, { name: '<stdin>' }, settingsOf(stdin)),
    outputFd: promptFd,
    encodePrompt: (prompt) => encodeFor(output, prompt),
    close() {},
  };
}
