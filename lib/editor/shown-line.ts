// The question on the screen. It makes way for what the program writes, and comes back below that.
import { hasPrintedLines, setWaitingQuestion, takeLabel } from '../node/unfinished-line';
import { blankRow, CLEAR_BELOW, moveDown, moveRight } from './display';
import type { Editor, EditRequest, EditResult } from './editor';
import { endOfPrinted } from './layout';
import { withoutMarkers } from './prompt';

/** Any key but text and Backspace may list matches or clear the screen. */
const MAY_MOVE_QUESTION = /[\0-\x1f]/;

export class ShownLine {
  /** The one that this copy of the package is editing. */
  static current: ShownLine | undefined;

  readonly #editor: Editor;
  readonly #request: EditRequest;
  /** The prompt's lines before its last one, which the editors leave alone. */
  readonly #upperLines: string[];
  readonly #lastLine: string;
  #columns: number;
  #isHidden = false;
  /** The editor is running. A completer or a hook that prints then sees to the screen itself. */
  #isBusy = false;
  /** Output with no line end yet, on the row above the question. */
  #unfinishedOutput = '';

  constructor(editor: Editor, request: EditRequest) {
    this.#editor = editor;
    this.#request = request;
    this.#columns = request.display.columns;
    this.#upperLines = (request.label + request.prompt).split('\n');
    this.#lastLine = this.#upperLines.pop() ?? '';
  }

  start(): void {
    ShownLine.current = this;
    setWaitingQuestion(this);
    this.#whileBusy(() => this.#editor.start(this.#request));
  }

  stop(): void {
    this.show();
    ShownLine.current = undefined;
    setWaitingQuestion(undefined);
    this.#editor.stop();
  }

  feed(keys: Buffer): EditResult | undefined {
    this.show();
    if (MAY_MOVE_QUESTION.test(keys.toString('latin1'))) this.#unfinishedOutput = '';
    return this.#whileBusy(() => this.#editor.feed(keys));
  }

  /** Inserts text at the cursor, where none of it acts as a key. */
  insert(text: string): void {
    this.#editor.insertText(text);
    this.redisplay();
  }

  preview(text: string): void {
    this.show();
    this.#editor.preview(text);
  }

  /** Erases the question. Returns the unfinished output that the cursor is then after. */
  makeWay(): string | undefined {
    if (this.#isHidden || this.#isBusy) return undefined;
    this.#isHidden = true;
    // Waiting draws it once for a burst of writes, and not at all if the program exits first.
    void Promise.resolve().then(() => this.show());
    const { display, echoes } = this.#request;
    const { columns } = display;
    if (display.isDumb) {
      display.write(blankRow(columns));
      return '';
    }
    if (echoes) this.#editor.erase();
    let rows = echoes ? 0 : Math.floor(endOfPrinted(this.#lastLine, columns) / columns);
    for (const line of this.#upperLines) {
      rows += Math.max(1, Math.ceil(endOfPrinted(line, columns) / columns));
    }
    const column = endOfPrinted(this.#unfinishedOutput, columns) % columns;
    const toOutput = column > 0 ? moveDown(-1) + moveRight(column) : '';
    display.write(`\r${moveDown(-rows)}${CLEAR_BELOW}${toOutput}`);
    return this.#unfinishedOutput;
  }

  /** Brings the question back, if it has made way. */
  show(): void {
    if (!this.#isHidden) return;
    const { display } = this.#request;
    const output = takeLabel();
    this.#drawAfter(endOfPrinted(output, display.columns) > 0 ? '\n' : '\r');
    this.#unfinishedOutput = output;
  }

  /** Draws the question where the cursor is, as after `fg`. */
  drawAgain(): void {
    takeLabel();
    this.#drawAfter('\r');
  }

  redisplay(): void {
    if (this.#isHidden) this.show();
    else if (this.#editor.isPromptShown && hasPrintedLines()) this.drawAgain();
    else this.#editor.redisplay();
  }

  /** Readline before 8.2 leaves stale rows if it is left to do this itself. */
  resize(): void {
    const { display, echoes } = this.#request;
    const hasChanged = display.columns !== this.#columns;
    if (this.#isHidden || !echoes || !hasChanged) return this.show();
    this.#columns = display.columns;
    this.#unfinishedOutput = '';
    this.#editor.erase();
    if (!display.isDumb) display.write(CLEAR_BELOW);
    this.#editor.drawAfresh();
  }

  #drawAfter(move: string): void {
    const { display, echoes } = this.#request;
    this.#columns = display.columns;
    this.#isHidden = false;
    this.#unfinishedOutput = '';
    const lines = [...this.#upperLines, echoes ? '' : this.#lastLine];
    display.write(move + withoutMarkers(lines.join('\n')));
    if (echoes) this.#editor.drawAfresh();
  }

  #whileBusy<T>(action: () => T): T {
    this.#isBusy = true;
    try {
      return action();
    } finally {
      this.#isBusy = false;
    }
  }
}
