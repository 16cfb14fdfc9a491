// What the two editors have in common. In their text, a byte that is not UTF-8 is a lone surrogate.
import type { Display } from '../screen/display';

/** One line to edit. The terminal is in raw mode already. */
export interface EditRequest {
  inputFd: number;
  display: Display;
  /** What is on the screen before the cursor. It counts as part of the prompt. */
  label: string;
  prompt: string;
  initial: string;
  /** False if the user has turned echo off, and so only the prompt may be drawn. */
  echoes: boolean;
  /** What this line recalls in place of the history. */
  ownHistory: readonly string[] | undefined;
  /** True if Tab completes on this line, though the program has not bound it. */
  bindsTab: boolean;
}

export interface EditResult {
  /** The finished line, or null at the end of input. */
  line: string | null;
  bytesUsed: number;
}

/** An editor never waits: it is started, fed keys as they come, and stopped. */
export interface Editor {
  readonly name: 'readline' | 'builtin';
  /**
   * Whether the prompt is on the screen. It is not between lines, or while the startup hook runs.
   */
  readonly isPromptShown: boolean;
  readonly isSearching: boolean;
  readonly isInViMode: boolean;
  /** Whether a command is bound to the key that sends this sequence. */
  isBound(sequence: string): boolean;
  /** Shows the prompt, with the startup hook before it and the pre-input hook after it. */
  start(request: EditRequest): void;
  /** Acts on keys, which must be whole characters. There is a result once the line is finished. */
  feed(keys: Buffer): EditResult | undefined;
  /** Ends the line. An unfinished one stays on the screen, with the cursor at its end. */
  stop(): void;
  /** Erases the prompt's last line and the text, and leaves the cursor where they started. */
  erase(): void;
  /** Draws the prompt's last line and the text, with the cursor at the start of an empty row. */
  drawAfresh(): void;
  /** Draws the line as it would be with `text` at the cursor, until it is next drawn. */
  preview(text: string): void;

  redisplay(): void;
  lineBuffer(): string;
  /** The cursor's place in `lineBuffer()`. */
  point(): number;
  insertText(text: string): void;
  parseAndBind(line: string): void;
  readInitFile(path: string | undefined): void;
}
