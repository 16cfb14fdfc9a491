// launch() on POSIX. Stdin shares the controlling terminal. Without `sharedTerminal`, stdout and
// stderr get a terminal each, which is what tells their output apart.
import { ownAddon as addon } from '../../os/addon';
import type { Child, StartChild, TerminalState } from './child';
import { Descriptors, type Ends } from './descriptors';
import { PosixKeyboard } from './posix-keyboard';
import { PosixPipe } from './posix-pipe';
import { Session } from './session';
import type { OutputPlace, StreamKind } from './types';

const OUTPUTS = ['stdout', 'stderr'] as const;
const CTRL_C = Buffer.from('\x03');
const CTRL_D = Buffer.from('\x04');
/** Keeps a program that never stops writing from starving the event loop. */
const READS_PER_POLL = 64;
/** Keeps such a program from putting off its input. */
const PASSES_BEFORE_INPUT = 8;
const scratch = Buffer.allocUnsafeSlow(65536);

function start(fds: Descriptors, ...[plan, onOutput, onInput]: Parameters<StartChild>): Child {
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
  const program = { pid: () => pid, collectOutput: () => readOutput(READS_PER_POLL), beforeInput };
  const keyboard = terminal && new PosixKeyboard(terminal, program);
  const pipe =
    plan.stdin === 'pipe' ? new PosixPipe(stdin, program, () => fds.close(stdin.ours)) : undefined;
  const typists = [pipe, keyboard].flatMap((input) => input?.typist ?? []);
  let unread: number | undefined;
  let readCount = 0;
  const openPipes = new Set<OutputPlace>(OUTPUTS.filter((name) => plan[name] === 'pipe'));
  let finalTerminalState: TerminalState | undefined;

  function resize(columns: number, rows: number): void {
    // The controlling terminal comes last, because it sends the signal.
    for (const [place, { theirs }] of [...outputs].reverse()) {
      if (place === 'terminal' || plan[place] === 'tty') addon.pty.resize(theirs, columns, rows);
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
    return typed + (pipe?.overflow ?? 0) + Math.max(addon.pty.countUnread(stdin.theirs), 0);
  }

  /** Keeps what follows from overtaking the lines that wait for the pipe. */
  function afterPipe(action: () => void): void {
    if (pipe) pipe.typist.afterKeys(action);
    else action();
  }

  function readPlace(place: OutputPlace, fd: number, limit: number): void {
    for (let reads = 0; fd >= 0 && reads < limit; reads++) {
      const count = addon.read(fd, scratch, 0, scratch.length, 'full');
      if (count === 0) openPipes.delete(place);
      if (count <= 0) return;
      readCount++;
      const all = scratch.subarray(0, count);
      const parts =
        place === 'terminal' ? keyboard!.echo.split(all) : [{ bytes: all, isEcho: false }];
      for (const { bytes, isEcho } of parts) {
        if (!isEcho) for (const typist of typists) typist.noteOutput();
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

  /** Takes in all earlier output, so that none of it can pass for the echo or for a reply. */
  function beforeInput(): void {
    // The program may write to one stream while another is read, so the last pass has to be empty.
    for (let pass = 0, seen = -1; pass < PASSES_BEFORE_INPUT && seen < readCount; pass++) {
      seen = readCount;
      readOutput(READS_PER_POLL);
    }
    onInput?.();
  }

  function sendInterrupt(): void {
    beforeInput();
    session.signal(-pid, 'SIGINT');
  }

  resize(plan.columns, plan.rows);
  if (plan.input && plan.stdin === 'tty') type(plan.input);
  else if (plan.input) {
    pipe?.paste(plan.input);
    pipe?.end();
  }
  const stdio = [stdin.theirs, stdout.theirs, stderr.theirs];
  const session = new Session(plan, plan.terminal ? terminal!.theirs : -1, stdio);
  const pid: number = session.pid;
  // The program's other ends stay open here too. macOS drops a terminal's unread output on the last
  // close, and a pipe would forget its unread input.
  for (const place of openPipes) fds.close(outputs.get(place)!.theirs);

  return {
    pid,
    get isPipeOpen() {
      return pipe?.isOpen ?? false;
    },
    get unread() {
      return unread;
    },
    get finalTerminalState() {
      return finalTerminalState;
    },
    get waitingKeys() {
      return typists.reduce((sum, { waiting }) => sum + waiting, 0);
    },
    get isEnding() {
      return session.isEnding;
    },
    poll() {
      readOutput(READS_PER_POLL);
      const exit = session.poll(openPipes.size > 0);
      if (!exit) {
        pipe?.poll();
        keyboard?.poll();
        return undefined;
      }
      // The limit outlasts any real backlog, yet a daemon that kept a stream cannot hold us.
      readOutput(READS_PER_POLL ** 2);
      unread = countUnread();
      // macOS has revoked the terminal by now, and every question about it fails.
      if (terminal && addon.pty.countUnread(terminal.theirs) >= 0) {
        finalTerminalState = keyboard!.state;
      }
      fds.closeAll();
      return exit;
    },
    send: (bytes) => (pipe?.isOpen ? pipe.paste(bytes) : type(bytes)),
    pressIntoPipe: (bytes) => pipe!.press(bytes),
    press: (keys) => requireKeyboard().press(keys),
    afterDrawing: (action) =>
      afterPipe(() => (keyboard ? keyboard.typist.afterDrawing(action) : action())),
    terminalState: () => keyboard?.state,
    answer(reply) {
      // Without a keyboard, a program can read the reply only from a terminal that it writes to.
      if (keyboard) keyboard.answer(reply);
      else addon.pty.offer((plan.stdout === 'tty' ? stdout : stderr).ours, reply);
    },
    interrupt: () =>
      afterPipe(() => {
        if (plan.terminal) type(CTRL_C);
        else if (keyboard) keyboard.typist.afterKeys(sendInterrupt);
        else sendInterrupt();
      }),
    end() {
      if (pipe?.isOpen) pipe.end();
      else if (keyboard) type(CTRL_D);
      else beforeInput();
    },
    kill(signal) {
      for (const typist of typists) typist.finish();
      session.signal(pid, signal);
    },
    resize(columns, rows) {
      resize(columns, rows);
      if (!plan.terminal) session.signal(pid, 'SIGWINCH');
    },
    readsKeysFromOutput: () =>
      OUTPUTS.some((name) => {
        const fd = plan[name] === 'tty' ? outputs.get(name)?.theirs : undefined;
        return fd !== undefined && !(addon.pty.isInLineMode(fd) && addon.pty.echoes(fd));
      }),
    destroy: () => session.destroy(),
  };
}

export const startOnPosix: StartChild = (...args) => {
  const fds = new Descriptors();
  try {
    return start(fds, ...args);
  } catch (error) {
    fds.closeAll();
    throw error;
  }
};
