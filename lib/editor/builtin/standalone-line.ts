// One line of the built-in editor for a caller that reads the keys itself, and chooses which of
// them reach the line. It leaves the program's history, completer and hooks alone.
import type { TextReader } from '../../files/text-reader';
import { hasPrintedLines, takeLabel } from '../../node/unfinished-line';
import { toText } from '../../text/utf8';
import { Display } from '../../screen/display';
import { type TerminalEncoding, terminalEncoding } from '../../screen/terminal-encoding';
import { Recall } from './recall';
import { Screen } from './screen';
import { Session } from './session';

export interface StandaloneLineRequest {
  reader: TextReader;
  outputFd: number;
  prompt: string;
  /** False if the user has turned echo off. */
  echoes: boolean;
  /** What Up recalls, with the oldest entry first. */
  history: readonly string[];
}

export class StandaloneLine {
  /**
   * Backspace, and Ctrl with one of A, B, E, F, K, L, N, P, T, U, W, Y and _. The other control
   * keys of the editor start a search or a prefix, which would change the meaning of the next key.
   */
  readonly editingKeys = '\b\x7f\x01\x02\x05\x06\x0b\x0c\x0e\x10\x14\x15\x17\x19\x1f';
  readonly #reader: TextReader;
  readonly #encoding: TerminalEncoding;
  readonly #recall: Recall;
  readonly #session: Session;

  /** Shows the prompt. The terminal has to be in raw mode already. */
  constructor({ reader, outputFd, prompt, echoes, history }: StandaloneLineRequest) {
    this.#reader = reader;
    this.#encoding = terminalEncoding(reader.window.codec);
    this.#recall = new Recall(history);
    const screen = new Screen({
      display: new Display(outputFd, this.#encoding),
      label: takeLabel(),
      prompt,
      echoes,
    });
    this.#session = new Session(this.#recall, screen, () => false);
    this.#session.draw();
  }

  get text(): string {
    return this.#encoding.toAnswer(this.#recall.line.text, this.#reader.settings.errors);
  }

  get isEmpty(): boolean {
    return this.#recall.line.text === '';
  }

  /** The length of typed bytes without a last character that is unfinished. */
  wholeLength(typed: Buffer): number {
    return this.#encoding.wholeLength(typed);
  }

  /** Takes whole keys, other than Enter and Ctrl-D, and shows their effect. */
  press(keys: Buffer): void {
    this.#session.feed(toText(this.#encoding.toUtf8(keys)));
  }

  replaceText(text: string): void {
    const { line } = this.#recall;
    line.point = line.text.length;
    line.replace(0, this.#encoding.toLine(text, this.#reader.settings.errors));
    this.redraw();
  }

  /** If the program has printed lines meanwhile, the question is drawn again below them. */
  redraw(isOnNewRow = hasPrintedLines()): void {
    if (isOnNewRow) {
      takeLabel();
      this.#session.screen.restart();
    }
    this.#session.draw();
  }

  /** Leaves the cursor after the text. */
  stop(): void {
    this.#session.abandon();
  }

  /** Leaves the cursor at the start of the next row. */
  accept(): void {
    this.#session.feed('\r');
  }
}
