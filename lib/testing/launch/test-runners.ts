// Ties a program to the test that launched it. A runner that gives up on a test tells the test
// nothing, so the program would run on and its output would never be shown. No runner has a public
// way for a library to learn of that, so this reads their state; the runner tests pin its shape.
//
// Concurrent tests are left alone, since there is no telling which of them is calling.

export interface TestedProgram {
  /**
   * Describes what the program has shown, unless it has ended and nothing was left waiting for it.
   */
  describeIfStuck(): string | undefined;
  kill(): void;
}

/**
 * This is called when a test and its hooks are over, and returns text to add to the test's failure.
 */
type OnEnd = (errors: unknown[]) => string | undefined;

interface RunningTest {
  /** The runner's own object for the test. */
  key: object;
  listen(onEnd: OnEnd): void;
}

const RUNNER_TIMEOUT = /timeout of \d|timed out in \d/i;

const globals = globalThis as Record<string | symbol, unknown>;

/** The error's own trace would point only into this file. */
function errorWithoutTrace(message: string): Error {
  return Object.assign(new Error(message), { stack: `Error: ${message}` });
}

interface JestNode {
  concurrent?: boolean;
  children?: JestNode[];
}

interface JestState {
  rootDescribeBlock: JestNode;
  currentlyRunningTest?: { errors: unknown[] } | null;
}

const hasConcurrentTest = (node: JestNode): boolean =>
  node.concurrent || (node.children ?? []).some(hasConcurrentTest);

function jestTest(): RunningTest | undefined {
  const symbol = Object.getOwnPropertySymbols(globalThis).find(
    ({ description }) => description === 'JEST_STATE_SYMBOL',
  );
  const state = symbol && (globals[symbol] as JestState);
  const test = state?.currentlyRunningTest;
  // Before version 30, a concurrent test also runs beside the ordinary ones of its file.
  if (!test || hasConcurrentTest(state.rootDescribeBlock)) return undefined;
  // Jest sets the status after the last hook, and then reports the errors.
  const listen = (onEnd: OnEnd): void => {
    const before: unknown = Reflect.get(test, 'status');
    Object.defineProperty(test, 'status', {
      get: () => before,
      set(value: unknown) {
        Object.defineProperty(test, 'status', { value, writable: true });
        const report = onEnd(test.errors.flat());
        if (report) test.errors.push(errorWithoutTrace(report));
      },
    });
  };
  return { key: test, listen };
}

interface VitestTask {
  type: string;
  concurrent?: boolean;
  result?: { errors?: unknown[] };
  onFinished?: (() => void)[];
}

function vitestTest(): RunningTest | undefined {
  const test = (globals.__vitest_worker__ as { current?: VitestTask } | undefined)?.current;
  if (test?.type !== 'test' || test.concurrent) return undefined;
  // Vitest runs these callbacks from last to first, and the test's own should still find the
  // program running.
  const listen = (onEnd: OnEnd): void =>
    void (test.onFinished ??= []).unshift(() => {
      const report = onEnd(test.result?.errors ?? []);
      if (report) throw errorWithoutTrace(report);
    });
  return { key: test, listen };
}

type MochaHook = (body: (this: { currentTest: { err?: Error } }) => void) => void;

let mochaTest: RunningTest | undefined;

/** Mocha shows its running test only to hooks. */
function addMochaHooks(beforeEach: MochaHook, afterEach: MochaHook): void {
  let listener: OnEnd | undefined;
  let hasAfterHook = false;
  beforeEach(function () {
    mochaTest = { key: {}, listen: (onEnd) => (listener = onEnd) };
    if (hasAfterHook) return;
    hasAfterHook = true;
    // This hook is added late so that it runs after every hook of the user's.
    afterEach(function () {
      const { err } = this.currentTest;
      const report = listener?.([err]);
      mochaTest = listener = undefined;
      if (!err || !report) return;
      const message = `${err.message}\n\n${report}`;
      Object.assign(err, { message, stack: err.stack?.replace(err.message, () => message) });
    });
  });
}

// Of the runners that have global hooks, only mocha has `specify`.
if (typeof globals.specify === 'function') {
  addMochaHooks(globals.beforeEach as MochaHook, globals.afterEach as MochaHook);
}

const programsByTest = new WeakMap<object, Map<TestedProgram, { isOwned: boolean }>>();

/**
 * Has the program described if the running test times out. If the test owns the program, its end
 * also kills it. Outside a test, as in a `beforeAll` hook, this does nothing.
 */
export function tieToRunningTest(program: TestedProgram, tie: { isOwned: boolean }): void {
  const test = mochaTest ?? vitestTest() ?? jestTest();
  if (!test) return;
  const known = programsByTest.get(test.key);
  const programs = known ?? new Map<TestedProgram, typeof tie>();
  if (!programs.has(program)) programs.set(program, tie);
  if (known) return;
  programsByTest.set(test.key, programs);
  test.listen((errors) => {
    programsByTest.delete(test.key);
    const hasTimedOut = errors.some((error) =>
      RUNNER_TIMEOUT.test(typeof error === 'string' ? error : ((error as Error)?.message ?? '')),
    );
    const reports = hasTimedOut ? [...programs.keys()].map((each) => each.describeIfStuck()) : [];
    for (const [each, { isOwned }] of programs) if (isOwned) each.kill();
    return reports.filter(Boolean).join('\n\n');
  });
}
