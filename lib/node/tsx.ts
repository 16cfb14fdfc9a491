// tsx runs a program in a child process, and kills it after Ctrl-C unless the child reports the
// signal within a few milliseconds. A blocked event loop would never send that report.
import { addon } from '../os/addon';
import { sleep } from '../os/time';

/** The parent forgets a report that comes before it has seen the signal itself. */
const REPORTS = 10;
const REPORT_GAP_MS = 10;

function repeat(report: () => void): void {
  for (let count = 0; count < REPORTS; count++) {
    report();
    sleep(REPORT_GAP_MS);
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

/** tsx adds that listener once the event loop has run. Until then, this writes to its socket. */
function reportToSocket(): void {
  const { tmpdir } = require('node:os') as typeof import('node:os');
  const { connect } = require('node:net') as typeof import('node:net');
  const path = `${tmpdir()}/tsx-${process.geteuid?.()}/${process.ppid}.pipe`;
  const socket = connect(path).on('error', () => {});
  const fd = (socket as { _handle?: { fd?: number } })._handle?.fd ?? -1;
  const json = JSON.stringify({ type: 'signal', signal: 'SIGINT' });
  const message = Buffer.from(`\0\0\0${String.fromCharCode(json.length)}${json}`);
  if (fd >= 0 && addon.write(fd, message) === 0) repeat(() => addon.write(fd, message));
  socket.destroy();
}

export function reportInterruptToTsx(): void {
  if (!process.execArgv.some((argument) => /tsx.*preflight/.test(argument))) return;
  // It is hidden from listeners(), but not from rawListeners().
  const visible: Function[] = process.listeners('SIGINT');
  const hidden = process
    .rawListeners('SIGINT')
    .find((raw) => !('listener' in raw) && !visible.includes(raw));
  if (hidden) reportThrough(hidden);
  else reportToSocket();
}
