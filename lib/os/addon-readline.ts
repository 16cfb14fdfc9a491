// The addon's binding of GNU Readline.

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
