// Turns bracketed paste off after a death that this process cannot act on: a crash, SIGKILL, or any
// signal in a worker or without the addon. Node or the shell puts the terminal's other modes back
// then, but neither knows of this one. So a small shell process outlives us to do it.
import type { Socket } from 'node:net';
import { IS_WINDOWS } from '../os/platform';

/** The shell's input ends when this process does. The last line says what state we left. */
const SCRIPT = String.raw`
  while read -r line; do state=$line; done
  [ "$state" = on ] && printf '\033[?2004l'`;

/** One guard serves every question, since a blocked event loop could not reap one for each. */
let guard: Socket | null | undefined;

function startGuard(outputFd: number): Socket | null {
  const { spawn } = require('node:child_process') as typeof import('node:child_process');
  try {
    // In a session of its own, the guard gets none of the signals that the terminal sends us.
    const child = spawn('/bin/sh', ['-c', SCRIPT], {
      stdio: ['pipe', outputFd, 'ignore'],
      detached: true,
      cwd: '/',
      env: {},
    });
    child.on('error', () => {}).unref();
    return (child.stdin as Socket).on('error', () => {}).unref();
  } catch {
    // Under Node's permission model, a question must still work without child processes.
    return null;
  }
}

/** Tells the guard whether bracketed paste is on. The first call starts it. */
export function tellPasteModeGuard(outputFd: number, state: 'on' | 'off'): void {
  if (IS_WINDOWS) return;
  if (guard === undefined) guard = startGuard(outputFd);
  guard?.write(`${state}\n`);
}
