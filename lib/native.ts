// Loads the addon and declares its whole surface. A negative number from it is an errno.
import { existsSync } from 'node:fs';

export const DESCRIPTOR_KINDS = ['closed', 'terminal', 'pipe', 'file', 'null', 'device'] as const;
export type DescriptorKind = (typeof DESCRIPTOR_KINDS)[number];

/** How far a read may go: to fill the buffer, to a newline, or to a key that ends a raw line. */
export const Until = { full: 0, newline: 1, enter: 2 } as const;
export type Until = (typeof Until)[keyof typeof Until];

/** Where the process stands on a terminal. */
export const Standing = { notControlling: 0, foreground: 1, background: 2 } as const;
export type Standing = (typeof Standing)[keyof typeof Standing];

export const TerminalMode = { line: 0, raw: 1 } as const;
export type TerminalMode = (typeof TerminalMode)[keyof typeof TerminalMode];

/** See native/gnu_readline.h. */
export interface GnuReadline {
  start(inputFd: number, outputFd: number, prompt: Buffer, echoes: boolean): Buffer;
  feed(
    keys: Buffer,
    complete: (beginByte: number, endByte: number) => Buffer[],
  ): { line: Buffer | null; bytesUsed: number } | undefined;
  stop(): void;
  redisplay(): void;
  redrawOnNewLine(): void;
  resize(): void;
  lineBuffer(): Buffer;
  insertText(text: Buffer): void;
  parseAndBind(line: Buffer): void;
  readInitFile(path: Buffer): number;
  setWordBreaks(characters: Buffer): void;
  addHistory(line: Buffer): void;
  clearHistory(): void;
}

/** See native/pty.h. POSIX only. */
interface Pty {
  openTerminal(): { ours: number; theirs: number } | number;
  openPipe(weWrite: boolean): { ours: number; theirs: number } | number;
  resize(fd: number, columns: number, rows: number): void;
  spawn(argv: string[], env: string[], cwd: string, terminal: number, ...stdio: number[]): number;
  offer(fd: number, data: Buffer): number;
  close(fd: number): void;
  killSession(leader: number): void;
  reap(leader: number): number | undefined;
}

/** See native/win/console_host.h. Windows only. */
interface ConsoleHost {
  adoptDescendants(): void;
  openKeyboard(): number;
  openScreen(columns: number, rows: number, isActive: boolean): number;
  readRows(fd: number, first: number): string[];
  type(keys: string): void;
}

/** See the headers in native/. A timeout of -1 means none. */
interface Addon {
  /** An index into `DESCRIPTOR_KINDS`. */
  describe(fd: number): number;
  isNonBlocking(fd: number): boolean;
  describeError(errno: number): string;
  read(fd: number, into: Buffer, offset: number, size: number, until: Until): number;
  indexLines(ascii: Buffer, positions: Int32Array): number;
  write(fd: number, data: string | Buffer): number;
  seek(fd: number, distance: number): number;
  isReadable(fd: number, timeout: number): boolean;
  /** 0 if readable, the number of a trapped signal, or -1 for neither. Main thread only. */
  waitOrSignal(fd: number, timeout: number): number;
  /** Calls back once, from the event loop. Returns a function that cancels. */
  watch(fd: number, onReadable: () => void): (() => void) | number;
  trapSignals(...signals: number[]): void;
  saveHandler(signal: number): void;
  restoreHandler(signal: number): void;
  exitByInterrupt(): void;
  standingOn(fd: number): Standing;
  /** False if another thread is asking at the controlling terminal. */
  takeTerminalTurn(): boolean;
  giveUpTerminalTurn(): void;
  /** Returns whether the user wants to see what is typed. */
  enterMode(fd: number, mode: TerminalMode): boolean;
  restoreMode(fd: number): void;
  discardInput(fd: number): void;
  columns(fd: number): number;
  loadReadline(): GnuReadline | undefined;
  pty: Pty;
  consoleHost: ConsoleHost;
}

/** Where node-gyp-build would find it in the usual cases. Its search adds a tenth to Node's start. */
function usualPath(root: string): string | undefined {
  const { platform, arch } = process;
  const libc = platform !== 'linux' ? '' : existsSync('/etc/alpine-release') ? '.musl' : '.glibc';
  const paths = ['build/Release/pyinput.node', `prebuilds/${platform}-${arch}/pyinput${libc}.node`];
  return paths.map((path) => `${root}/${path}`).find(existsSync);
}

function load(): Addon {
  const root = `${__dirname}/..`;
  try {
    const path = process.env.PREBUILDS_ONLY ? undefined : usualPath(root);
    return path ? require(path) : require('node-gyp-build')(root);
  } catch (cause) {
    const { platform, arch } = process;
    const tools = platform === 'win32' ? "Visual Studio's C++ build tools" : 'a C++ compiler, make';
    throw new Error(
      `pyinput cannot load its native addon on ${platform}-${arch}. Install ${tools} and Python, ` +
        'then run "npm rebuild pyinput" to build it from source. If this program is bundled, ' +
        'mark pyinput as external instead.',
      { cause },
    );
  }
}

export const native: Addon = load();
