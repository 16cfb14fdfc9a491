// getpass(): a line that is never shown, stored or left behind.
import type { Rule } from '../check';
import { UnicodeDecodeError } from '../errors';
import { DescriptorFile } from '../files/descriptor-file';
import { inputOverlay } from '../files/streams';
import { promptAndRead, withoutLineEnd } from '../input/input';
import { checkQuestionOptions, promptText } from '../input/options';
import { isStdinSupplied, streamsFor } from '../input/route';
import { openChannel, reading } from '../input/terminal';
import { openTerminal } from '../os/controlling-terminal';
import type { GetpassOptions, InputOptions, InputStream } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { readHidden } from './hidden-line';

const ECHO_CHARACTER: Rule = [
  'one printable character',
  // As a literal, this pattern would be compiled when the package loads, which is slow.
  (value) => typeof value === 'string' && new RegExp('^[^\\p{C}\\p{M}]$', 'u').test(value),
];

/** Where to ask: the controlling terminal, unless there is none or a stdin was supplied. */
function passwordOptions(options: InputOptions): InputOptions {
  const atTerminal: InputOptions = { ...options, policy: 'tty', editor: false };
  if (isStdinSupplied(options)) return atTerminal;
  const terminal = openTerminal();
  terminal?.close();
  if (terminal) return atTerminal;
  const { stdin, stderr } = streamsFor(options);
  // Stdin may be a terminal even so, and then echo can be turned off.
  if (DescriptorFile.readerOf(stdin)?.source.kind !== 'terminal') {
    stderr.write('Warning: Password input may be echoed.\n');
  }
  return { ...atTerminal, stdin: stdin as InputStream };
}

export function* getpassSteps(
  driver: Driver,
  prompt: unknown = 'Password: ',
  options: GetpassOptions = {},
): Steps<string> {
  checkQuestionOptions(options, { echoChar: ECHO_CHARACTER });
  const text = promptText(prompt);
  const mock = inputOverlay()?.answer;
  if (mock) return mock(text);

  const channel = openChannel(passwordOptions(options));
  const { reader } = channel;
  const waitOptions = { timeout: options.timeout, mode: 'raw' as const, isSecret: true };
  try {
    const line = yield* reading(channel, driver, waitOptions, (wait) =>
      wait && reader?.source.kind === 'terminal'
        ? readHidden(channel, reader, wait, text, options.echoChar ?? '')
        : promptAndRead(channel, text, wait, true),
    );
    const secret = withoutLineEnd(line, channel);
    channel.show('\n');
    return secret;
  } catch (error) {
    // A line that could not be decoded is gone already, and what follows it is the next answer.
    if (!(error instanceof UnicodeDecodeError)) reader?.dropUnfinishedLine();
    throw error;
  } finally {
    channel.close();
  }
}
