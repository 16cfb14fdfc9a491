// The addon's binding of GNU Readline. native/gnu_readline.h describes each member.

export interface GnuCompleter {
  findWord(endByte: number, type: number): number;
  findMatches(): Buffer[];
  display: ((matches: Buffer[], widest: number) => void) | undefined;
}

export interface GnuReadline {
  start(inputFd: number, prompt: Buffer, echoes: boolean, bindsTab: boolean): void;
  feed(
    keys: Buffer,
    completer: GnuCompleter,
  ): { line: Buffer | null; bytesUsed: number } | undefined;
  stop(): void;
  takeOutput(): Buffer;
  isSearching(): boolean;
  isInViMode(): boolean;
  isBound(sequence: Buffer): boolean;
  preview(text: Buffer): void;
  redisplay(): void;
  erase(): void;
  drawAfresh(): void;
  lineBuffer(): Buffer;
  point(): number;
  insertText(text: Buffer): void;
  parseAndBind(line: Buffer): void;
  readInitFile(path: Buffer): number;
  addHistory(lines: Buffer): void;
  clearHistory(): void;
  historySize(): number;
}
