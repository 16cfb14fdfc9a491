// The addon's interface on Node's own fs and tty. docs/shipping.md lists what it cannot do.
import { inspect } from 'node:util';
import { RuntimeError } from '../../errors';
import type { Addon, RouteChoice, TerminalMode } from '../addon-types';
import { openConsole } from './console';
import { describe, isATty, isMainThread, isNonBlocking } from './descriptors';
import { describeError } from './errno';
import { seek, sharePosition, trackPosition } from './files';
import { exitByInterrupt } from './interrupts';
import { columns } from './kept-streams';
import { bracketPastes, enterMode, restoreMode, takeInput } from './terminal';
import {
  holdSignals,
  isReadable,
  read,
  takeSignal,
  trapSignals,
  waitForInput,
  waitOrSignal,
  watch,
} from './waiting';
import { watchForRoom, write, writeSome } from './writing';

/** This repeats the rule in native/route.cc, and a test compares the two on every input. */
function chooseRoute(stdinFd: number, stdoutFd: () => number, isEditorOn: boolean): RouteChoice {
  const areTerminals = stdinFd === 0 && isATty(0) && stdoutFd() === 1 && isATty(1);
  if (!areTerminals) return { via: 'streams', promptFd: 1 };
  const canEdit = isEditorOn && describe(0) === 'terminal' && describe(1) === 'terminal';
  return canEdit ? { via: 'editor', promptFd: 1 } : { via: 'stdio', promptFd: 2 };
}

/** `status` says why there is no addon. */
export function withoutAddon(status: string): Addon {
  const needsAddon = (what: string): never => {
    throw new RuntimeError(`${what} needs pyinput's native addon. ${status}`);
  };
  const standIn = {
    chooseRoute,
    describe,
    isNonBlocking,
    describeError,
    read,
    // The caller searches for the lines that are not in the index.
    indexLines: () => 0,
    write,
    writeSome,
    seek,
    trackPosition,
    sharePosition,
    isReadable,
    waitForInput,
    waitOrSignal,
    watch,
    watchForRoom,
    trapSignals,
    holdSignals,
    takeSignal,
    // Node has no way to put back its own handler of a signal.
    saveHandler() {},
    restoreHandler() {},
    // Node does not say who sent a signal.
    filterRelayedInterrupts: () => false,
    exitByInterrupt: (error: unknown) => exitByInterrupt(() => write(2, `${inspect(error)}\n`)),
    // The system itself stops a background job that touches the terminal.
    jobStateOn: (fd: number) => (describe(fd) === 'terminal' ? 'foreground' : 'notControlling'),
    // Only the main thread changes modes, so there are no turns to take.
    takeTerminalTurn: () => true,
    giveUpTerminalTurn() {},
    enterMode(fd: number, mode: TerminalMode, _isUtf8: boolean, showsKeys: boolean) {
      if (mode !== 'line' && !isMainThread()) needsAddon('Reading keys in a worker thread');
      // Node has only one raw mode.
      return enterMode(fd, mode === 'unedited' ? 'raw' : mode, showsKeys);
    },
    bracketPastes,
    restoreMode,
    discardInput: (fd: number) => void takeInput(fd),
    takeInput,
    columns,
    openConsole,
    loadReadline: () => (process.env.PYINPUT_EDITOR ? needsAddon('GNU Readline') : undefined),
    get pty() {
      return needsAddon('launch()');
    },
    get consoleHost() {
      return needsAddon('launch()');
    },
  } as const;
  return standIn;
}
