// Waits that an AbortSignal can end.

const waiters = new WeakMap<AbortSignal, Set<() => void>>();

function wakeAll({ target }: Event): void {
  for (const wake of waiters.get(target as AbortSignal) ?? []) wake();
}

/** Settles as `work` does, unless the signal aborts first. Then it rejects with the reason. */
export async function unlessAborted<T>(work: Promise<T>, signal?: AbortSignal): Promise<T> {
  if (!signal) return work;
  signal.throwIfAborted();
  let wake = (): void => {};
  const aborted = new Promise<void>((resolve) => (wake = resolve));
  // All the questions on a signal share one listener, since Node warns at the eleventh.
  const others = waiters.get(signal) ?? new Set();
  waiters.set(signal, others.add(wake));
  if (others.size === 1) signal.addEventListener('abort', wakeAll);
  try {
    await Promise.race([work, aborted]);
  } finally {
    others.delete(wake);
    if (others.size === 0) signal.removeEventListener('abort', wakeAll);
  }
  signal.throwIfAborted();
  return work;
}
