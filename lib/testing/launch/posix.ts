// launch() on POSIX. Stdin shares the controlling terminal. Without `sharedTerminal`, stdout and
// stderr get a terminal each, which is what tells their output apart.
import { statSync } from 'node:fs';
import { constants } from 'node:os';
import { addon } from '../../os/addon';
import type { Child, Exit, Plan, StartChild } from './child';
import { Descriptors, type Ends, launchError, QueuedWriter } from './descriptors';
import { LineLimit } from './line-limit';
import type { OutputPlace, StreamKind } from './types';

const CTRL_C = Buffer.from('\x03');
const CTRL_D = Buffer.from('\x04');
/** Keeps a program that never stops writing from starving the event loop. */
const READS_PER_POLL = 64;
const scratch = Buffer.allocUnsafeSlow(65536);

function toExit(status: number): Exit {
  if (status >= 0) return { exitCode: status, signal: null };
  const known = Object.entries(constants.signals).find(([, number]) => number === -status);
  return { exitCode: null, signal: known?.[0] ?? `SIG${-status}` };
}

function spawn({ command, args, env, cwd }: Plan, terminal: number, stdio: number[]): number {
  if (!statSync(cwd, { throwIfNoEntry: false })) {
    throw launchError(`launch "${command}" in ${cwd}`, -constants.errno.ENOENT);
  }
  const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
  const pid = addon.pty.spawn([command, ...args], variables, cwd, terminal, ...stdio);
  if (pid < 0) throw launchError(`launch "${command}"`, pid);
  return pid;
}

function start(fds: Descriptors, ...[plan, onOutput]: Parameters<StartChild>): Child {
  const terminal = plan.terminal || plan.stdin === 'tty' ? fds.open('tty', true) : undefined;
  const stdin = plan.stdin === 'tty' ? terminal! : fds.open(plan.stdin, true, plan.input);
  const openOutput = (kind: StreamKind): Ends =>
    kind === 'tty' && plan.sharedTerminal ? terminal! : fds.open(kind, false);
  const stdout = openOutput(plan.stdout);
  const stderr = openOutput(plan.stderr);
  // The terminal is read first, because the echo of an answer comes before the reply to it.
  const outputs = new Map<OutputPlace, Ends>(terminal && [['terminal', terminal]]);
  if (stdout !== terminal) outputs.set('stdout', stdout);
  if (stderr !== terminal) outputs.set('stderr', stderr);
  const keyboard = terminal && new QueuedWriter(terminal.ours);
  const lineLimit = new LineLimit();
  let pipe = plan.stdin === 'pipe' ? new QueuedWriter(stdin.ours) : undefined;
  let isPipeOpen = plan.stdin === 'pipe' && plan.input === undefined;
  let unread: number | undefined;

  function resize(columns: number, rows: number): void {
    // The controlling terminal comes last, because it sends the signal.
    for (const ends of [...outputs.values()].reverse()) {
      addon.pty.resize(ends.theirs, columns, rows);
    }
  }

  function type(bytes: Buffer): void {
    if (!keyboard) {
      throw new Error('cannot send: stdin is not an open pipe, and there is no terminal');
    }
    lineLimit.check(bytes, addon.pty.isInLineMode(terminal.theirs));
    keyboard.add(bytes);
  }

  function countUnread(): number {
    let count = (pipe?.size ?? 0) + (keyboard?.size ?? 0);
    for (const ends of new Set([stdin, terminal ?? stdin])) {
      count += addon.pty.countUnread(ends.theirs);
    }
    return count;
  }

  function flushInput(): void {
    keyboard?.flush();
    if (!pipe?.flush() || isPipeOpen) return;
    fds.close(stdin.ours);
    pipe = undefined;
  }

  function readOutput(limit: number): void {
    for (const [place, ends] of outputs) {
      for (let reads = 0; ends.ours >= 0 && reads < limit; reads++) {
        const count = addon.read(ends.ours, scratch, 0, scratch.length, 'full');
        if (count <= 0) break;
        onOutput(place, scratch.subarray(0, count));
      }
    }
  }

  resize(plan.columns, plan.rows);
  if (plan.input && plan.stdin === 'tty') type(plan.input);
  else if (plan.input) pipe?.add(plan.input);
  const stdio = [stdin.theirs, stdout.theirs, stderr.theirs];
  // The program's ends stay open here too. macOS drops a terminal's unread output on the last
  // close, and a pipe would forget its unread input.
  const pid = spawn(plan, plan.terminal ? terminal!.theirs : -1, stdio);

  return {
    pid,
    get isPipeOpen() {
      return isPipeOpen;
    },
    get unread() {
      return unread;
    },
    poll() {
      flushInput();
      const status = addon.pty.reap(pid);
      // The limit outlasts any real backlog, yet a daemon that kept a stream cannot hold us.
      readOutput(status === undefined ? READS_PER_POLL : READS_PER_POLL ** 2);
      if (status === undefined) return undefined;
      unread = countUnread();
      fds.closeAll();
      return toExit(status);
    },
    send: (bytes) => (isPipeOpen ? pipe!.add(bytes) : type(bytes)),
    type,
    interrupt() {
      if (plan.terminal) type(CTRL_C);
      else process.kill(-pid, 'SIGINT');
    },
    end() {
      if (isPipeOpen) isPipeOpen = false;
      else if (keyboard) type(CTRL_D);
      flushInput();
    },
    kill: (signal) => process.kill(pid, signal),
    resize(columns, rows) {
      resize(columns, rows);
      if (!plan.terminal) process.kill(pid, 'SIGWINCH');
    },
    readsKeysFromOutput: () =>
      (['stdout', 'stderr'] as const).some((name) => {
        const fd = plan[name] === 'tty' ? outputs.get(name)?.theirs : undefined;
        return fd !== undefined && !(addon.pty.isInLineMode(fd) && addon.pty.echoes(fd));
      }),
    destroy: () => addon.pty.killSession(pid),
  };
}

export const startOnPosix: StartChild = (plan, onOutput) => {
  const fds = new Descriptors();
  try {
    return start(fds, plan, onOutput);
  } catch (error) {
    fds.closeAll();
    throw error;
  }
};
