// route() gives the route that a question would take, with a sentence that says why.
import { DESCRIPTORS } from '../node/node-streams';
import type { DescriptorKind } from '../os/addon';
import { countsAsTerminal, kindOf } from '../os/descriptor';
import type { InputOptions, Route } from '../types';
import { blockingDriver } from '../wait/blocking-driver';
import { checkLineOptions, MULTILINE_RULE, resolvePolicy, wantsEditor } from './options';
import type { ChosenRoute } from './question';
import { chooseRoute } from './route';
import {
  descriptorOf,
  hasEncoding,
  NO_DESCRIPTOR,
  type Streams,
  streamsFor,
} from './question-streams';

const NOUNS: Record<DescriptorKind, string> = {
  closed: 'closed',
  terminal: 'a terminal',
  pipe: 'a pipe',
  file: 'a file',
  null: 'the null device',
  device: 'a device',
};

function whyNoTerminal(streams: Streams, name: 'stdin' | 'stdout'): string | undefined {
  const fd = descriptorOf(streams, name);
  if (fd === NO_DESCRIPTOR) return `${name} has no descriptor`;
  const kind = kindOf(fd);
  if (!countsAsTerminal(kind)) return `${name} is ${NOUNS[kind]}, not a terminal`;
  if (fd !== DESCRIPTORS[name]) return `${name} is descriptor ${fd}, not ${DESCRIPTORS[name]}`;
  if (hasEncoding(streams[name])) return undefined;
  return `${name} has no encoding and errors to use at the terminal`;
}

const PLACES = { 1: 'stdout', 2: 'stderr', terminal: 'terminal' } as const;

function reasonFor(
  { via, promptFd }: ChosenRoute,
  streams: Streams,
  options: InputOptions,
): string {
  const prompt = PLACES[promptFd];
  const policy = resolvePolicy(options.policy);
  if (prompt === 'terminal') return 'the tty policy asks on the controlling terminal';
  if (policy === 'tty') return 'a stdin was supplied in place of the terminal';
  if (via === 'editor') return `stdin and ${prompt} are terminals, and the editor is on`;
  if (via === 'streams') {
    const obstacle = whyNoTerminal(streams, 'stdin') ?? whyNoTerminal(streams, 'stdout');
    return obstacle ?? 'stdin still holds input from before it was a terminal';
  }
  return policy === 'stderr' && wantsEditor(options)
    ? 'the editor cannot draw on stderr, which is no terminal'
    : 'stdin and stdout are terminals, and the editor is off';
}

export function explainRoute(options: InputOptions): Route {
  checkLineOptions(blockingDriver, options, MULTILINE_RULE);
  const streams = streamsFor(options);
  const chosen = chooseRoute(streams, options);
  const reason = reasonFor(chosen, streams, options);
  return { via: chosen.via, prompt: PLACES[chosen.promptFd], reason };
}
