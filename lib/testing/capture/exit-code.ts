// Keeps the process.exitCode that code under test sets from becoming the status of the test run.
//
// Putting the old value back at the end of a scope is not enough. node:test sets the same property
// when a test fails, perhaps while the scope of another test is open, and that must stand. Node does
// not let the property be redefined, so the value is swapped whenever another scope's code runs.
import { createHook } from 'node:async_hooks';
import { currentScopes } from '../../scopes';
import type { Scope } from '../../shared-state';

type Owner = Scope | 'outside';

/** The value of each owner, as of the last time that its code ran. */
const codes = new Map<Owner, typeof process.exitCode>([['outside', undefined]]);
/** The owners of the callbacks that the running callback is nested in. */
const outerOwners: Owner[] = [];
let owner: Owner = 'outside';

function switchTo(wanted: Owner | undefined): void {
  const next = wanted && codes.has(wanted) ? wanted : 'outside';
  if (next === owner) return;
  if (codes.has(owner)) codes.set(owner, process.exitCode);
  process.exitCode = codes.get(next);
  owner = next;
}

const ownerOfCaller = (): Owner | undefined => currentScopes().find((scope) => codes.has(scope));

function enterCallback(): void {
  outerOwners.push(owner);
  switchTo(ownerOfCaller());
}

function leaveCallback(): void {
  switchTo(outerOwners.pop());
}

let hook: ReturnType<typeof createHook> | undefined;

/** Gives a callback's scope an exit code of its own, and returns a function that ends that. */
export function giveOwnExitCode(scope: Scope): () => void {
  codes.set(scope, undefined);
  (hook ??= createHook({ before: enterCallback, after: leaveCallback })).enable();
  return () => {
    codes.delete(scope);
    switchTo(ownerOfCaller());
    if (codes.size > 1) return;
    hook!.disable();
    outerOwners.length = 0;
  };
}

/** Runs a scope's callback. The hook sees only the callbacks that Node itself starts. */
export function withOwnExitCode(callback: () => unknown): unknown {
  enterCallback();
  try {
    return callback();
  } finally {
    leaveCallback();
  }
}

/** Clears the exit code for a scope that covers the whole process. Returns what puts it back. */
export function setExitCodeAside(): () => void {
  const before = process.exitCode;
  process.exitCode = undefined;
  return () => (process.exitCode = before);
}
