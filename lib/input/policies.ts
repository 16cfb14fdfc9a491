// Each policy but the default departs from CPython's rule in one way, which this file applies.
import { DESCRIPTORS } from '../node/node-streams';
import { countsAsTerminal, kindOf } from '../os/descriptor';
import { IS_WINDOWS } from '../os/platform';
import type { StreamName } from '../shared-state';
import type { InputOptions, Policy, Route } from '../types';
import type { ChosenRoute } from './question';
import { wantsEditor } from './options';
import {
  descriptorOf,
  hasEncoding,
  isStdinSupplied,
  NO_DESCRIPTOR,
  type Streams,
} from './question-streams';

/** An IDE's shell has streams that call themselves terminals, and have no descriptor. */
function isInteractive(streams: Streams, name: StreamName): boolean {
  const fd = descriptorOf(streams, name);
  if (fd !== NO_DESCRIPTOR) return countsAsTerminal(kindOf(fd));
  try {
    return Boolean(streams[name].isatty?.() ?? streams[name].isTTY);
  } catch {
    return Boolean(streams[name].isTTY);
  }
}

function canEditOn(streams: Streams, name: StreamName): boolean {
  const fd = DESCRIPTORS[name];
  const isReal = descriptorOf(streams, name) === fd && hasEncoding(streams[name]);
  return isReal && kindOf(fd) === 'terminal';
}

/** Adjusts CPython's choice for a policy. `via` is the route that CPython would take. */
export function applyPolicy(
  policy: Exclude<Policy, 'cpython' | 'tty'>,
  via: Route['via'],
  streams: Streams,
  isEditorOn: boolean,
): ChosenRoute {
  switch (policy) {
    case 'stdout':
      return { via, promptFd: 1 };
    case 'stderr':
      if (isEditorOn && canEditOn(streams, 'stdin') && canEditOn(streams, 'stderr')) {
        return { via: 'editor', promptFd: 2 };
      }
      return { via: via === 'editor' ? 'stdio' : via, promptFd: 2 };
    case 'repl': {
      const usesStdout =
        via === 'streams'
          ? isInteractive(streams, 'stdin') && isInteractive(streams, 'stdout')
          : via === 'editor' || IS_WINDOWS;
      return { via, promptFd: usesStdout ? 1 : 2 };
    }
  }
}

/** The tty policy does not look at the standard streams, so CPython's rule has no say. */
export function routeForTtyPolicy(options: InputOptions): ChosenRoute {
  if (isStdinSupplied(options)) return { via: 'streams', promptFd: 2 };
  return { via: wantsEditor(options) ? 'editor' : 'stdio', promptFd: 'terminal' };
}
