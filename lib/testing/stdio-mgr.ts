import { BOOLEAN, check, checkOptions, FUNCTION, STRING } from '../check';
import { StringIO } from '../files/string-io';
import { captureOutput } from './capture/console';
import { captureStdin } from './capture/stdin';
import { DecodingSink } from './capture/process-output';
import { trapExit } from './capture/system-exit';
import { openScope, runInScope, type TestScope } from './scope';
import { StdinFeeder } from './stdio-feeder';
import { EchoingStdin, RecordedOutput } from './stdio-files';
import type { Restorable, StdioOptions, StdioScope } from './types';

type Callback<Result> = (scope: StdioScope) => Result;

/**
 * Runs the callback with `text` on stdin and all output captured, `console` included, and returns
 * its result. What is read is echoed into `stdout`, so the transcript reads as a user saw it.
 *
 * @example
 * stdioMgr('Ada\n', ({ stdout }) => {
 *   input('Name? ');
 *   return stdout.getvalue(); // 'Name? Ada\n'
 * });
 */
export function stdioMgr<Result>(text: string | undefined, callback: Callback<Result>): Result;
/** With `processStdin`, code on `node:readline`, inquirer or clack gets the text too. */
export function stdioMgr<Result>(
  text: string | undefined,
  options: StdioOptions | undefined,
  callback: Callback<Result>,
): Result;
/** Runs the callback with an empty stdin and all output captured, and returns its result. */
export function stdioMgr<Result>(callback: Callback<Result>): Result;
/**
 * Puts `text` on stdin and captures all output of the whole process, until `restore()` or the end
 * of a `using` block. Open it inside a test, not in the runner's hooks.
 */
export function stdioMgr(text?: string, options?: StdioOptions): StdioScope & Restorable;
export function stdioMgr(
  text: string | Callback<unknown> = '',
  options?: StdioOptions | Callback<unknown>,
  callback?: Callback<unknown>,
): unknown {
  if (typeof text === 'function' && options === undefined) return stdioMgr('', text);
  if (typeof options === 'function' && callback === undefined) {
    return stdioMgr(text as string, undefined, options);
  }
  check('text', text, STRING);
  // A second argument that is no object was meant as the callback.
  const lastArgument = typeof options === 'object' ? callback : (callback ?? options);
  if (lastArgument !== undefined) check('callback', lastArgument, FUNCTION);
  checkOptions(options, { processStdin: BOOLEAN });
  const output = new StringIO();
  const stdout = new RecordedOutput('stdout', output);
  const stderr = new RecordedOutput('stderr', output);
  const stdin = new EchoingStdin(text as string, stdout);
  const sinks = { stdout: new DecodingSink(stdout), stderr: new DecodingSink(stderr) };

  function close(): void {
    sinks.stdout.end();
    sinks.stderr.end();
    stdout.release();
    stderr.release();
    stdin.close();
    output.close();
  }

  const scope: TestScope = {
    streams: { stdin, stdout, stderr },
    sinks,
    trapsExit: true,
    setUp: () => [
      ...captureOutput('stdout'),
      ...captureOutput('stderr'),
      ...trapExit(),
      ...(feeder ? [captureStdin(scope, feeder), ...feeder.watchForStall()] : []),
      close,
    ],
  };
  const feeder = (options as StdioOptions)?.processStdin && new StdinFeeder(stdin, scope);
  const handle = Object.assign([stdin, stdout, stderr] as const, { stdin, stdout, stderr, output });
  if (callback === undefined) return openScope(scope, handle);
  return runInScope(scope, handle, callback);
}
