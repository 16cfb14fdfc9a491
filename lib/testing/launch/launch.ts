import { performance } from 'node:perf_hooks';
import { inspect, types } from 'node:util';
import { check } from '../../check';
import { TimeoutError } from '../../errors';
import type { Child, Plan } from './child';
import { Monitor } from './monitor';
import { DATA, makePlan, SIZE } from './options';
import { asBuffer } from './options';
import { startOnPosix } from './posix';
import { Recording } from './recording';
import { startOnWindows } from './windows';
import type * as Api from './types';

const PLACES = ['stdout', 'stderr', 'terminal'] as const;
const OUTPUT_LIMIT_MIB = 256;
const SHOWN_LIMIT = 20_000;

class Program implements Api.LaunchedProgram {
  readonly pid: number;
  readonly #plan: Plan;
  readonly #seen: Record<Api.OutputPlace, Recording>;
  readonly #child: Child;
  readonly #monitor: Monitor;
  #room = OUTPUT_LIMIT_MIB * 2 ** 20;

  constructor(plan: Plan) {
    this.#plan = plan;
    this.#seen = {
      stdout: new Recording(plan.encoding, plan.stdout === 'tty'),
      stderr: new Recording(plan.encoding, plan.stderr === 'tty'),
      terminal: new Recording(plan.encoding, true),
    };
    const start = process.platform === 'win32' ? startOnWindows : startOnPosix;
    this.#child = start(plan, (place, bytes) => this.#record(place, bytes));
    this.#monitor = new Monitor(this.#child);
    this.pid = this.#child.pid;
  }

  get output(): Api.LaunchOutput {
    const { stdout, stderr, terminal } = this.#seen;
    return { stdout: stdout.text, stderr: stderr.text, echo: terminal.text };
  }

  async expect(pattern: string | RegExp): Promise<Api.OutputPlace> {
    const isPattern = typeof pattern === 'string' || types.isRegExp(pattern);
    check('pattern', pattern, ['a string or a RegExp', () => isPattern]);
    const find = (): Api.OutputPlace | undefined =>
      PLACES.find((place) => this.#seen[place].consume(pattern));
    return this.#until(`show ${inspect(pattern)}`, find);
  }

  async wait(): Promise<Api.LaunchResult> {
    const exit = await this.#until('end', () => (this.#room < 0 ? undefined : this.#monitor.exit));
    for (const place of PLACES) this.#seen[place].finish();
    return { ...this.output, ...exit };
  }

  send(data: string | Uint8Array): void {
    check('data', data, DATA);
    if (data === '\x03') this.#running()?.interrupt();
    else this.#running()?.send(asBuffer(data, this.#plan.encoding));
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
  }

  #running(): Child | undefined {
    if (this.#monitor.exit) return undefined;
    this.#monitor.noteActivity();
    return this.#child;
  }

  #record(place: Api.OutputPlace, bytes: Buffer): void {
    this.#room -= bytes.length;
    if (this.#room >= 0) this.#seen[place].add(bytes);
    this.#monitor.noteActivity();
  }

  async #until<T>(goal: string, find: () => T | undefined): Promise<T> {
    const { timeout } = this.#plan;
    const deadline = performance.now() + timeout;
    for (let isLate = false; ;) {
      const found = find();
      if (found) return found;
      const { exit } = this.#monitor;
      if (this.#room < 0) return this.#fail(`wrote more than ${OUTPUT_LIMIT_MIB} MiB`, RangeError);
      if (exit) {
        const how = exit.signal ?? `exit code ${exit.exitCode}`;
        return this.#fail(`ended with ${how} and did not ${goal}`);
      }
      if (isLate) return this.#fail(`did not ${goal} within ${timeout} ms`, TimeoutError);
      // Judged before the poll, so that a busy test process still sees what came in time.
      isLate = performance.now() >= deadline;
      await this.#monitor.nextPoll();
    }
  }

  async #fail(what: string, Failure: new (message: string) => Error = Error): Promise<never> {
    this.#running()?.destroy();
    while (!this.#monitor.exit) await this.#monitor.nextPoll();
    const seen = Object.entries(this.output).map(
      ([place, text]) =>
        `\n  ${place}: ${inspect(text, { maxStringLength: SHOWN_LIMIT, breakLength: Infinity })}`,
    );
    throw new Failure(`${this.#plan.command} ${what}. Seen so far:${seen.join('')}`);
  }
}

/**
 * Runs any program with each standard stream on a real terminal, a pipe, a file or nothing, and
 * records each output apart. Throws at once if the program cannot be started.
 *
 * @example
 * const app = launch('node', ['app.js'], { stderr: 'file' });
 * await app.expect('Name? '); // 'stderr'
 * app.send('Ada\n');
 * const { stdout, exitCode } = await app.wait();
 */
export function launch(
  command: string,
  args: readonly string[] = [],
  options: Api.LaunchOptions = {},
): Api.LaunchedProgram {
  return new Program(makePlan(command, args, options));
}
