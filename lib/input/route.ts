// Chooses the route. The addon applies CPython's rule, and the policy may adjust its answer.
import { readerOf } from '../files/reader-of';
import { stdinSource } from '../node/stdin-source';
import { addon } from '../os/addon';
import { countsAsTerminal } from '../os/descriptor';
import type { InputOptions, Route } from '../types';
import { resolvePolicy, wantsEditor } from './options';
import { applyPolicy, routeForTtyPolicy } from './policies';
import type { ChosenRoute } from './question';
import { descriptorOf, hasEncoding, type Streams } from './streams';

function cpythonRoute(streams: Streams, isEditorOn: boolean): Route['via'] {
  const source = readerOf(streams.stdin)?.source;
  // Bytes that came from a pipe or a file are the input, so a buffered line needs no system call.
  if (source && source.size > 0 && !countsAsTerminal(source.kind)) return 'streams';
  stdinSource.refreshKind();
  const stdoutFd = (): number => descriptorOf(streams, 'stdout');
  const via = addon.chooseRoute(descriptorOf(streams, 'stdin'), stdoutFd, isEditorOn);
  if (via === 'streams') return via;
  return hasEncoding(streams.stdin) && hasEncoding(streams.stdout) ? via : 'streams';
}

export function chooseRoute(streams: Streams, options: InputOptions): ChosenRoute {
  const policy = resolvePolicy(options.policy);
  if (policy === 'tty') return routeForTtyPolicy(options);
  const isEditorOn = wantsEditor(options);
  const via = cpythonRoute(streams, isEditorOn);
  if (policy !== 'cpython') return applyPolicy(policy, via, streams, isEditorOn);
  return { via, prompt: via === 'stdio' ? 'stderr' : 'stdout' };
}
