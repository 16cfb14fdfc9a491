// Wraps methods that other code may wrap too, and unwraps them in any order.

/** Stands in for a method. `proceed` makes the call as if nothing had been wrapped. */
export type Interceptor = (args: unknown[], proceed: () => unknown) => unknown;

/** A wrapper is a proxy, so that a spy underneath it keeps its properties. */
class Wrapper implements ProxyHandler<Function> {
  users = 0;

  constructor(
    readonly intercept: Interceptor,
    readonly replaced: PropertyDescriptor | undefined,
  ) {}

  apply(method: Function, receiver: unknown, args: unknown[]): unknown {
    return this.intercept(args, () => Reflect.apply(method, receiver, args));
  }
}

/** A stack trace that is cut at this function starts at the caller of the patched method. */
export const PATCHED_CALL: Function = Reflect.get(Wrapper.prototype, 'apply');

const wrappers = new WeakMap<Function, Wrapper>();

function outermostWrapper(owner: object, key: string): Wrapper | undefined {
  return wrappers.get(Object.getOwnPropertyDescriptor(owner, key)?.value as Function);
}

function wrap(owner: object, key: string, method: Function, intercept: Interceptor): Wrapper {
  const wrapper = new Wrapper(intercept, Object.getOwnPropertyDescriptor(owner, key));
  const value = new Proxy(method, wrapper);
  wrappers.set(value, wrapper);
  Reflect.defineProperty(owner, key, { value, writable: true, configurable: true });
  return wrapper;
}

function removeUnusedWrappers(owner: object, key: string): void {
  const wrapper = outermostWrapper(owner, key);
  if (wrapper?.users !== 0) return;
  const isRemoved = wrapper.replaced
    ? Reflect.defineProperty(owner, key, wrapper.replaced)
    : Reflect.deleteProperty(owner, key);
  if (isRemoved) removeUnusedWrappers(owner, key);
}

function patchMethod(owner: object, key: string, intercept: Interceptor): () => void {
  const method: unknown = Reflect.get(owner, key);
  if (typeof method !== 'function') return () => {};
  const present = outermostWrapper(owner, key);
  const wrapper = present?.intercept === intercept ? present : wrap(owner, key, method, intercept);
  wrapper.users++;
  return () => {
    wrapper.users--;
    removeUnusedWrappers(owner, key);
  };
}

/**
 * Wraps those of the named methods that `owner` has, and returns what undoes each. A wrapper that
 * other code has kept or covered cannot be taken back, so an idle interceptor must proceed.
 */
export function patch(owner: object, methods: Record<string, Interceptor>): (() => void)[] {
  return Object.entries(methods).map(([key, intercept]) => patchMethod(owner, key, intercept));
}

/** Tells an interceptor whether one of the `depth` stack frames above the patched method matches. */
export function isCalledFrom(frame: RegExp, depth = 1): boolean {
  const trace = { stack: '' };
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = depth;
  Error.captureStackTrace(trace, PATCHED_CALL);
  Error.stackTraceLimit = limit;
  return frame.test(trace.stack);
}
