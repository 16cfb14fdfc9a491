// Terminal modes, through Node's tty streams. Their raw mode also turns the signal keys into data.
import { readSync } from 'node:fs';
import type { ReadStream } from 'node:tty';
import { shared } from '../../shared-state';
import type { TerminalMode } from '../addon-types';
import { IS_BUN_OR_DENO, IS_WINDOWS } from '../platform';
import { nodeTty, unlessRefused } from './descriptors';
import { orErrno } from './errno';
import { consoleReader } from './reader-thread';
import { CTRL_C, sendKeySignal } from './signal-keys';
import { terminalStream, withoutBlocking } from './kept-streams';
import { write } from './writing';

/** For each terminal that is in a mode of ours, the mode and the way back. */
const entered = new Map<number, { mode: TerminalMode; echoes: boolean; undo: () => void }>();
/** For each terminal that has bracketed paste on, the descriptor that writes to it. */
const pasteOutputs = new Map<number, number>();

export function isRaw(fd: number): boolean {
  return (entered.get(fd)?.mode ?? 'line') !== 'line';
}

/** Whether a key such as Ctrl-C, which Node's raw mode delivers as data, has to become a signal. */
export function hasSignalKeys(fd: number): boolean {
  return entered.get(fd)?.mode === 'raw';
}

/** This avoids the stream's own method, which lib/node wraps to call back here. */
function setRawMode(stream: ReadStream, isOn: boolean): void {
  nodeTty().ReadStream.prototype.setRawMode.call(stream, isOn);
}

/** Returns the function that puts the earlier modes back. */
function enterRawMode(fd: number): () => void {
  const stream = terminalStream('modes', fd).setRawMode(true);
  if (IS_BUN_OR_DENO) return () => void stream.setRawMode(false);
  const guard = terminalStream('echo guard', fd).setRawMode(true);
  return () => {
    guard.setRawMode(false);
    stream.setRawMode(false);
  };
}

/**
 * Another process may have turned echo back on. libuv sets the modes only when a stream changes its
 * own. The guard found the terminal raw, so it can leave and enter raw mode without showing a key.
 */
function renewRawMode(fd: number): void {
  terminalStream('echo guard', fd).setRawMode(false).setRawMode(true);
}

/** The only raw mode that Node can see, and so undo, is that of `process.stdin`. */
function enterLineMode(fd: number): () => void {
  if (fd !== 0 || !shared.stdin?.nodeStream || !process.stdin.isRaw) return () => {};
  setRawMode(process.stdin, false);
  return () => setRawMode(process.stdin, true);
}

/**
 * Node cannot read a terminal's modes, so this asks stty. A terminal that someone has left raw says
 * nothing of what the user wants.
 */
function isEchoTurnedOff(fd: number): boolean {
  const { spawnSync } = require('node:child_process') as typeof import('node:child_process');
  const modes = unlessRefused(
    () =>
      spawnSync('/bin/stty', ['-a'], { stdio: [fd, 'pipe', 'ignore'], encoding: 'utf8' }).stdout,
  )?.split(/\s/);
  return modes !== undefined && modes.includes('-echo') && modes.includes('icanon');
}

export function enterMode(fd: number, mode: TerminalMode, showsKeys: boolean): boolean {
  const current = entered.get(fd);
  if (current?.mode === mode) {
    if (mode !== 'line' && !IS_WINDOWS && !IS_BUN_OR_DENO) renewRawMode(fd);
    return current.echoes;
  }
  restoreMode(fd);
  const echoes = !showsKeys || IS_WINDOWS || !isEchoTurnedOff(fd);
  const enter = mode === 'line' ? enterLineMode : enterRawMode;
  entered.set(fd, { mode, echoes, undo: IS_WINDOWS ? consoleReader.enter(mode) : enter(fd) });
  return echoes;
}

export function bracketPastes(fd: number, outputFd: number): void {
  pasteOutputs.set(fd, outputFd);
  write(outputFd, '\x1b[?2004h');
}

export function restoreMode(fd: number): void {
  const pasteOutput = pasteOutputs.get(fd);
  if (pasteOutput !== undefined) write(pasteOutput, '\x1b[?2004l');
  pasteOutputs.delete(fd);
  entered.get(fd)?.undo();
  entered.delete(fd);
}

export function takeInput(fd: number): Buffer {
  if (IS_WINDOWS) {
    consoleReader.discard();
    return Buffer.alloc(0);
  }
  // An unfinished line can be read only in raw mode.
  const undo = isRaw(fd) ? undefined : enterRawMode(fd);
  const scratch = Buffer.alloc(4096);
  const readSome = (): number =>
    withoutBlocking(fd, (from) => orErrno(() => readSync(from, scratch)));
  const parts: Buffer[] = [];
  for (let count; (count = readSome()) > 0;) parts.push(Buffer.from(scratch.subarray(0, count)));
  undo?.();
  const typed = Buffer.concat(parts);
  // The terminal was raw just now, whatever its mode is, so a Ctrl-C has sent no signal.
  if (entered.get(fd)?.mode === 'verbatim' || !typed.includes(CTRL_C)) return typed;
  sendKeySignal(fd, 'SIGINT');
  return typed.subarray(typed.lastIndexOf(CTRL_C) + 1);
}
