// launch() on POSIX. Stdin shares the controlling terminal. Without `sharedTerminal`, stdout and
// stderr get a terminal each, which is what tells their output apart.
import { statSync } from 'node:fs';
import { constants } from 'node:os';
import { addon } from '../../os/addon';
import type { Child, Exit, Plan, StartChild, TerminalState } from './child';
import { Descriptors, type Ends, launchError, QueuedWriter } from './descriptors';
import { PosixKeyboard } from './posix-keyboard';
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
  const keyboard =
    terminal &&
    new PosixKeyboard(terminal, {
      pid: () => pid,
      collectOutput: () => readOutput(READS_PER_POLL),
    });
  const offerToPipe = (bytes: Buffer): number => addon.pty.offer(stdin.ours, bytes);
  let pipe = plan.stdin === 'pipe' ? new QueuedWriter(offerToPipe) : undefined;
  let isPipeOpen = plan.stdin === 'pipe' && plan.input === undefined;
  let unread: number | undefined;
  let finalTerminalState: TerminalState | undefined;

  function resize(columns: number, rows: number): void {
    // The controlling terminal comes last, because it sends the signal.
    for (const ends of [...outputs.values()].reverse()) {
      addon.pty.resize(ends.theirs, columns, rows);
    }
  }

  function requireKeyboard(): PosixKeyboard {
    if (keyboard) return keyboard;
    throw new Error('cannot send: stdin is not an open pipe, and there is no terminal');
  }

  function type(bytes: Buffer): void {
    requireKeyboard().paste(bytes);
  }

  function countUnread(): number | undefined {
    const typed = keyboard ? keyboard.countUnread() : 0;
    if (typed === undefined || stdin === terminal || plan.stdin === 'null') return typed;
    return typed + (pipe?.size ?? 0) + Math.max(addon.pty.countUnread(stdin.theirs), 0);
  }

  function flushPipe(): void {
    if (!pipe?.flush() || isPipeOpen) return;
    fds.close(stdin.ours);
    pipe = undefined;
  }

  function readPlace(place: OutputPlace, fd: number, limit: number): void {
    for (let reads = 0; fd >= 0 && reads < limit; reads++) {
      const count = addon.read(fd, scratch, 0, scratch.length, 'full');
      if (count <= 0) return;
      const all = scratch.subarray(0, count);
      const parts =
        place === 'terminal' ? keyboard!.echo.split(all) : [{ bytes: all, isEcho: false }];
      for (const { bytes, isEcho } of parts) {
        if (!isEcho) keyboard?.typist.noteOutput();
        onOutput(place, bytes, isEcho);
      }
    }
  }

  function readOutput(limit: number): void {
    for (const [place, { ours }] of outputs) {
      if (place === 'terminal') keyboard!.whileReading(() => readPlace(place, ours, limit));
      else readPlace(place, ours, limit);
    }
  }

  resize(plan.columns, plan.rows);
  if (plan.input && plan.stdin === 'tty') type(plan.input);
  else if (plan.input) pipe?.add(plan.input);
  const stdio = [stdin.theirs, stdout.theirs, stderr.theirs];
  // The program's ends stay open here too. macOS drops a terminal's unread output on the last
  // close, and a pipe would forget its unread input.
  const pid: number = spawn(plan, plan.terminal ? terminal!.theirs : -1, stdio);

  return {
    pid,
    get isPipeOpen() {
      return isPipeOpen;
    },
    get unread() {
      return unread;
    },
    get finalTerminalState() {
      return finalTerminalState;
    },
    get waitingKeys() {
      return keyboard?.typist.waiting ?? 0;
    },
    poll() {
      flushPipe();
      const status = addon.pty.reap(pid);
      // The limit outlasts any real backlog, yet a daemon that kept a stream cannot hold us.
      readOutput(status === undefined ? READS_PER_POLL : READS_PER_POLL ** 2);
      if (status === undefined) {
        keyboard?.poll();
        return undefined;
      }
      unread = countUnread();
      // macOS has revoked the terminal by now, and every question about it fails.
      if (terminal && addon.pty.countUnread(terminal.theirs) >= 0) {
        finalTerminalState = keyboard!.state;
      }
      fds.closeAll();
      return toExit(status);
    },
    send: (bytes) => (isPipeOpen ? pipe!.add(bytes) : type(bytes)),
    type,
    press: (keys) => requireKeyboard().press(keys),
    afterKeys: (action) => (keyboard ? keyboard.typist.afterKeys(action) : action()),
    terminalState: () => keyboard?.state,
    answer(reply) {
      // Without a keyboard, a program can read the reply only from a terminal that it writes to.
      if (keyboard) keyboard.answer(reply);
      else addon.pty.offer((plan.stdout === 'tty' ? stdout : stderr).ours, reply);
    },
    interrupt() {
      if (plan.terminal) type(CTRL_C);
      else if (keyboard) keyboard.typist.afterKeys(() => process.kill(-pid, 'SIGINT'));
      else process.kill(-pid, 'SIGINT');
    },
    end() {
      if (isPipeOpen) isPipeOpen = false;
      else if (keyboard) type(CTRL_D);
      flushPipe();
    },
    kill(signal) {
      keyboard?.typist.finish();
      process.kill(pid, signal);
    },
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
