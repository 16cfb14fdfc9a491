// getpass(): a line that is never shown, stored or left behind.
import type { Rule } from '../check';
import { EOFError, UnicodeDecodeError } from '../errors';
import { DescriptorFile } from '../io/descriptor-file';
import { inputOverlay } from '../io/streams';
import type { TextReader } from '../io/text-reader';
import { TerminalMode, Until } from '../native';
import { countCodePoints } from '../text/code-points';
import { decodeTyped } from '../text/codec';
import { isEndOfInputKey } from '../text/keys';
import { toBytes, toText, UTF8 } from '../text/unicode';
import type { GetpassOptions, InputOptions, InputStream } from '../types';
import type { Driver, Steps } from '../wait/driver';
import { Wait } from '../wait/wait';
import { type Channel, openChannel, openTerminal } from './channel';
import { promptAndRead, withoutLineEnd } from './line';
import { checkQuestionOptions, promptText } from './options';
import { isStdinSupplied, streamsFor } from './plan';

const ECHO_CHARACTER: Rule = [
  'one printable character',
  // As a literal, this pattern would be compiled when the package loads, which is slow.
  (value) => typeof value === 'string' && new RegExp('^[^\\p{C}\\p{M}]$', 'u').test(value),
];

/** What arrow and function keys send. They must not end up in a password that nobody can see. */
const KEY_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*[@-~]|O[@-~])/y;
const UNFINISHED_SEQUENCE = /\x1b(?:\[[0-?]*[ -/]*|O)?$/;

/** Applies keys to the secret as the terminal's line mode would, but by whole characters. */
function applyKeys(secret: string[], keys: string): 'accepted' | 'ended' | undefined {
  for (let at = 0; at < keys.length;) {
    KEY_SEQUENCE.lastIndex = at;
    const sequence = KEY_SEQUENCE.exec(keys)?.[0];
    const key = sequence ?? String.fromCodePoint(keys.codePointAt(at) ?? 0);
    at += key.length;
    if (key === '\r' || key === '\n') return 'accepted';
    if (isEndOfInputKey(key) && secret.length === 0) return 'ended';
    if (key === '\x7f' || key === '\b') secret.pop();
    else if (key === '\x15') secret.length = 0;
    else if (key === '\x17')
      secret.length = countCodePoints(secret.join('').replace(/\S*\s*$/, ''));
    else if (key === '\x04') return 'accepted';
    else if (!sequence) secret.push(key);
  }
  return undefined;
}

function* readHidden(
  channel: Channel,
  reader: TextReader,
  wait: Wait,
  prompt: string,
  mask: string,
): Steps<string> {
  const { source } = reader;
  const secret: string[] = [];
  wait.begin();
  channel.show(prompt);
  wait.onResume = () => channel.show(prompt + mask.repeat(secret.length));
  for (;;) {
    if (!(yield* wait.fill(Until.enter))) throw new EOFError();
    const whole = toText(source.pending.subarray(0, UTF8.wholeLength(source.pending)));
    const keys = whole.replace(UNFINISHED_SEQUENCE, '');
    source.consume(toBytes(keys).length);
    const shown = secret.length;
    const outcome = applyKeys(secret, keys);
    const change = secret.length - shown;
    if (mask) channel.show(change < 0 ? '\b \b'.repeat(-change) : mask.repeat(change));
    if (outcome === 'ended') throw new EOFError();
    if (outcome)
      return decodeTyped(toBytes(secret.join('')), reader.window.codec, reader.settings.errors);
  }
}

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
  const waitOptions = { timeout: options.timeout, mode: TerminalMode.raw, isSecret: true };
  const wait = reader && new Wait(reader.source, driver, waitOptions);
  try {
    let secret: string;
    if (wait && reader.source.kind === 'terminal') {
      secret = yield* wait.during(readHidden(channel, reader, wait, text, options.echoChar ?? ''));
    } else {
      const steps = promptAndRead(channel, text, wait, true);
      secret = withoutLineEnd(yield* wait?.during(steps) ?? steps, channel);
    }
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
