export const IS_WINDOWS = process.platform === 'win32';

/** On Bun and Deno, `console` goes around `process.stdout` and `process.stderr`. */
export const IS_BUN_OR_DENO = 'bun' in process.versions || 'deno' in process.versions;
