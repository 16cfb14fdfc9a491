// Turns process.exit() into an error that a test can catch.
import { runInThisContext } from 'node:vm';
import { check, INTEGER } from '../../check';
import { brandError, PythonError, throwFromCaller } from '../../errors';
import { currentScopes } from '../../scopes';
import type { TestScope } from '../scope';
import { type Interceptor, isCalledFrom, patch, PATCHED_CALL } from './intercept';

const NODE_EXIT = /\bexit\b.*node:internal\/process\/per_thread/;

/** What `process.exit()` throws inside `stdioMgr` and `mockInput`, in place of ending the run. */
export class SystemExit extends PythonError {
  /** The status that the process would have ended with. */
  readonly code: number;

  constructor(code: number | string = 0) {
    super(`process.exit(${code})`);
    this.code = Number(code);
  }
}
brandError(SystemExit, 'SystemExit');

function isTrapped(): boolean {
  return currentScopes().some(({ trapsExit }) => trapsExit);
}

/** The scopes that each `SystemExit` was thrown in, innermost first. */
const scopesOfExit = new WeakMap<object, readonly TestScope[]>();

function throwExit(code: number): never {
  const error = new SystemExit(code);
  scopesOfExit.set(error, currentScopes() as readonly TestScope[]);
  return throwFromCaller(error, PATCHED_CALL);
}

const exit: Interceptor = ([code], proceed) => {
  if (!isTrapped()) return proceed();
  const status = Number(code ?? process.exitCode ?? 0);
  check('the exit code', Number.isNaN(status) ? code : status, INTEGER);
  return throwExit(status);
};

/** A copy of `exit` from before the scope is Node's own function, so stop it at its first act. */
const stopRealExit: Interceptor = ([event, code], proceed) => {
  // Other wrappers of `emit` may stand between that function and this one.
  if (event !== 'exit' || !isTrapped() || !isCalledFrom(NODE_EXIT, Infinity)) return proceed();
  // Node has set this flag by now, and runs no `nextTick` callback while it is set.
  Object.assign(process, { _exiting: false });
  return throwExit(code as number);
};

const UNCAUGHT_EVENTS = ['uncaughtExceptionMonitor', 'uncaughtException', 'unhandledRejection'];

/** An exit from a listener or a timer has no caller to reach, so it rejects its scope's promise. */
const catchStrayExit: Interceptor = ([event, error], proceed) => {
  if (!UNCAUGHT_EVENTS.includes(event as string)) return proceed();
  const scope = scopesOfExit.get(error as object)?.find(({ reject }) => reject);
  if (!scope) return proceed();
  scope.reject!(error as SystemExit);
  return true;
};

const emit: Interceptor = (args, proceed) =>
  catchStrayExit(args, () => stopRealExit(args, proceed));

/** Jest gives a test a copy of `process`, and Node reports an uncaught error to the real one. */
const realProcess = runInThisContext('process') as NodeJS.Process;

export function trapExit(): (() => void)[] {
  return [...patch(process, { exit }), ...patch(realProcess, { emit })];
}
