// tsx runs a program in a child process, and kills it after Ctrl-C unless the child reports the
// signal within 60 ms, or 30 ms on Windows. A blocked event loop would never send that report.
import { closeSync, openSync } from 'node:fs';
import { join } from 'node:path';
import { addon } from '../os/addon';
import { IS_WINDOWS } from '../os/platform';
import { blockThread } from '../os/time';

/** The parent forgets a report that comes before it has seen the signal itself, so we send many. */
const REPORTS = 10;
const REPORT_GAP_MS = 10;

function repeat(report: () => void): void {
  for (let count = 0; count < REPORTS; count++) {
    report();
    blockThread(REPORT_GAP_MS);
  }
}

/** tsx's own listener reports, and then ends the process unless it sees another listener. */
function reportThrough(listener: Function): void {
  const listenerCount: unknown = Reflect.get(process, 'listenerCount');
  process.listenerCount = () => 1;
  try {
    repeat(() => listener.call(process, 'SIGINT'));
  } finally {
    Reflect.set(process, 'listenerCount', listenerCount);
  }
}

/** tsx hides its listener from listeners(), but not from rawListeners(). */
function hiddenListener(): Function | undefined {
  const visible: Function[] = process.listeners('SIGINT');
  return process
    .rawListeners('SIGINT')
    .find((raw) => !('listener' in raw || visible.includes(raw)));
}

/** The path at which the parent listens. Windows has no user ids, so there it has a user's name. */
function parentAddress(): string {
  const { tmpdir, userInfo } = require('node:os') as typeof import('node:os');
  const user = process.geteuid?.() ?? userInfo().username;
  return join(tmpdir(), `tsx-${user}`, `${process.ppid}.pipe`);
}

/** A message is its length in four bytes, and then its JSON. */
function reportOn(fd: number): void {
  const json = JSON.stringify({ type: 'signal', signal: 'SIGINT' });
  const message = Buffer.from(`\0\0\0${String.fromCharCode(json.length)}${json}`);
  if (addon.write(fd, message) === 0) repeat(() => addon.write(fd, message));
}

function reportToSocket(): void {
  const { connect } = require('node:net') as typeof import('node:net');
  const socket = connect(parentAddress()).on('error', () => {});
  const fd = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  if (fd >= 0) reportOn(fd);
  socket.destroy();
}

function reportToNamedPipe(): void {
  let fd: number;
  try {
    fd = openSync(`\\\\?\\pipe\\${parentAddress()}`, 'r+');
  } catch {
    // A program's own child process inherits the flags of tsx, but its parent is not tsx.
    return;
  }
  reportOn(fd);
  closeSync(fd);
}

export function reportInterruptToTsx(): void {
  if (!process.execArgv.some((argument) => /tsx.*preflight/.test(argument))) return;
  // On Windows, tsx's own listener could write only once before the event loop runs again.
  if (IS_WINDOWS) return reportToNamedPipe();
  // tsx adds its listener only once the event loop has run.
  const listener = hiddenListener();
  if (listener) reportThrough(listener);
  else reportToSocket();
}
