// The processes of one launched program on POSIX, from its start until none is left.
import { statSync } from 'node:fs';
import { constants } from 'node:os';
import { ownAddon as addon } from '../../os/addon';
import { now } from '../../os/time';
import { type Exit, LONGEST_WAIT_FOR_LEFTOVERS, type Plan } from './child';
import { launchError } from './descriptors';

function toExit(status: number): Exit {
  if (status >= 0) return { exitCode: status, signal: null };
  const known = Object.entries(constants.signals).find(([, number]) => number === -status);
  return { exitCode: null, signal: known?.[0] ?? `SIG${-status}` };
}

export class Session {
  readonly pid: number;
  readonly #leader: number;
  #endTime: number | undefined;
  #isDestroyed = false;

  constructor({ command, args, env, cwd }: Plan, terminal: number, stdio: number[]) {
    if (!statSync(cwd, { throwIfNoEntry: false })) {
      throw launchError(`launch "${command}" in ${cwd}`, -constants.errno.ENOENT);
    }
    const variables = Object.entries(env).map(([name, value]) => `${name}=${value}`);
    this.pid = addon.pty.spawn([command, ...args], variables, cwd, terminal, ...stdio);
    if (this.pid < 0) throw launchError(`launch "${command}"`, this.pid);
    this.#leader = addon.pty.sessionLeaderOf(this.pid);
  }

  get isEnding(): boolean {
    return this.#endTime !== undefined;
  }

  /** Returns the exit once the program has ended, and all that it left has ended or been killed. */
  poll(hasOpenPipe: boolean): Exit | undefined {
    if (!addon.pty.hasEnded(this.pid)) return undefined;
    this.#endTime ??= now();
    const isPatient = !this.#isDestroyed && now() < this.#endTime + LONGEST_WAIT_FOR_LEFTOVERS;
    if (isPatient && (hasOpenPipe || addon.pty.isSessionInUse(this.#leader))) return undefined;
    this.destroy();
    if (this.#leader !== this.pid) addon.pty.reap(this.#leader);
    return toExit(addon.pty.reap(this.pid));
  }

  /** `target` is the program, or its group. macOS refuses to signal a group that has ended. */
  signal(target: number, signal: string | number): void {
    if (!this.isEnding) process.kill(target, signal);
  }

  destroy(): void {
    this.#isDestroyed = true;
    addon.pty.killSession(this.pid, this.#leader);
  }
}
