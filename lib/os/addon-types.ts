// These types are the addon's whole surface. A negative number from it is an errno. Enums cross by
// name, and native/bindings/names.h refuses a name that it does not know.
import type { ConsoleHost, Pty } from './addon-launch';
import type { GnuReadline } from './addon-readline';

export type DescriptorKind = 'closed' | 'terminal' | 'pipe' | 'file' | 'null' | 'device';

/** How far a read may go: to fill the buffer, to a newline, or to a key that ends a raw line. */
export type Until = 'full' | 'newline' | 'enter';

/** This process's job on its controlling terminal. Any other descriptor gives `notControlling`. */
export type JobState = 'notControlling' | 'foreground' | 'background';

/**
 * `unedited` is `raw` in which Enter is `\n`. `verbatim` is `raw` in which the keys for signals and
 * flow control, such as Ctrl-C, are data.
 */
export type TerminalMode = 'line' | 'raw' | 'unedited' | 'verbatim';

/** The route of one question, and where its prompt goes. native/route.h explains both. */
export interface RouteChoice {
  readonly via: 'streams' | 'stdio' | 'editor';
  readonly promptFd: 1 | 2;
}

/** The headers in native/ explain each function. A timeout of -1 means that there is none. */
export interface Addon {
  /** Applies CPython's rule. A descriptor of -1 stands for a stream that has none. */
  chooseRoute(stdinFd: number, stdoutFd: () => number, isEditorOn: boolean): RouteChoice;
  describe(fd: number): DescriptorKind;
  isNonBlocking(fd: number): boolean;
  describeError(errno: number): string;
  read(fd: number, into: Buffer, offset: number, size: number, until: Until): number;
  /** Windows and the stand-in do not have this. */
  readWaitingLine?: (fd: number, into: Buffer, offset: number, size: number) => number;
  indexLines(ascii: Buffer, positions: Int32Array): number;
  write(fd: number, data: string | Buffer): number;
  /** Writes what there is room for, and returns the count of bytes. Windows does not have it. */
  writeSome(fd: number, data: string | Buffer): number;
  /** Returns the new position. */
  seek(fd: number, distance: number, from: 'start' | 'current' | 'end'): number;
  /**
   * Only the stand-in has this. It is told when we open or close a file, and counts the position
   * itself, because Node cannot ask the system for it.
   */
  trackPosition?(fd: number, state: 'open' | 'appending' | 'closed'): void;
  /** The stand-in is asked before the program learns a descriptor's number, and may refuse. */
  sharePosition?(fd: number): number;
  isReadable(fd: number): boolean;
  /**
   * Waits for input, and returns whether there is some. Workers use this, because they must leave
   * signals to the main thread.
   */
  waitForInput(fd: number, timeout: number): boolean;
  /**
   * Waits on the main thread. It returns 0 if the descriptor is readable, the number of a trapped
   * signal, or -1 for neither.
   */
  waitOrSignal(fd: number, timeout: number): number;
  /** Calls back once, from the event loop. Returns a function that cancels. */
  watch(fd: number, onReady: () => void): (() => void) | number;
  /** Works like `watch`, but waits for room to write. Windows does not have it. */
  watchForRoom(fd: number, onReady: () => void): (() => void) | number;
  trapSignals(...signals: number[]): void;
  holdSignals(...signals: number[]): void;
  /** Returns the number of a signal that has been caught, or 0. */
  takeSignal(): number;
  saveHandler(signal: number): void;
  restoreHandler(signal: number): void;
  filterRelayedInterrupts(isAsking: boolean): boolean;
  /** `error` is the uncaught one, which the stand-in for the addon has to print itself. */
  exitByInterrupt(error: unknown): void;
  jobStateOn(fd: number): JobState;
  /**
   * Claims the controlling terminal for this thread. It returns false if another thread is asking
   * there.
   */
  takeTerminalTurn(): boolean;
  giveUpTerminalTurn(): void;
  /**
   * Returns whether the user wants to see what is typed. The stand-in has to run a program to learn
   * that, so it does so only for a read that `showsKeys`.
   */
  enterMode(fd: number, mode: TerminalMode, isUtf8: boolean, showsKeys: boolean): boolean;
  /** After `enterMode`, has the terminal mark the two ends of each paste, until `restoreMode`. */
  bracketPastes(fd: number, outputFd: number): void;
  restoreMode(fd: number): void;
  discardInput(fd: number): void;
  takeInput(fd: number): Buffer;
  columns(fd: number): number;
  loadReadline(): GnuReadline | undefined;
  pty: Pty;
  consoleHost: ConsoleHost;
}
