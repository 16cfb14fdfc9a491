import { check, orNull } from '../check';
import { READABLE, unwrapNodeStream, WRITABLE } from '../files/standard-streams';
import { captureOutput } from './capture/console';
import { DecodingSink } from './capture/process-output';
import { patch } from './capture/intercept';
import type { OutputName } from '../shared-state';
import type { InputStream, OutputStream } from '../types';
import { openScope, outside, runInScope, type TestScope } from './scope';
import type { Redirect } from './types';

function inputScope(file: unknown): TestScope {
  check('file', file, orNull(READABLE));
  return { streams: { stdin: unwrapNodeStream(file) }, setUp: () => [] };
}

function outputScope(name: OutputName, given: unknown): TestScope {
  check('file', given, orNull(WRITABLE));
  const file = unwrapNodeStream(given) as OutputStream | null;
  // What a file logs while it is being written to goes outward, or it would come back for ever.
  // print() calls the file directly, so its own method is wrapped too, unless it is frozen.
  const sink = new DecodingSink({ write: (text) => outside(scope, () => file?.write(text)) });
  const scope: TestScope = {
    streams: { [name]: file },
    sinks: { [name]: sink },
    setUp: () => [
      ...captureOutput(name),
      ...(file ? patch(file, { write: (_, proceed) => outside(scope, proceed) }) : []),
      () => sink.end(),
    ],
  };
  return scope;
}

function redirect<Stream>(scopeFor: (file: unknown) => TestScope): Redirect<Stream> {
  return function (file: unknown, callback?: (file: unknown) => unknown) {
    const scope = scopeFor(file);
    return callback === undefined ? openScope(scope, { file }) : runInScope(scope, file, callback);
  } as Redirect<Stream>;
}

/**
 * Makes `file` the stdin of every question, `getpass` included. Nothing is echoed.
 *
 * @example
 * redirectStdin(open('answers.txt'), () => input('Name? '));
 */
export const redirectStdin: Redirect<InputStream> = redirect(inputScope);

/**
 * Sends `print`, prompts, `console.log` and `process.stdout.write` to `file`. `null` drops them.
 *
 * @example
 * const text = redirectStdout(new StringIO(), (file) => (report(), file.getvalue()));
 */
export const redirectStdout: Redirect<OutputStream> = redirect((file) =>
  outputScope('stdout', file),
);

/** Sends `sys.stderr`, `console.error`, `process.stderr.write` and warnings to `file`. */
export const redirectStderr: Redirect<OutputStream> = redirect((file) =>
  outputScope('stderr', file),
);
