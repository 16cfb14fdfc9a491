// launch() on Windows. A process has one console, and this one's belongs to the user. So a second
// Node process, console-host.ts, gets a hidden console and runs the program there.
import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync } from 'node:fs';
import { constants, tmpdir } from 'node:os';
import { join } from 'node:path';
import { ownAddon as addon } from '../../os/addon';
import { blockThread } from '../../os/time';
import type { Child, Exit, Plan, ScreenView, StartChild } from './child';
import { Mailbox } from './mailbox';
import { removeFolder } from './remove-folder';
import type { OutputPlace } from './types';

/** Bytes travel as Latin-1 text. */
export type HostPlan = Omit<Plan, 'input'> & { input: string | undefined };
export type Order =
  | { plan: HostPlan }
  | { pipe: string | null; isKey?: true }
  | { paste: string }
  | { keys: string[] }
  | { reportAfterDrawing: true }
  | { reply: string };
export type Report =
  | { pid: number }
  | { error: { message: string; code: string | undefined } }
  | { place: OutputPlace; output: string; isEcho: boolean }
  | { window: ScreenView }
  | { waitingKeys: number }
  | { isAfterDrawing: true }
  | { isBeforeInput: true }
  | { exit: Exit; unread: number | undefined };

const END_OF_INPUT = '\x1a\r';
const HOST_START_LIMIT = 20_000;

function unsupported(what: string): Error {
  return Object.assign(new Error(`Windows cannot ${what}`), { code: 'ENOTSUP' });
}

function signalName(signal: string | number): string {
  const known = Object.entries(constants.signals).find((entry) => entry.includes(signal));
  if (!known) throw unsupported(`send the signal ${signal}`);
  return known[0];
}

export const startOnWindows: StartChild = (plan, onOutput, onInput) => {
  // Only the host uses this part of the addon, but asking for it here throws the error that names a
  // missing addon.
  Reflect.get(addon, 'consoleHost');
  if (!plan.terminal && [plan.stdin, plan.stdout, plan.stderr].includes('tty')) {
    throw unsupported("give a 'tty' stream to a program without a terminal");
  }
  const folder = mkdtempSync(join(tmpdir(), 'pyinput-'));
  const orders = new Mailbox<Order>(join(folder, 'orders'), 'sender');
  const reports = new Mailbox<Report>(join(folder, 'reports'), 'receiver');
  orders.post({ plan: { ...plan, input: plan.input?.toString('latin1') } });
  const host = spawnHost();
  // awaitStart() reports a host that could not be started.
  host.on('error', () => {}).unref();
  const inbox: Report[] = [];
  const actionsAfterDrawing: (() => void)[] = [];
  let exit: Exit | undefined;
  let window: ScreenView = { rows: [], cursor: { row: 0, column: 0 } };
  let waitingKeys = 0;
  let unread: number | undefined;
  let isPipeOpen = plan.stdin === 'pipe' && plan.input === undefined;

  function cleanUp(): void {
    orders.close();
    reports.close();
    removeFolder(folder);
  }

  function spawnHost(): ChildProcess {
    try {
      // With no stream inherited, windowsHide gives the host a new console that has no window.
      return spawn(process.execPath, [join(__dirname, 'console-host.js'), folder], {
        stdio: 'ignore',
        windowsHide: true,
        // These variables are meant for the program, and would slow the host's start or disturb it.
        env: {
          ...process.env,
          NODE_OPTIONS: undefined,
          NODE_EXTRA_CA_CERTS: undefined,
          PYINPUT_ADDON: undefined,
        },
      });
    } catch (cause) {
      // Node throws the rarer failures instead of emitting them.
      cleanUp();
      const reason = `the process for its console did not start: ${(cause as Error).message}`;
      throw new Error(`cannot launch "${plan.command}": ${reason}`, { cause });
    }
  }

  function awaitStart(): number {
    let isRunning = true;
    for (
      let waited = 0;
      inbox.length === 0 && isRunning && waited < HOST_START_LIMIT;
      waited += 5
    ) {
      blockThread(5);
      isRunning = host.kill(0);
      inbox.push(...reports.collect());
    }
    const first = inbox.shift();
    if (first && 'pid' in first) return first.pid;
    host.kill();
    cleanUp();
    const silence = `: the process for its console ${isRunning ? 'hung' : 'ended at once'}`;
    const error = first && 'error' in first ? first.error : { message: silence };
    const message = `cannot launch "${plan.command}"${error.message}`;
    throw Object.assign(new Error(), error, { message });
  }

  function postKeys(order: Order): void {
    if (!plan.terminal) throw unsupported('send keys to a program without a terminal');
    orders.post(order);
  }

  function type(paste: string): void {
    postKeys({ paste });
  }

  function terminate(signal: string): void {
    exit ??= { exitCode: null, signal };
    host.kill();
  }

  return {
    pid: awaitStart(),
    get isPipeOpen() {
      return isPipeOpen;
    },
    get unread() {
      return unread;
    },
    get waitingKeys() {
      return waitingKeys;
    },
    // The host does that waiting, and reports the end only after it.
    isEnding: false,
    poll() {
      const isOver = host.exitCode !== null || host.signalCode !== null;
      for (const report of inbox.splice(0).concat(reports.collect())) {
        if ('place' in report) {
          onOutput(report.place, Buffer.from(report.output, 'latin1'), report.isEcho);
        } else if ('waitingKeys' in report) ({ waitingKeys } = report);
        else if ('isAfterDrawing' in report) actionsAfterDrawing.shift()?.();
        else if ('isBeforeInput' in report) onInput?.();
        else if ('window' in report) ({ window } = report);
        else if ('exit' in report && !exit) ({ exit, unread } = report);
      }
      if (!isOver) return undefined;
      cleanUp();
      return exit ?? { exitCode: null, signal: 'SIGKILL' };
    },
    send(bytes) {
      if (isPipeOpen) orders.post({ pipe: bytes.toString('latin1') });
      else type(bytes.toString());
    },
    pressIntoPipe: (bytes) => orders.post({ pipe: bytes.toString('latin1'), isKey: true }),
    // A console takes both forms of a key's code alike, so there is no need to wait for its turn.
    press: (keys) =>
      postKeys({ keys: keys.map((key) => (typeof key === 'function' ? key() : key).toString()) }),
    afterDrawing(action) {
      actionsAfterDrawing.push(action);
      orders.post({ reportAfterDrawing: true });
    },
    terminalState: () => undefined,
    // Windows answers queries itself and never reports one. Wine's console shows them as text.
    answer: (reply) => orders.post({ reply: reply.toString() }),
    interrupt: () => type('\x03'),
    end() {
      if (isPipeOpen) orders.post({ pipe: null });
      else if (plan.terminal) type(END_OF_INPUT);
      else onInput?.();
      isPipeOpen = false;
    },
    // As in Node, every signal but Ctrl-C ends the program unconditionally.
    kill: (signal) =>
      signalName(signal) === 'SIGINT' ? type('\x03') : terminate(signalName(signal)),
    resize() {
      throw unsupported('resize a console that is being recorded');
    },
    // A console has one keyboard, whichever screen buffer a program writes to.
    readsKeysFromOutput: () => false,
    readScreen() {
      if (!plan.sharedTerminal) throw unsupported('show one screen without sharedTerminal');
      // Wine's console prints escape sequences instead of acting on them.
      if (window.rows.some((row) => row.includes('\x1b'))) {
        throw unsupported('show the screen of a console that ignores escape sequences');
      }
      return window;
    },
    destroy: () => terminate('SIGKILL'),
    release: cleanUp,
  } satisfies Child;
};
