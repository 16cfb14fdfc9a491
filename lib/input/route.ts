// Chooses the route. The addon applies CPython's rule, and the policy may adjust its answer.
import { readerOf } from '../files/own-files';
import { stdinSource } from '../node/stdin-source';
import { addon, type RouteChoice } from '../os/addon';
import { countsAsTerminal } from '../os/descriptor';
import type { InputOptions } from '../types';
import { resolvePolicy, wantsEditor } from './options';
import { applyPolicy, routeForTtyPolicy } from './policies';
import type { ChosenRoute } from './question';
import { descriptorOf, hasEncoding, type Streams } from './question-streams';

const ON_STREAMS: RouteChoice = { via: 'streams', promptFd: 1 };

function cpythonRoute(streams: Streams, isEditorOn: boolean): RouteChoice {
  const source = readerOf(streams.stdin)?.source;
  // Bytes that came from a pipe or a file are the input, so a buffered line needs no system call.
  if (source && source.size > 0 && !countsAsTerminal(source.kind)) return ON_STREAMS;
  stdinSource.refreshKind();
  const stdoutFd = (): number => descriptorOf(streams, 'stdout');
  const choice = addon.chooseRoute(descriptorOf(streams, 'stdin'), stdoutFd, isEditorOn);
  if (choice.via === 'streams') return choice;
  return hasEncoding(streams.stdin) && hasEncoding(streams.stdout) ? choice : ON_STREAMS;
}

export function chooseRoute(streams: Streams, options: InputOptions): ChosenRoute {
  const policy = resolvePolicy(options.policy);
  if (policy === 'tty') return routeForTtyPolicy(options);
  const isEditorOn = wantsEditor(options);
  const choice = cpythonRoute(streams, isEditorOn);
  return policy === 'cpython' ? choice : applyPolicy(policy, choice.via, streams, isEditorOn);
}
