/**
 * Puts libuv's handler of SIGINT back after something has replaced it. libuv installs its handler
 * only for a first listener, so this makes one of them the first. A queued signal is dropped.
 */
export function reinstallListeners(): void {
  const listeners = process.rawListeners('SIGINT') as (() => void)[];
  for (const listener of listeners) process.off('SIGINT', listener);
  for (const listener of listeners) process.on('SIGINT', listener);
}
