// Which scopes are open, and which of them the calling code is in.
import { AsyncLocalStorage } from 'node:async_hooks';
import { check, FUNCTION, hasMethod } from '../check';
import { type Overlay, setOverlays } from '../files/streams';
import type { Restorable } from './types';

export type OutputName = 'stdout' | 'stderr';

/** Takes the bytes that Node would have written to a standard stream. */
export interface Sink {
  write(bytes: Uint8Array | string): void;
}

export interface Scope extends Overlay {
  /** Kept apart from `streams`, because assigning `sys.stdout` does not affect `console`. */
  readonly sinks?: Partial<Record<OutputName, Sink>>;
  readonly trapsExit?: boolean;
  /** Makes the scope's changes to the process, and returns what undoes each of them. */
  setUp(): (() => void)[];
}

interface Opening {
  readonly order: number;
  readonly undo: (() => void)[];
}

interface Context {
  readonly entered: readonly Scope[];
  readonly hidden: readonly Scope[];
}

const OUTERMOST: Context = { entered: [], hidden: [] };
const context = new AsyncLocalStorage<Context>();
const openings = new Map<Scope, Opening>();
const processWide = new Set<Scope>();
let openedSoFar = 0;

function currentContext(): Context {
  return context.getStore() ?? OUTERMOST;
}

/** Innermost first. A context outlives its scopes, so those that have ended are left out. */
export function currentScopes(): Scope[] {
  const { entered, hidden } = currentContext();
  const orderOf = (scope: Scope): number => openings.get(scope)?.order ?? 0;
  return [...entered, ...processWide]
    .filter((scope) => openings.has(scope) && !hidden.includes(scope))
    .sort((one, other) => orderOf(other) - orderOf(one));
}

/** Runs `action`, and whatever it starts, as if `scope` were not open. */
export function outside<T>(scope: Scope, action: () => T): T {
  if (!openings.has(scope)) return action();
  const { entered, hidden } = currentContext();
  return context.run({ entered, hidden: [...hidden, scope] }, action);
}

/** A runner reports an uncaught error, and goes on to the next test, from where it was thrown. */
function endCurrentScopes(): void {
  currentScopes().forEach(end);
}

function begin(scope: Scope): void {
  openings.set(scope, { order: ++openedSoFar, undo: scope.setUp() });
  if (openings.size > 1) return;
  setOverlays(currentScopes);
  process.on('uncaughtExceptionMonitor', endCurrentScopes);
}

function end(scope: Scope): void {
  const opening = openings.get(scope);
  if (!opening) return;
  openings.delete(scope);
  processWide.delete(scope);
  if (openings.size === 0) {
    setOverlays(undefined);
    process.off('uncaughtExceptionMonitor', endCurrentScopes);
    // While it is enabled, every promise in the program is slower.
    context.disable();
  }
  for (const undo of opening.undo) undo();
}

/** The disposable form: opens the scope for the whole process, and adds its ending to `handle`. */
export function openScope<Handle extends object>(
  scope: Scope,
  handle: Handle,
): Handle & Restorable {
  begin(scope);
  processWide.add(scope);
  const restore = (): void => end(scope);
  return Object.assign(handle, { restore, [Symbol.dispose]: restore });
}

/** The callback form: opens the scope for `callback` and whatever it starts, until it is done. */
export function runInScope<Handle>(
  scope: Scope,
  handle: Handle,
  callback: (handle: Handle) => unknown,
): unknown {
  check('callback', callback, FUNCTION);
  const { entered, hidden } = currentContext();
  let isPending = false;
  begin(scope);
  try {
    return context.run({ entered: [...entered, scope], hidden }, () => {
      const result = callback(handle);
      isPending = hasMethod(result, 'then');
      return isPending ? Promise.resolve(result).finally(() => end(scope)) : result;
    });
  } finally {
    if (!isPending) end(scope);
  }
}
