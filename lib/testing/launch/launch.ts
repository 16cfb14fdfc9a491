import { performance } from 'node:perf_hooks';
import { inspect } from 'node:util';
import { BOOLEAN, check, checkOptions, type Rule, STRING } from '../../check';
import { EOFError, TimeoutError } from '../../errors';
import type { Child, Plan } from './child';
import { encodeKey } from './keys';
import { Monitor } from './monitor';
import { asBuffer, DATA, makePlan, PATTERN, SIZE, SOURCE, TIMEOUT } from './options';
import { Output } from './output';
import { holdsReply } from './queries';
import type { Pattern } from './recording';
import { describeOutput, hintsFor } from './report';
import { Screen } from './screen';
import { isOnScreen } from './screen-search';
import { startChild } from './start';
import { type TestedProgram, tieToRunningTest } from './test-runners';
import type * as Api from './types';

const MIB = 2 ** 20;
const OUTPUT_LIMIT_MIB = 256;

/** Neither a key nor the program's end is held up this long, unless the program is stuck in the kernel. */
const LONGEST_HOLD_UP = 10_000;

const PATTERNS: Rule = [
  'a string, a RegExp or a non-empty array of them',
  (value) => [value].flat().length > 0 && [value].flat().every(PATTERN[1]),
];

const MATCH_OPTIONS = { from: SOURCE, timeout: TIMEOUT };

interface WaitOptions extends Api.MatchOptions {
  /** What `expect` or `match` is looking for. */
  patterns?: readonly Pattern[];
  survivesTimeout?: boolean;
}

/** Completes "did not …". */
function goalOfShowing(patterns: readonly Pattern[], from: Api.MatchOptions['from']): string {
  const shown = `show ${patterns.map((pattern) => inspect(pattern)).join(' or ')}`;
  if (from === undefined || from === 'program') return shown;
  return `${shown} on ${from === 'terminal' ? 'the terminal' : from}`;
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
  /** Whether nothing has been typed or written since the screen was last seen to be complete. */
  #isDrawn = false;
  /** What the latest wait was for, until it succeeds. */
  #unmetGoal: string | undefined;

  readonly #forRunner: TestedProgram = {
    describeIfStuck: () => {
      const goal = this.#unmetGoal ?? (this.#monitor.exit ? undefined : 'end');
      return goal && this.#describe(`did not ${goal} before the test timed out`);
    },
    kill: () => this.#running()?.destroy(),
  };

  constructor(plan: Plan, { signal, log }: Api.LaunchOptions) {
    signal?.throwIfAborted();
    this.#plan = plan;
    this.#signal = signal;
    this.#output = new Output(plan, {
      onDrawn: (text) => this.#screen.write(text),
      onRead(text) {
        // A test may close its log while the program still runs, and a write would then be an error.
        if (log && Reflect.get(log, 'writable') !== false) log.write(text);
      },
    });
    this.#child = startChild(
      plan,
      (place, bytes, isEcho) => this.#record(place, bytes, isEcho),
      () => this.#output.startTurn(),
    );
    this.#screen = new Screen(plan, {
      answer: plan.answerQueries ? (reply) => this.#running()?.answer(reply) : undefined,
      readFromPlatform: this.#child.readScreen,
    });
    this.#monitor = new Monitor(this.#child, signal, () => this.#output.finish());
    this.pid = this.#child.pid;
    tieToRunningTest(this.#forRunner, { isOwned: true });
  }

  get output(): Api.LaunchOutput {
    return this.#output.byPlace;
  }

  get transcript(): string {
    return this.#output.transcript;
  }

  async expect(pattern: string | RegExp, options?: Api.MatchOptions): Promise<Api.OutputPlace> {
    check('pattern', pattern, PATTERN);
    checkOptions(options, MATCH_OPTIONS);
    return (await this.#consume([pattern], { ...options })).place;
  }

  async match(
    patterns: string | RegExp | readonly (string | RegExp)[],
    options?: Api.MatchOptions,
  ): Promise<Api.LaunchMatch> {
    check('patterns', patterns, PATTERNS);
    checkOptions(options, MATCH_OPTIONS);
    return await this.#consume([patterns].flat(), { ...options, survivesTimeout: true });
  }

  async screen(): Promise<string> {
    await this.#catchUp();
    return this.#screen.read();
  }

  async cursor(): Promise<Api.CursorPosition> {
    await this.#catchUp();
    return this.#screen.cursor();
  }

  async expectScreen(pattern: string | RegExp, options?: Api.ExpectScreenOptions): Promise<void> {
    check('pattern', pattern, PATTERN);
    checkOptions(options, { absent: BOOLEAN, timeout: TIMEOUT });
    const { absent = false } = options ?? {};
    const goal = `${absent ? 'remove' : 'show'} ${inspect(pattern)} ${absent ? 'from' : 'on'} the screen`;
    // Text must not count as absent merely because it has not been drawn yet.
    if (absent) await this.#catchUp();
    await this.#until(goal, () => absent !== isOnScreen(this.#screen.read(), pattern), options);
  }

  async wait(options?: Api.ExpectOptions): Promise<Api.LaunchResult> {
    checkOptions(options, { timeout: TIMEOUT });
    const exit = await this.#until('end', () => !this.#isFlooded && this.#monitor.exit, options);
    // The transcript is not enumerable, because its order can vary and tests compare whole results.
    return Object.defineProperty({ ...this.output, ...exit }, 'transcript', {
      get: () => this.transcript,
    }) as Api.LaunchResult;
  }

  send(data: string | Uint8Array): void {
    check('data', data, DATA);
    if (data === '\x03') return this.#answer((child) => child.interrupt());
    const bytes = asBuffer(data, this.#plan.encoding);
    if (holdsReply(bytes)) this.#screen.unansweredQuery = undefined;
    this.#answer((child) => child.send(bytes));
  }

  sendLine(text: string): void {
    check('text', text, STRING);
    if (this.#child.isPipeOpen) return this.#pressIntoPipe(`${text}\n`);
    const strokes = (text ? [text, '\r'] : ['\r']).map((each) =>
      asBuffer(each, this.#plan.encoding),
    );
    this.#answer((child) => child.press(strokes));
  }

  press(...keys: string[]): void {
    const { isPipeOpen } = this.#child;
    const codeOf = (key: string): string =>
      key === 'enter' && isPipeOpen ? '\n' : encodeKey(key, this.#screen.hasApplicationKeys);
    // Every name is checked before any key is typed.
    const codes = keys.map(codeOf);
    const strokeOf = (key: string) => (): Buffer => asBuffer(codeOf(key), this.#plan.encoding);
    for (const [at, code] of codes.entries()) {
      // Ctrl-C does not go down a pipe, and without a controlling terminal it has to be a signal.
      if (code === '\x03' && (isPipeOpen || !this.#plan.terminal)) this.send(code);
      else if (isPipeOpen) this.#pressIntoPipe(code);
      else this.#answer((child) => child.press([strokeOf(keys[at]!)]));
    }
  }

  end(): void {
    this.#answer((child) => child.end());
  }

  kill(signal: string | number = 'SIGTERM'): void {
    this.#running()?.kill(signal);
  }

  resize(columns: number, rows: number): void {
    check('columns', columns, SIZE);
    check('rows', rows, SIZE);
    this.#running()?.resize(columns, rows);
    if (this.#monitor.exit) return;
    this.#screen.resize({ columns, rows });
    this.#output.resize(columns);
  }

  [Symbol.dispose](): void {
    this.#running()?.destroy();
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await this.#destroy();
  }

  get #isFlooded(): boolean {
    return this.#bytesReceived > OUTPUT_LIMIT_MIB * MIB;
  }

  #running(): Child | undefined {
    if (this.#monitor.exit) return undefined;
    this.#isDrawn = false;
    this.#monitor.noteActivity();
    return this.#child;
  }

  #record(place: Api.OutputPlace, bytes: Buffer, isEcho: boolean): void {
    this.#bytesReceived += bytes.length;
    if (!this.#isFlooded) this.#output.add(place, bytes, isEcho);
    this.#isDrawn = false;
    this.#monitor.noteActivity();
  }

  async #destroy(): Promise<void> {
    this.#running()?.destroy();
    while (!this.#monitor.exit) await this.#monitor.nextPoll();
  }

  /** Waits until the program has drawn the effect of its input, and that has been taken in. */
  async #catchUp(): Promise<void> {
    const monitor = this.#monitor;
    let isWaiting = !this.#isDrawn;
    if (isWaiting) this.#running()?.afterDrawing(() => (isWaiting = false));
    while (!monitor.exit) {
      const isLastPoll = !isWaiting;
      await monitor.nextPoll();
      if (isLastPoll) break;
    }
    this.#isDrawn = this.#child.waitingKeys === 0;
  }

  #consume(patterns: readonly Pattern[], options: WaitOptions): Promise<Api.LaunchMatch> {
    const { from } = options;
    const find = (): Api.LaunchMatch | undefined => this.#output.consumeEarliest(patterns, from);
    return this.#until(goalOfShowing(patterns, from), find, { ...options, patterns });
  }

  /** Gives the program input, unless it has ended. */
  #answer(give: (child: Child) => void): void {
    const child = this.#running();
    if (child) give(child);
    this.#output.noteAnswer();
  }

  #pressIntoPipe(text: string): void {
    this.#answer((child) => child.pressIntoPipe(asBuffer(text, this.#plan.encoding)));
  }

  /** Calls `find` as output arrives, until it has a result. `goal` completes "did not …". */
  async #until<T>(
    goal: string,
    find: () => T | false | undefined,
    options: WaitOptions = {},
  ): Promise<T> {
    const { timeout = this.#plan.timeout, survivesTimeout } = options;
    const start = performance.now();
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
        throw new EOFError(this.#describe(`ended with ${how} and did not ${goal}`, options));
      }
      if (isLate) {
        // The message is made first, while the program's screen and terminal modes are as it left
        // them.
        const message = this.#describe(`did not ${goal} within ${timeout} ms`, options);
        if (!survivesTimeout) await this.#destroy();
        throw new TimeoutError(message);
      }
      // Lateness is judged before the poll, so that a busy test process still sees what came in
      // time. The time spent on typing, or on what the program left running, does not count.
      const isHeldUp = this.#child.waitingKeys > 0 || this.#child.isEnding;
      const limit = isHeldUp ? Math.max(timeout, LONGEST_HOLD_UP) : timeout;
      isLate = performance.now() >= Math.max(start, this.#monitor.lastKeyTime) + limit;
      await this.#monitor.nextPoll();
    }
  }

  #describe(what: string, { from, patterns = [] }: WaitOptions = {}): string {
    const hints = hintsFor(this.#plan, {
      from,
      outOfReach: this.#output.findOutOfReach(patterns, from),
      readsKeysFromOutput: this.#running()?.readsKeysFromOutput() ?? false,
      unansweredQuery: this.#screen.unansweredQuery,
    });
    return `${this.#plan.command} ${what}. ${describeOutput(this.output, this.#screen)}${hints}`;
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
  return new Program(makePlan(command, args, options), options);
}
