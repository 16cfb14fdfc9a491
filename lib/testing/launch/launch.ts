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
import { describeOutput, hintsFor } from './report';
import { Screen } from './screen';
import { isOnScreen } from './screen-search';
import { startChild } from './start';
import { type TestedProgram, tieToRunningTest } from './test-runners';
import { TranscriptLog } from './transcript-log';
import type * as Api from './types';

const MIB = 2 ** 20;
const OUTPUT_LIMIT_MIB = 256;

const PATTERNS: Rule = [
  'a string, a RegExp or a non-empty array of them',
  (value) => [value].flat().length > 0 && [value].flat().every(PATTERN[1]),
];

const MATCH_OPTIONS = { from: SOURCE, timeout: TIMEOUT };

interface WaitOptions extends Api.MatchOptions {
  survivesTimeout?: boolean;
}

/** Completes "did not …". */
function goalOfShowing(patterns: readonly (string | RegExp)[], from: string | undefined): string {
  const shown = patterns.map((pattern) => inspect(pattern)).join(' or ');
  if (from === 'program') return `write ${shown}`;
  return `show ${shown}${from ? ` on ${from === 'terminal' ? 'the terminal' : from}` : ''}`;
}

class Program implements Api.LaunchedProgram {
  readonly pid: number;
  readonly #plan: Plan;
  readonly #signal: AbortSignal | undefined;
  readonly #output: Output;
  readonly #log: TranscriptLog | undefined;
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

  constructor(plan: Plan, { signal, log }: Api.LaunchOptions) {
    signal?.throwIfAborted();
    this.#plan = plan;
    this.#signal = signal;
    this.#log = log && new TranscriptLog(log);
    this.#output = new Output(plan, (place, text, isTerminal) => {
      if (isTerminal) this.#screen.write(text);
      this.#log?.add(place, text, isTerminal);
    });
    this.#child = startChild(plan, (place, bytes, isEcho) => this.#record(place, bytes, isEcho));
    this.#screen = new Screen(plan, {
      answer: plan.answerQueries ? (reply) => this.#running()?.answer(reply) : undefined,
      readFromPlatform: this.#child.readScreen,
    });
    this.#monitor = new Monitor(this.#child, signal, () => this.#finishOutput());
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
    const from = options?.from;
    const find = (): Api.OutputPlace | undefined => this.#output.consume(pattern, from);
    return await this.#until(goalOfShowing([pattern], from), find, options);
  }

  async match(
    patterns: string | RegExp | readonly (string | RegExp)[],
    options?: Api.MatchOptions,
  ): Promise<Api.LaunchMatch> {
    check('patterns', patterns, PATTERNS);
    checkOptions(options, MATCH_OPTIONS);
    const list = [patterns].flat();
    const from = options?.from;
    const goal = goalOfShowing(list, from);
    const find = (): Api.LaunchMatch | undefined => this.#output.consumeEarliest(list, from);
    return await this.#until(goal, find, { ...options, survivesTimeout: true });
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
    // Text must not count as absent merely because its keys have not been typed yet.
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
    if (data === '\x03') return this.#running()?.interrupt();
    const bytes = asBuffer(data, this.#plan.encoding);
    if (holdsReply(bytes)) this.#screen.unansweredQuery = undefined;
    this.#running()?.send(bytes);
  }

  sendLine(text: string): void {
    check('text', text, STRING);
    if (this.#child.isPipeOpen) return this.send(`${text}\n`);
    const strokes = text ? [text, '\r'] : ['\r'];
    this.#running()?.press(strokes.map((stroke) => asBuffer(stroke, this.#plan.encoding)));
  }

  press(...keys: string[]): void {
    const { isPipeOpen } = this.#child;
    const codeOf = (key: string): string =>
      key === 'enter' && isPipeOpen ? '\n' : encodeKey(key, this.#screen.hasApplicationKeys);
    // Every name is checked before any key is typed.
    const codes = keys.map(codeOf);
    // Without a controlling terminal, Ctrl-C has to be sent as a signal.
    const isTyped = (code: string): boolean =>
      !isPipeOpen && (code !== '\x03' || this.#plan.terminal);
    const strokeOf = (key: string) => (): Buffer => asBuffer(codeOf(key), this.#plan.encoding);
    for (const [at, code] of codes.entries()) {
      if (isTyped(code)) this.#running()?.press([strokeOf(keys[at]!)]);
      else this.send(code);
    }
  }

  end(): void {
    this.#running()?.end();
  }

  kill(signal: string | number = 'SIGTERM'): void {
    this.#running()?.kill(signal);
  }

  resize(columns: number, rows: number): void {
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

  get #isFlooded(): boolean {
    return this.#bytesReceived > OUTPUT_LIMIT_MIB * MIB;
  }

  #running(): Child | undefined {
    if (this.#monitor.exit) return undefined;
    this.#monitor.noteActivity();
    return this.#child;
  }

  #record(place: Api.OutputPlace, bytes: Buffer, isEcho: boolean): void {
    this.#bytesReceived += bytes.length;
    if (!this.#isFlooded) this.#output.add(place, bytes, isEcho);
    this.#monitor.noteActivity();
  }

  #finishOutput(): void {
    this.#output.finish();
    this.#log?.finish();
  }

  async #destroy(): Promise<void> {
    this.#running()?.destroy();
    while (!this.#monitor.exit) await this.#monitor.nextPoll();
  }

  /** Waits until the program has acted on every key so far, and its output has been taken in. */
  async #catchUp(): Promise<void> {
    const monitor = this.#monitor;
    let isTyping = true;
    this.#running()?.afterKeys(() => (isTyping = false));
    while (!monitor.exit) {
      const isLastPoll = !isTyping;
      await monitor.nextPoll();
      if (isLastPoll) return;
    }
  }

  /** Calls `find` as output arrives, until it has a result. `goal` completes "did not …". */
  async #until<T>(
    goal: string,
    find: () => T | false | undefined,
    { timeout = this.#plan.timeout, from, survivesTimeout }: WaitOptions = {},
  ): Promise<T> {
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
        throw new EOFError(this.#describe(`ended with ${how} and did not ${goal}`, from));
      }
      if (isLate) {
        // The message is made first, while the program's screen and terminal modes are as it left
        // them.
        const message = this.#describe(`did not ${goal} within ${timeout} ms`, from);
        if (!survivesTimeout) await this.#destroy();
        throw new TimeoutError(message);
      }
      // Lateness is judged before the poll, so that a busy test process still sees what came in
      // time. The time spent on typing is not the program's fault, and does not count.
      isLate = performance.now() >= Math.max(start, this.#monitor.lastKeyTime) + timeout;
      await this.#monitor.nextPoll();
    }
  }

  #describe(what: string, from?: WaitOptions['from']): string {
    const hints = hintsFor(this.#plan, {
      from,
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
