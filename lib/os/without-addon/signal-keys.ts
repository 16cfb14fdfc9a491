// Node's raw mode delivers Ctrl-C, Ctrl-Z and Ctrl-\ as data, so their signals are sent from here.
import { fstatSync, readFileSync, statSync } from 'node:fs';
import { IS_WINDOWS } from '../platform';
import { unlessRefused } from './descriptors';
import { interrupt } from './interrupts';

export const CTRL_C = 0x03;

export const SIGNAL_KEYS: Partial<Record<number, NodeJS.Signals>> = IS_WINDOWS
  ? { [CTRL_C]: 'SIGINT' }
  : { [CTRL_C]: 'SIGINT', 0x1a: 'SIGTSTP', 0x1c: 'SIGQUIT' };

/** Only Linux tells. Elsewhere, a terminal that is asked for keys is taken to be that one. */
function isControllingTerminal(fd: number): boolean {
  const isIt = unlessRefused(() => {
    // The terminal is the fifth field after the program's name, which may hold any character.
    const status = readFileSync('/proc/self/stat', 'latin1');
    const device = Number(status.slice(status.lastIndexOf(')') + 2).split(' ')[4]);
    return [device, statSync('/dev/tty').rdev].includes(fstatSync(fd).rdev);
  });
  return isIt ?? true;
}

/**
 * Sends a key's signal to the whole job, so that the script around this process and its children
 * get it too. Another terminal's keys, such as a serial port's, must not reach those processes, and
 * Node cannot signal them on Windows. After Ctrl-Z, this returns once the job is continued.
 */
export function sendKeySignal(fd: number, signal: NodeJS.Signals): void {
  const isForJob = !IS_WINDOWS && isControllingTerminal(fd);
  if (signal === 'SIGINT') interrupt(isForJob ? 'job' : 'process');
  else if (isForJob) process.kill(0, signal);
}
