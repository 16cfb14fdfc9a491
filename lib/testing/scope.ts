// Which scopes are open, and which of them the calling code is in.
import { AsyncLocalStorage } from 'node:async_hooks';
import { check, FUNCTION, hasMethod } from '../check';
import { currentScopes } from '../scopes';
import { type Scope, shared } from '../shared-state';
import { giveOwnExitCode, setExitCodeAside, withOwnExitCode } from './capture/exit-code';
import type { Restorable } from './types';

export interface TestScope extends Scope {
  /** Makes the scope's changes to the process, and returns what undoes each of them. */
  setUp(): (() => void)[];
  /** Is called when the callback has finished normally, and throws if that was too soon. */
  verify?(): void;
  /** Rejects the scope's promise. A scope has this only while its callback's promise is pending. */
  reject?: (error: Error) => void;
}

interface Context {
  readonly entered: readonly Scope[];
  readonly hidden: readonly Scope[];
}

const OUTERMOST: Context = { entered: [], hidden: [] };
const context = new AsyncLocalStorage<Context>();
/** Each open scope, with what undoes its changes. */
const openings = new Map<Scope, (() => void)[]>();
const processWide = new Set<Scope>();

function currentContext(): Context {
  return context.getStore() ?? OUTERMOST;
}

/**
 * The core calls this hook to learn which of this copy's scopes the caller is in. A context
 * outlives its scopes, so those that have ended are left out.
 */
function scopesOfCaller(): Scope[] {
  const { entered, hidden } = currentContext();
  return [...entered, ...processWide].filter(
    (scope) => openings.has(scope) && !hidden.includes(scope),
  );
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

function begin(scope: TestScope): void {
  scope.order = ++shared.scopesOpened;
  openings.set(scope, scope.setUp());
  if (openings.size > 1) return;
  shared.scopeHooks.push(scopesOfCaller);
  process.on('uncaughtExceptionMonitor', endCurrentScopes);
}

function end(scope: Scope & Pick<TestScope, 'reject'>): void {
  const undoSteps = openings.get(scope);
  if (!undoSteps) return;
  openings.delete(scope);
  processWide.delete(scope);
  delete scope.reject;
  if (openings.size === 0) {
    shared.scopeHooks.splice(shared.scopeHooks.indexOf(scopesOfCaller), 1);
    process.off('uncaughtExceptionMonitor', endCurrentScopes);
    // While it is enabled, every promise in the program is slower.
    context.disable();
  }
  for (const undo of undoSteps) undo();
}

/** The disposable form: opens the scope for the whole process, and adds its ending to `handle`. */
export function openScope<Handle extends object>(
  scope: TestScope,
  handle: Handle,
): Handle & Restorable {
  begin(scope);
  processWide.add(scope);
  if (scope.trapsExit) openings.get(scope)!.push(setExitCodeAside());
  const restore = (): void => end(scope);
  return Object.assign(handle, { restore, [Symbol.dispose]: restore });
}

/** The callback form: opens the scope for `callback` and whatever it starts, until it is done. */
export function runInScope<Handle>(
  scope: TestScope,
  handle: Handle,
  callback: (handle: Handle) => unknown,
): unknown {
  check('callback', callback, FUNCTION);
  const { entered, hidden } = currentContext();
  let isPending = false;
  const verified = (result: unknown): unknown => (scope.verify?.(), result);
  function run(): unknown {
    const result = callback(handle);
    isPending = hasMethod(result, 'then');
    if (!isPending) return verified(result);
    return new Promise((resolve, reject) => {
      scope.reject = reject;
      Promise.resolve(result).then(verified).then(resolve, reject);
    }).finally(() => end(scope));
  }
  begin(scope);
  try {
    if (scope.trapsExit) openings.get(scope)!.push(giveOwnExitCode(scope));
    return context.run({ entered: [...entered, scope], hidden }, () => withOwnExitCode(run));
  } finally {
    if (!isPending) end(scope);
  }
}
