// Learns what Node has loaded, without loading it.

let mainThread: boolean | undefined;

export function isMainThread(): boolean {
  // node:worker_threads takes milliseconds to load, and every worker has it loaded already.
  return (mainThread ??=
    !mayHaveLoaded('internal/worker/io') ||
    (require('node:worker_threads') as typeof import('node:worker_threads')).isMainThread);
}

/** False only when Node is known not to have loaded one of its own modules. */
export function mayHaveLoaded(builtin: string): boolean {
  const loaded = (process as { moduleLoadList?: string[] }).moduleLoadList;
  return !loaded?.length || loaded.includes(`NativeModule ${builtin}`);
}
