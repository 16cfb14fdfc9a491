// The process that owns a launched program's console on Windows; see windows.ts. Without
// `sharedTerminal`, stdout and stderr get a screen buffer each, which tells their output apart.
import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { addon } from '../../os/addon';
import { ConsoleScreen, type ScreenBuffer } from './console-screen';
import { Mailbox } from './mailbox';
import type { OutputPlace } from './types';
import type { HostPlan, Order, Report } from './windows';

const POLL_INTERVAL = 5;
const STATUS_CONTROL_C_EXIT = 0xc000013a;

const folder = process.argv[2]!;
const orders = new Mailbox<Order>(join(folder, 'orders'), 'receiver');
const reports = new Mailbox<Report>(join(folder, 'reports'), 'sender');
const { plan } = orders.collect()[0] as { plan: HostPlan };
const input = Buffer.from(plan.input ?? '', 'latin1');
const polled: [OutputPlace, () => Buffer][] = [];
let lastWindow: string[] = [];
let inputFile: number | undefined;

type Stdio = number | 'pipe' | 'ignore';

function report(place: OutputPlace, bytes: Buffer): void {
  if (bytes.length > 0) reports.post({ place, output: bytes.toString('latin1') });
}

function openScreen(place: OutputPlace): number {
  const { columns, rows } = plan;
  const fd = addon.consoleHost.openScreen(columns, rows, place === 'terminal');
  if (fd < 0) throw new Error(`no screen buffer: ${addon.describeError(-fd)}`);
  const buffer: ScreenBuffer = {
    position: () => addon.consoleHost.position(fd),
    readCells: (row, count) => addon.consoleHost.readCells(fd, row, count),
  };
  const screen = new ConsoleScreen(buffer, columns, rows);
  polled.push([
    place,
    () => {
      if (plan.sharedTerminal) screen.followRedraw();
      const text = screen.read();
      // Sent before the text, so that whoever has waited for that finds it on the screen too.
      if (plan.sharedTerminal) reportWindow(screen.readWindow());
      return Buffer.from(text);
    },
  ]);
  return fd;
}

function reportWindow(window: string[]): void {
  if (!isDeepStrictEqual(window, lastWindow)) reports.post({ window });
  lastWindow = window;
}

function openStream(name: 'stdin' | 'stdout' | 'stderr', shared: number | undefined): Stdio {
  const kind = plan[name];
  if (kind === 'tty' && name === 'stdin') return addon.consoleHost.openKeyboard();
  if (kind === 'tty') return shared ?? openScreen(name as OutputPlace);
  if (kind !== 'file') return kind === 'pipe' ? 'pipe' : 'ignore';
  const path = join(folder, name);
  writeFileSync(path, name === 'stdin' ? input : '');
  const reader = openSync(path, 'r');
  if (name === 'stdin') return (inputFile = reader);
  polled.push([name, () => readFileSync(reader)]);
  return openSync(path, 'w');
}

function poll(child: ChildProcess): void {
  for (const [place, read] of polled) report(place, read());
  for (const order of orders.collect()) {
    if ('keys' in order) addon.consoleHost.type(order.keys);
    else if (!('pipe' in order)) continue;
    else if (order.pipe === null) child.stdin!.end();
    else child.stdin!.write(order.pipe, 'latin1');
  }
}

function finish(child: ChildProcess, status: number): void {
  poll(child);
  const isInterrupt = status === STATUS_CONTROL_C_EXIT;
  reports.post({
    exit: { exitCode: isInterrupt ? null : status, signal: isInterrupt ? 'SIGINT' : null },
    unread: inputFile === undefined ? undefined : readFileSync(inputFile).length,
  });
  process.exit();
}

function fail({ message, code }: NodeJS.ErrnoException): void {
  const errno = (constants.errno as Record<string, number>)[code ?? ''];
  const where = existsSync(plan.cwd) ? '' : ` in ${plan.cwd}`;
  const reason = errno ? addon.describeError(errno) : message;
  reports.post({ error: { message: `${where}: ${reason}`, code } });
  process.exit();
}

function start(): void {
  addon.consoleHost.adoptDescendants();
  // Node aborts on reading process.title at a console that has none, as under Wine.
  process.title = 'pyinput';
  // Ctrl-C reaches every process at the console.
  process.on('SIGINT', () => {});
  const screen = plan.terminal ? openScreen('terminal') : undefined;
  const shared = plan.sharedTerminal ? screen : undefined;
  const stdio = (['stdin', 'stdout', 'stderr'] as const).map((name) => openStream(name, shared));
  if (plan.stdin === 'tty') addon.consoleHost.type(input.toString());
  const { command, args, cwd, env, terminal } = plan;
  const child = spawn(command, args, { cwd, env, stdio, detached: !terminal });
  child.on('error', fail);
  if (child.pid === undefined) return;
  reports.post({ pid: child.pid });

  // The program may stop reading whenever it likes.
  child.stdin?.on('error', () => {});
  if (plan.input !== undefined) child.stdin?.end(input);
  child.stdout?.on('data', (bytes: Buffer) => report('stdout', bytes));
  child.stderr?.on('data', (bytes: Buffer) => report('stderr', bytes));
  setInterval(() => poll(child), POLL_INTERVAL);
  child.on('close', (status) => finish(child, status!));
  // A descendant that has kept a pipe would put off 'close' for ever.
  child.on('exit', (status) => setTimeout(() => finish(child, status!), 1000));
}

try {
  start();
} catch (error) {
  fail(error as Error);
}
