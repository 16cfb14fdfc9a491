// Turns process.exit() into an error that a test can catch.
import { check, INTEGER } from '../../check';
import { brandError, PythonError, throwFromCaller } from '../../errors';
import { currentScopes } from '../../scopes';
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

const exit: Interceptor = ([code], proceed) => {
  if (!isTrapped()) return proceed();
  const status = Number(code ?? process.exitCode ?? 0);
  check('the exit code', Number.isNaN(status) ? code : status, INTEGER);
  return throwFromCaller(new SystemExit(status), PATCHED_CALL);
};

let exitCodeBefore: typeof process.exitCode;

/** `import { exit } from 'node:process'` gives Node's own function, so stop it at its first act. */
const emit: Interceptor = ([event, code], proceed) => {
  if (event !== 'exit' || !isTrapped() || !isCalledFrom(NODE_EXIT)) return proceed();
  Object.assign(process, { _exiting: false, exitCode: exitCodeBefore });
  return throwFromCaller(new SystemExit(code as number), PATCHED_CALL);
};

export function trapExit(): (() => void)[] {
  exitCodeBefore = process.exitCode;
  return patch(process, { exit, emit });
}
