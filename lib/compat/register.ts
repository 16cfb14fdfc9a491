// pyinput/register: makes the names readline-sync and prompt-sync mean the drop-ins.
//
// From NODE_OPTIONS this file runs in every Node process, npm's included. So it loads nothing else
// of the package, and a process that never asks for either name is left as it was.
import { Module } from 'node:module';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

const NAMES = ['readline-sync', 'prompt-sync'];

interface Resolved {
  url: string;
  shortCircuit: boolean;
}

type Context = { conditions: Iterable<string> };
type Resolver = (specifier: string, context: Context) => Resolved;

/** The parts of `node:module` that are private, or that older versions of Node lack. */
const loader = Module as unknown as {
  registerHooks?(hooks: {
    resolve(name: string, context: Context, next: Resolver): Resolved;
  }): void;
  register?(hooksUrl: string): void;
  _resolveFilename(request: string, ...rest: unknown[]): string;
};

const pathOf = (name: string, extension: string): string => join(__dirname, name + extension);
const urlOf = (name: string, extension: string): string =>
  pathToFileURL(pathOf(name, extension)).href;

/**
 * Only newer versions of Node run hooks for `require`, and not all of them for `require.resolve`.
 */
function redirectRequire(): void {
  const resolveFilename = loader._resolveFilename.bind(loader);
  loader._resolveFilename = (request, ...rest) =>
    resolveFilename(NAMES.includes(request) ? pathOf(request, '.js') : request, ...rest);
}

const resolveDropIn = (name: string, context: Context, next: Resolver): Resolved => {
  if (!NAMES.includes(name)) return next(name, context);
  const isImport = Array.from(context.conditions).includes('import');
  return { url: urlOf(name, isImport ? '.mjs' : '.js'), shortCircuit: true };
};

/** Before `registerHooks`, hooks ran on a thread of their own, and so had to be a module. */
function redirectImportOnHookThread(): void {
  if (!loader.register) {
    throw new Error(
      `pyinput/register cannot redirect import on Node ${process.versions.node}; ` +
        'that needs Node 18.19, 20.6 or later. ' +
        'For a program that only uses require, run node --require pyinput/register',
    );
  }
  const urls = JSON.stringify(NAMES.map((name) => [name, urlOf(name, '.mjs')]));
  const source = `const urls = new Map(${urls});
    export const resolve = (name, context, next) => next(urls.get(name) ?? name, context);`;
  loader.register(`data:text/javascript,${encodeURIComponent(source)}`);
}

redirectRequire();
if (loader.registerHooks) loader.registerHooks({ resolve: resolveDropIn });
// The hooks' thread runs each `--require` too, so starting it from one would never end.
else if (!module.isPreloading) redirectImportOnHookThread();
// An `--import` that follows this `--require` has to run the file again, to reach the line above.
else delete require.cache[__filename];
