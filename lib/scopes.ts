// This file is all that the core knows of test scopes. pyinput/testing opens them, and tells the
// core through `shared.scopeHooks`.
import { RuntimeError } from './errors';
import { type Scope, shared } from './shared-state';

const NONE: readonly Scope[] = [];

/** The scopes that the calling code is in, innermost first. */
export function currentScopes(): readonly Scope[] {
  if (shared.scopeHooks.length === 0) return NONE;
  const scopes = shared.scopeHooks.flatMap((hook) => hook());
  return scopes.sort((one, other) => (other.order ?? 0) - (one.order ?? 0));
}

/** The innermost scope that supplies answers, by a mock or by a stream. */
export function answeringScope(): Scope | undefined {
  return currentScopes().find(({ answer, streams }) => answer || 'stdin' in streams);
}

/** A promised question can outlive its scope, and must not turn to the real stdin then. */
export function checkStillOpen(scope: Scope | undefined): void {
  if (!scope || currentScopes().includes(scope)) return;
  throw new RuntimeError(
    "the question's test scope ended before its answer; await it in the scope",
  );
}
