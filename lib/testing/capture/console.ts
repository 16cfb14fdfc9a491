// Sends console and process.emitWarning to the scope that the caller is in. Capturing the streams
// is not enough: jest and vitest have consoles of their own, and Node prints a warning a tick late.
import { Console } from 'node:console';
import { types } from 'node:util';
import type { OutputName, Scope } from '../../shared-state';
import { captureStream, scopeCapturing } from './process-output';
import { type Interceptor, patch } from './intercept';

const METHODS = {
  stdout: `log info debug dir dirxml table clear count countReset
    group groupCollapsed groupEnd time timeLog timeEnd`.split(/\s+/),
  stderr: ['error', 'warn', 'trace', 'assert'],
};

const consoles = new WeakMap<Scope, Console>();

/** Each scope has a console of its own, so that groups and counters are not shared. */
function consoleOf(scope: Scope): Console {
  const { stdout, stderr } = scope.sinks as Record<string, NodeJS.WritableStream>;
  const settings = { stdout: (stdout ?? stderr)!, stderr, colorMode: false, ignoreErrors: false };
  const found = consoles.get(scope) ?? new Console(settings);
  consoles.set(scope, found);
  return found;
}

function interceptorsFor(name: OutputName): Record<string, Interceptor> {
  const intercept =
    (method: string): Interceptor =>
    (args, proceed) => {
      const scope = scopeCapturing(name);
      if (!scope) return proceed();
      return (Reflect.get(consoleOf(scope), method) as Function)(...args);
    };
  return Object.fromEntries(METHODS[name].map((method) => [method, intercept(method)]));
}

const INTERCEPTORS = { stdout: interceptorsFor('stdout'), stderr: interceptorsFor('stderr') };

type Warning = Partial<Record<'name' | 'message' | 'code' | 'detail', string>>;

/** Reads each of the forms that `process.emitWarning` takes. */
function warningFrom([message, second, third]: unknown[]): Warning | undefined {
  if (types.isNativeError(message) || message instanceof Error) return message;
  if (typeof message !== 'string') return undefined;
  const options = typeof second === 'string' ? { type: second, code: third } : second;
  const { type, code, detail } = Object(options) as Record<string, string>;
  return { name: type || 'Warning', message, code, detail };
}

const emitWarning: Interceptor = (args, proceed) => {
  const sink = scopeCapturing('stderr')?.sinks?.stderr;
  const warning = warningFrom(args);
  if (!sink || !warning) return proceed();
  const { name, message, code, detail } = warning;
  const hasDeprecationFlag = process.noDeprecation || process.throwDeprecation;
  if (name === 'DeprecationWarning' && hasDeprecationFlag) return proceed();
  // The text is worded as Node's is, but without the process id, which would differ at each run.
  const label = typeof code === 'string' ? `[${code}] ${name}` : name;
  return sink.write(`${label}: ${message}\n${typeof detail === 'string' ? `${detail}\n` : ''}`);
};

/** Captures every way that Node has of writing to the stream, and returns what undoes that. */
export function captureOutput(name: OutputName): (() => void)[] {
  return [
    ...captureStream(name),
    ...patch(globalThis.console, INTERCEPTORS[name]),
    ...(name === 'stderr' ? patch(process, { emitWarning }) : []),
  ];
}
