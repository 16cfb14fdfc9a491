export const IS_WINDOWS = process.platform === 'win32';

/** On Bun and Deno, `console` goes around `process.stdout` and `process.stderr`. */
export const IS_BUN_OR_DENO = 'bun' in process.versions || 'deno' in process.versions;

/** Node's REPL defines this global, for its last error. */
export function isInRepl(): boolean {
  return '_error' in globalThis;
}

/**
 * The path by which `fs` opens a Windows device, such as `NUL`. Many releases of Node 20 and 22
 * take `\\.\NUL` for a network share and add a backslash. The second dot prevents that; Windows
 * drops it.
 */
export function devicePath(name: string): string {
  return `\\\\.\\.\\${name}`;
}
