// The parts of the addon that only launch() uses.

/** See native/pty.h. POSIX only. */
export interface Pty {
  openTerminal(): { ours: number; theirs: number } | number;
  openPipe(weWrite: boolean): { ours: number; theirs: number } | number;
  resize(fd: number, columns: number, rows: number): void;
  spawn(argv: string[], env: string[], cwd: string, terminal: number, ...stdio: number[]): number;
  offer(fd: number, data: Buffer): number;
  close(fd: number): void;
  isInLineMode(fd: number): boolean;
  echoes(fd: number): boolean;
  countUnread(fd: number): number;
  sessionLeaderOf(pid: number): number;
  hasEnded(pid: number): boolean;
  isSessionInUse(leader: number): boolean;
  killSession(pid: number, leader: number): void;
  reap(pid: number): number;
}

/** See native/win/console_host.h. Windows only. */
export interface ConsoleHost {
  adoptDescendants(): void;
  openKeyboard(): number;
  openScreen(columns: number, rows: number, isActive: boolean): number;
  position(fd: number): { column: number; row: number; top: number };
  readCells(fd: number, row: number, count: number): string;
  keyboardState(): { hasUnreadInput: boolean; isInLineMode: boolean; echoes: boolean };
  type(keys: string): void;
}
