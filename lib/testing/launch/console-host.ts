// The process that owns a launched program's console on Windows; see windows.ts. Without
// `sharedTerminal`, stdout and stderr get a screen buffer each, which tells their output apart.
import { type ChildProcess, spawn } from 'node:child_process';
import { existsSync, openSync, readFileSync, writeFileSync } from 'node:fs';
import { constants } from 'node:os';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { ownAddon as addon } from '../../os/addon';
import { LONGEST_WAIT_FOR_LEFTOVERS, type ScreenView } from './child';
import { ConsoleKeyboard } from './console-keyboard';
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
let pid = 0;
const keyboard = new ConsoleKeyboard({ pid: () => pid, collectOutput, beforeInput });
let lastWindow: ScreenView | undefined;
let lastWaitingKeys = 0;
let inputFile: number | undefined;

type Stdio = number | 'pipe' | 'ignore';

function report(place: OutputPlace, all: Buffer): void {
  if (all.length === 0) return;
  const parts = place === 'terminal' ? keyboard.echo.split(all) : [{ bytes: all, isEcho: false }];
  for (const { bytes, isEcho } of parts) {
    if (!isEcho) keyboard.typist.noteOutput();
    reports.post({ place, output: bytes.toString('latin1'), isEcho });
  }
}

function collectOutput(): void {
  // Type-ahead comes before the program starts, and the first report has to be its process id.
  if (pid === 0) return;
  for (const [place, read] of polled) report(place, read());
}

function beforeInput(): void {
  collectOutput();
  reports.post({ isBeforeInput: true });
}

function writeToPipe(child: ChildProcess, text: string | null, isKey = false): void {
  const write = (): string => {
    beforeInput();
    if (text === null) child.stdin!.end();
    else child.stdin!.write(text, 'latin1');
    return text ?? '';
  };
  if (isKey) keyboard.typist.press([write]);
  else keyboard.typist.afterKeys(write);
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
      // The window is sent before the text, so that whoever has waited for that finds it on the
      // screen too.
      if (plan.sharedTerminal) reportWindow(screen.readWindow());
      return Buffer.from(text);
    },
  ]);
  return fd;
}

function reportWindow(window: ScreenView): void {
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

function reportAfterDrawing(): void {
  reports.post({ isAfterDrawing: true });
}

function poll(child: ChildProcess): void {
  collectOutput();
  keyboard.poll();
  for (const order of orders.collect()) {
    if ('keys' in order) keyboard.press(order.keys);
    else if ('paste' in order) keyboard.paste(order.paste);
    else if ('reply' in order) keyboard.type(order.reply);
    else if ('reportAfterDrawing' in order) keyboard.typist.afterDrawing(reportAfterDrawing);
    else if ('pipe' in order) writeToPipe(child, order.pipe, order.isKey);
  }
  const { waiting } = keyboard.typist;
  if (waiting !== lastWaitingKeys) reports.post({ waitingKeys: (lastWaitingKeys = waiting) });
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
  if (plan.stdin === 'tty') keyboard.type(input.toString());
  const { command, args, cwd, env, terminal } = plan;
  const child = spawn(command, args, { cwd, env, stdio, detached: !terminal });
  child.on('error', fail);
  if (child.pid === undefined) return;
  pid = child.pid;
  reports.post({ pid });

  // The program may stop reading whenever it likes.
  child.stdin?.on('error', () => {});
  if (plan.input !== undefined) child.stdin?.end(input);
  child.stdout?.on('data', (bytes: Buffer) => report('stdout', bytes));
  child.stderr?.on('data', (bytes: Buffer) => report('stderr', bytes));
  setInterval(() => poll(child), POLL_INTERVAL);
  child.on('close', (status) => finish(child, status!));
  // A descendant that has kept a pipe would put off 'close' for ever.
  child.on('exit', (status) =>
    setTimeout(() => finish(child, status!), LONGEST_WAIT_FOR_LEFTOVERS),
  );
}

try {
  start();
} catch (error) {
  fail(error as Error);
}
