// These functions learn which of its own modules Node has loaded, without loading any more.

let mainThread: boolean | undefined;

export function isMainThread(): boolean {
  // node:worker_threads takes milliseconds to load, and every worker has it loaded already.
  return (mainThread ??=
    !mayHaveLoaded('internal/worker/io') ||
    (require('node:worker_threads') as typeof import('node:worker_threads')).isMainThread);
}

/**
 * Whether Node may have loaded one of its own modules. Where Node does not say, the answer is true.
 */
export function mayHaveLoaded(builtin: string): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  return !loaded?.length || loaded.includes(`NativeModule ${builtin}`);
}
