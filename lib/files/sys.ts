import { shared, type StreamName } from '../shared-state';
import type { Sys } from '../types';
import { assignStream, currentStream, originals } from './standard-streams';

function replaceable(name: StreamName): PropertyDescriptor {
  return {
    get: () => currentStream(name),
    set: (stream: unknown) => assignStream(name, stream),
    enumerable: true,
    configurable: true,
  };
}

/**
 * The streams that `input()` and `print()` use, as in Python. Assign `sys.stdin`, `sys.stdout` or
 * `sys.stderr` to replace one; `sys.__stdin__` and its kin keep the originals.
 */
export const sys: Sys = (shared.sys ??= Object.defineProperties({} as Sys, {
  stdin: replaceable('stdin'),
  stdout: replaceable('stdout'),
  stderr: replaceable('stderr'),
  __stdin__: { value: originals.stdin, enumerable: true },
  __stdout__: { value: originals.stdout, enumerable: true },
  __stderr__: { value: originals.stderr, enumerable: true },
}));
