import { performance } from 'node:perf_hooks';
import { inspect } from 'node:util';
import { BOOLEAN, check, checkOptions, type Rule, STRING, warnOfSurplus } from '../../check';
import { TimeoutError } from '../../errors';
import type { Child, Plan } from './child';
import { encodeKey } from './keys';
import { Monitor } from './monitor';
import { asBuffer, DATA, makePlan, PATTERN, SIZE, TIMEOUT } from './options';
import { Output } from './output';
import { search } from './recording';
import { describeOutput } from './report';
import { Screen } from './screen';
import { startChild } from './start';
import { type TestedProgram, tieToRunningTest } from './test-runners';
import type * as Api from './types';

const MIB = 2 ** 20;
const OUTPUT_LIMIT_MIB = 256;

const PATTERNS: Rule = [
  'a string, a RegExp or a non-empty array of them',
  (value) => [value].flat().length > 0 && [value].flat().every(PATTERN[1]),
];

const SHARED_TERMINAL_HINT =
  '\nThe program reads keys from the terminal that it writes to, as pagers and curses do. ' +
  'Launch it with { sharedTerminal: true }.';

interface WaitOptions extends Api.ExpectOptions {
  survivesTimeout?: boolean;
}

class Program implements Api.LaunchedProgram {
  readonly pid: number;
  readonly #plan: Plan;
  readonly #signal: AbortSignal | undefined;
  readonly #output: Output;
  readonly #screen: Screen;
  readonly #child: Child;
  readonly #monitor: Monitor;
  #bytesReceived = 0;
  /** What the latest wait was for, until it succeeds. */
  #unmetGoal: string | undefined;

  readonly #forRunner: TestedProgram = {
    describeIfStuck: () => {
      const goal = this.#unmetGoal ?? (this.#monitor.exit ? undefined : 'end');
      return goal && this.#describe(`did not ${goal} before the test timed out`);
    },
    kill: () => this.#running()?.destroy(),
  };

  constructor(plan: Plan, signal: AbortSignal | undefined) {
    signal?.throwIfAborted();
    this.#plan = plan;
    this.#signal = signal;
    this.#output = new Output(plan, (text) => this.#screen.write(text));
    this.#child = startChild(plan, (place, bytes) => this.#record(place, bytes));
    this.#screen = new Screen(plan, this.#child.readScreen);
    this.#monitor = new Monitor(this.#child, signal);
    this.pid = this.#child.pid;
    tieToRunningTest(this.#forRunner, { isOwned: true });
  }

  get output(): Api.LaunchOutput {
    return this.#output.byPlace;
  }

  get transcript(): string {
    return this.#output.transcript;
  }

  async expect(pattern: string | RegExp, options?: Api.ExpectOptions): Promise<Api.OutputPlace> {
    warnOfSurplus('expect', 2, arguments);
    check('pattern', pattern, PATTERN);
    checkOptions(options, { timeout: TIMEOUT });
    const find = (): Api.OutputPlace | undefined => this.#output.consume(pattern);
    return await this.#until(`show ${inspect(pattern)}`, find, options);
  }

  async match(
    patterns: string | RegExp | readonly (string | RegExp)[],
    options?: Api.ExpectOptions,
  ): Promise<Api.LaunchMatch> {
    warnOfSurplus('match', 2, arguments);
    check('patterns', patterns, PATTERNS);
    checkOptions(options, { timeout: TIMEOUT });
    const list = [patterns].flat();
    const goal = `show ${list.map((pattern) => inspect(pattern)).join(' or ')}`;
    const find = (): Api.LaunchMatch | undefined => this.#output.consumeEarliest(list);
    return await this.#until(goal, find, { ...options, survivesTimeout: true });
  }

  async screen(): Promise<string> {
    warnOfSurplus('screen', 0, arguments);
    if (!this.#monitor.exit) await this.#monitor.nextPoll();
    return this.#screen.read();
  }

  async expectScreen(pattern: string | RegExp, options?: Api.ExpectScreenOptions): Promise<void> {
    warnOfSurplus('expectScreen', 2, arguments);
    check('pattern', pattern, PATTERN);
    checkOptions(options, { absent: BOOLEAN, timeout: TIMEOUT });
    const { absent = false } = options ?? {};
    const goal = `${absent ? 'remove' : 'show'} ${inspect(pattern)} ${absent ? 'from' : 'on'} the screen`;
    await this.#until(goal, () => absent === !search(this.#screen.read(), pattern), options);
  }

  async wait(options?: Api.ExpectOptions): Promise<Api.LaunchResult> {
    warnOfSurplus('wait', 1, arguments);
    checkOptions(options, { timeout: TIMEOUT });
    const exit = await this.#until('end', () => !this.#isFlooded && this.#monitor.exit, options);
    this.#output.finish();
    // Not enumerable: its order can vary, and tests compare whole results.
    return Object.defineProperty({ ...this.output, ...exit }, 'transcript', {
      get: () => this.transcript,
    }) as Api.LaunchResult;
  }

  send(data: string | Uint8Array): void {
    warnOfSurplus('send', 1, arguments);
    check('data', data, DATA);
    if (data === '\x03') this.#running()?.interrupt();
    else this.#running()?.send(asBuffer(data, this.#plan.encoding));
  }

  sendLine(text: string): void {
    warnOfSurplus('sendLine', 1, arguments);
    check('text', text, STRING);
    this.send(text + this.#lineEnd);
  }

  press(...keys: string[]): void {
    const sequences = keys.map((key) =>
      key === 'enter' ? this.#lineEnd : encodeKey(key, this.#screen.hasApplicationKeys),
    );
    for (const sequence of sequences) this.send(sequence);
  }

  end(): void {
    warnOfSurplus('end', 0, arguments);
    this.#running()?.end();
  }

  kill(signal: string | number = 'SIGTERM'): void {
    warnOfSurplus('kill', 1, arguments);
    this.#running()?.kill(signal);
  }

  resize(columns: number, rows: number): void {
    warnOfSurplus('resize', 2, arguments);
    check('columns', columns, SIZE);
    check('rows', rows, SIZE);
    this.#running()?.resize(columns, rows);
    if (!this.#monitor.exit) this.#screen.resize({ columns, rows });
  }

  [Symbol.dispose](): void {
    this.#running()?.destroy();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#destroy();
  }

  get #lineEnd(): string {
    return this.#child.isPipeOpen ? '\n' : '\r';
  }

  get #isFlooded(): boolean {
    return this.#bytesReceived > OUTPUT_LIMIT_MIB * MIB;
  }

  #running(): Child | undefined {
    if (this.#monitor.exit) return undefined;
    this.#monitor.noteActivity();
    return this.#child;
  }

  #record(place: Api.OutputPlace, bytes: Buffer): void {
    this.#bytesReceived += bytes.length;
    if (!this.#isFlooded) this.#output.add(place, bytes);
    this.#monitor.noteActivity();
  }

  async #destroy(): Promise<void> {
    this.#running()?.destroy();
    while (!this.#monitor.exit) await this.#monitor.nextPoll();
  }

  /** Calls `find` as output arrives, until it has a result. `goal` completes "did not …". */
  async #until<T>(
    goal: string,
    find: () => T | false | undefined,
    { timeout = this.#plan.timeout, survivesTimeout }: WaitOptions = {},
  ): Promise<T> {
    const deadline = performance.now() + timeout;
    tieToRunningTest(this.#forRunner, { isOwned: false });
    let nextSearch = 0;
    for (let isLate = false; ;) {
      if (this.#signal?.aborted) await this.#destroy();
      this.#signal?.throwIfAborted();
      const { exit } = this.#monitor;
      const now = performance.now();
      if (now >= nextSearch || exit || isLate) {
        const found = find();
        this.#unmetGoal = found ? undefined : goal;
        if (found) return found;
        // Searching a long output after every poll would take quadratic time.
        if (this.#bytesReceived > MIB) nextSearch = now + 5 * (performance.now() - now);
      }
      if (this.#isFlooded) {
        await this.#destroy();
        throw new RangeError(this.#describe(`wrote more than ${OUTPUT_LIMIT_MIB} MiB`));
      }
      if (exit) {
        const how = exit.signal ?? `exit code ${exit.exitCode}`;
        throw new Error(this.#describe(`ended with ${how} and did not ${goal}`));
      }
      if (isLate) {
        // Described first, while the program's screen and terminal modes are as it left them.
        const message = this.#describe(`did not ${goal} within ${timeout} ms`);
        if (!survivesTimeout) await this.#destroy();
        throw new TimeoutError(message);
      }
      // Judged before the poll, so that a busy test process still sees what came in time.
      isLate = performance.now() >= deadline;
      await this.#monitor.nextPoll();
    }
  }

  #describe(what: string): string {
    const hint = this.#running()?.readsKeysFromOutput() ? SHARED_TERMINAL_HINT : '';
    return `${this.#plan.command} ${what}. ${describeOutput(this.output, this.#screen)}${hint}`;
  }
}

/**
 * Runs any program with each standard stream on a real terminal, a pipe, a file or nothing, and
 * records each output apart. Throws at once if the program cannot be started.
 *
 * @example
 * const app = launch('node', ['app.js'], { stderr: 'file' });
 * await app.expect('Name? '); // 'stderr'
 * app.sendLine('Ada');
 * const { stdout, exitCode } = await app.wait();
 */
export function launch(
  command: string,
  args: readonly string[] = [],
  options: Api.LaunchOptions = {},
): Api.LaunchedProgram {
  warnOfSurplus('launch', 3, arguments);
  return new Program(makePlan(command, args, options), options.signal);
}
