// The Windows console is opened once and never closed, as it is in the addon.
import { openSync } from 'node:fs';
import { devicePath } from '../platform';
import { orErrno } from './errno';

let input = -1;
let output = -1;

export function openConsole(): { input: number; output: number } | number {
  if (input < 0) input = orErrno(() => openSync(devicePath('CONIN$'), 'r+'));
  if (output < 0) output = orErrno(() => openSync(devicePath('CONOUT$'), 'r+'));
  return Math.min(input, output, 0) || { input, output };
}
