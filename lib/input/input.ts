// input(): one line, by whichever route applies.
import { EOFError } from '../errors';
import { DescriptorFile } from '../files/descriptor-file';
import { hasOverlays, inputOverlay } from '../files/streams';
import type { InputOptions } from '../types';
import type { Driver, Steps } from '../wait/driver';
import type { Wait } from '../wait/wait';
import { setShortcut } from './fast-path';
import { readForeignLine } from './foreign-stdin';
import { checkQuestionOptions, promptText } from './options';
import { type Channel, openChannel, reading } from './terminal';

const NO_OPTIONS: InputOptions = {};

export function endOfInput({ route }: Channel): EOFError {
  return new EOFError(route.via === 'streams' ? 'EOF when reading a line' : '');
}

/** Shows the prompt and reads a line with its end. */
export function* promptAndRead(
  channel: Channel,
  prompt: string | undefined,
  wait: Wait | undefined,
  isSecret = false,
): Steps<string> {
  const { reader } = channel;
  if (!reader?.hasLine) wait?.begin();
  channel.show(prompt);
  if (!reader || !wait) return readForeignLine(channel.streams.stdin, isSecret);
  return yield* reader.readLine(wait);
}

export function withoutLineEnd(line: string, channel: Channel): string {
  if (line === '') throw endOfInput(channel);
  const text = line.endsWith('\n') ? line.slice(0, -1) : line;
  return channel.terminal && text.endsWith('\r') ? text.slice(0, -1) : text;
}

/** Lets later bare calls go straight to the reader, if such a call has nothing else to do. */
function openShortcut({ route, reader, streams }: Channel): void {
  const isPlain =
    route.via === 'streams' &&
    !hasOverlays() &&
    reader?.endsLinesAtLineFeed &&
    reader.source.kind !== 'terminal' &&
    streams.stdout instanceof DescriptorFile &&
    streams.stderr instanceof DescriptorFile;
  setShortcut(isPlain ? reader : undefined);
}

/** One attempt at a question. A mock is told `asked`, which is the prompt without any hint. */
export function* readAnswer(
  prompt: string | undefined,
  asked: string,
  options: InputOptions,
  driver: Driver,
): Steps<string> {
  const mock = inputOverlay()?.answer;
  if (mock) return mock(asked);
  const channel = openChannel(options);
  try {
    if (options === NO_OPTIONS) openShortcut(channel);
    const { reader, terminal } = channel;
    const isEdited = channel.route.via === 'editor';
    const mode = isEdited ? 'raw' : 'line';
    const line = yield* reading(channel, driver, { timeout: options.timeout, mode }, (wait) => {
      if (!isEdited || !reader || !wait || !terminal) return promptAndRead(channel, prompt, wait);
      const { editLine } = require('../editor/edit-line') as typeof import('../editor/edit-line');
      return editLine(reader, wait, terminal.fd, terminal.encode(prompt ?? ''), options);
    });
    return withoutLineEnd(line, channel);
  } finally {
    channel.close();
  }
}

export function inputSteps(
  driver: Driver,
  prompt: unknown,
  options: InputOptions = NO_OPTIONS,
): Steps<string> {
  if (options !== NO_OPTIONS) checkQuestionOptions(options);
  const text = promptText(prompt);
  return readAnswer(prompt === undefined ? undefined : text, text, options, driver);
}
