// Runs one scenario in one language and reports what happened.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { TimeoutError } from '../../errors';
import { launch } from '../../testing/launch/launch';
import { removeFolder } from '../../testing/launch/remove-folder';
import type { LaunchedProgram } from '../../testing/launch/types';
import type { Observation, Scenario, Step } from './scenario';

/** A command that takes a scenario's program, with the variables that it needs. */
export interface Runner {
  command: string[];
  env?: Record<string, string>;
}

/** Processes are slow to start on Windows, and slower under Wine. */
const TIMEOUT = process.platform === 'win32' ? 60_000 : 10_000;

/** These settings override any of the user's that would change what either side does. */
export const PINNED_ENV = {
  TERM: 'xterm',
  LC_ALL: process.platform === 'darwin' ? 'en_US.UTF-8' : 'C.UTF-8',
  INPUTRC: '/dev/null',
  NO_COLOR: '1',
  FORCE_COLOR: undefined,
  COLUMNS: undefined,
  LINES: undefined,
  NODE_OPTIONS: undefined,
  // Loading extra certificates can triple the time that Node takes to start.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_NO_WARNINGS: undefined,
  PYINPUT_IOENCODING: undefined,
};

type Event = [kind: 'pid' | 'value' | 'error' | 'call', ...details: unknown[]];

function readLog(folder: string): Event[] {
  const lines = readFileSync(join(folder, 'log'), 'utf8').split('\n').slice(0, -1);
  return lines.map((line) => JSON.parse(line) as Event);
}

function describe([kind, first, ...rest]: Event): string {
  if (kind === 'value') return JSON.stringify(first);
  if (kind === 'error') return [first, ...rest].filter(Boolean).join(': ');
  return `${String(first)}(${JSON.stringify(rest).slice(1, -1)})`;
}

function isBusy(pid: number): boolean {
  if (process.platform === 'win32') return false;
  if (process.platform !== 'linux') {
    return /[RU]/.test(spawnSync('ps', ['-o', 'stat=', '-p', `${pid}`]).stdout.toString());
  }
  try {
    return /\) [RDT] /.test(readFileSync(`/proc/${pid}/stat`, 'latin1'));
  } catch {
    return false;
  }
}

async function perform(app: LaunchedProgram, [text, action]: Step, folder: string): Promise<void> {
  const place = await (typeof text === 'string' ? app.expect(text) : app.expectScreen(text.typed));
  const pid = readLog(folder)[0]?.[1] as number;
  // CPython misses a signal that comes between its prompt and its read.
  const deadline = Date.now() + TIMEOUT;
  while (isBusy(pid) && Date.now() < deadline) await setTimeout(1);
  if (typeof action === 'string') app.send(action);
  else if ('signal' in action) process.kill(pid, action.signal);
  else if (place === 'terminal') app.send(action.ifOnTerminal);
}

let scratch: string | undefined;

function makeFolder(): string {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'pyinput-'));
    // This listener runs after the `atExit` actions, which stop the programs that use the folder.
    process.on('exit', () => removeFolder(scratch!));
  }
  const folder = mkdtempSync(join(scratch, 'run-'));
  writeFileSync(join(folder, 'log'), '');
  return folder;
}

export async function observe(scenario: Scenario, runner: Runner): Promise<Observation> {
  const folder = makeFolder();
  const { program, editor, shell, steps = [] } = scenario;
  const wrapper = shell ? ['sh', '-c', shell, 'sh'] : [];
  const [command, ...args] = [...wrapper, ...runner.command, program, editor ? 'editor' : 'plain'];
  const env = { ...PINNED_ENV, ...runner.env };
  const options = { ...scenario.launch, env, cwd: folder, timeout: TIMEOUT };
  const app = launch(command, args, { ...options, encoding: 'latin1' });
  let hasHung = false;
  try {
    for (const step of steps) await perform(app, step, folder);
    await app.wait();
  } catch (error) {
    // A program that ends before its steps do is a finding like any other.
    hasHung = error instanceof TimeoutError;
    await app[Symbol.asyncDispose]();
  }
  const { exitCode, signal, ...output } = await app.wait();
  const result = readLog(folder).slice(1).map(describe).join(', ');
  return { result, ...output, exit: hasHung ? 'hung' : String(signal ?? exitCode) };
}
