// launch() on POSIX. Stdin shares the controlling terminal; stdout and stderr get a terminal each,
// which is what tells their output apart.
import { statSync } from 'node:fs';
import { constants } from 'node:os';
import { addon } from '../../os/addon';
import type { Child, Exit, Plan, StartChild } from './child';
import { Descriptors, launchError, Outbox } from './descriptors';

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
  const stdout = fds.open(plan.stdout, false);
  const stderr = fds.open(plan.stderr, false);
  const outputs = Object.entries({ stdout, stderr, terminal });
  const keyboard = terminal && new Outbox(terminal.ours);
  let pipe = plan.stdin === 'pipe' ? new Outbox(stdin.ours) : undefined;
  let isPipeEnded = plan.input !== undefined;

  function resize(columns: number, rows: number): void {
    // The controlling terminal comes last, because it sends the signal.
    for (const [, ends] of outputs) if (ends) addon.pty.resize(ends.theirs, columns, rows);
  }

  function flushInput(): void {
    keyboard?.flush();
    if (!pipe?.flush() || !isPipeEnded) return;
    fds.close(stdin.ours);
    pipe = undefined;
  }

  function readOutput(limit: number): void {
    for (const [place, ends] of outputs) {
      for (let reads = 0; ends && ends.ours >= 0 && reads < limit; reads++) {
        const count = addon.read(ends.ours, scratch, 0, scratch.length, 'full');
        if (count <= 0) break;
        onOutput(place as Parameters<typeof onOutput>[0], scratch.subarray(0, count));
      }
    }
  }

  resize(plan.columns, plan.rows);
  if (plan.input) (plan.stdin === 'tty' ? keyboard : pipe)?.add(plan.input);
  const stdio = [stdin.theirs, stdout.theirs, stderr.theirs];
  const pid = spawn(plan, plan.terminal ? terminal!.theirs : -1, stdio);
  // Their other ends stay open here: macOS drops a terminal's unread output on the last close.
  if (pipe) fds.close(stdin.theirs);

  return {
    pid,
    poll() {
      flushInput();
      const status = addon.pty.reap(pid);
      // The limit outlasts any real backlog, yet a daemon that kept a stream cannot hold us.
      readOutput(status === undefined ? READS_PER_POLL : READS_PER_POLL ** 2);
      if (status === undefined) return undefined;
      fds.closeAll();
      return toExit(status);
    },
    send(bytes) {
      const outbox = pipe && !isPipeEnded ? pipe : keyboard;
      if (!outbox)
        throw new Error('cannot send: stdin is not an open pipe, and there is no terminal');
      outbox.add(bytes);
    },
    interrupt() {
      if (plan.terminal) keyboard!.add(CTRL_C);
      else process.kill(-pid, 'SIGINT');
    },
    end() {
      if (pipe && !isPipeEnded) isPipeEnded = true;
      else keyboard?.add(CTRL_D);
      flushInput();
    },
    kill: (signal) => process.kill(pid, signal),
    resize(columns, rows) {
      resize(columns, rows);
      if (!plan.terminal) process.kill(pid, 'SIGWINCH');
    },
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
