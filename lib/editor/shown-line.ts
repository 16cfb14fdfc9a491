// The question on the screen while either editor is taking its answer.
import { hasPrintedLines } from '../node/unfinished-line';
import { toBytes } from '../text/utf8';
import { CLEAR_BELOW } from '../screen/display';
import type { Editor, EditRequest, EditResult } from './editor';
import { endOfPrinted } from '../screen/layout';
import { withoutMarkers } from '../screen/prompt';
import { rowsTakenBy, ShownQuestion } from '../screen/shown-question';

/** Any key but text and Backspace may list matches or clear the screen. */
const MAY_MOVE_QUESTION = /[\0-\x1f]/;

export class ShownLine extends ShownQuestion {
  /** The line that this copy of the package is editing. */
  static current: ShownLine | undefined;

  readonly #editor: Editor;
  readonly #request: EditRequest;
  /** The prompt's lines before its last one, which the editors leave alone. */
  readonly #upperLines: string[];
  readonly #lastLine: string;
  /** The width of the terminal when the question was last drawn. */
  #columns: number;

  constructor(editor: Editor, request: EditRequest) {
    super(request.display);
    this.#editor = editor;
    this.#request = request;
    this.#columns = request.display.columns;
    this.#upperLines = (request.label + request.prompt).split('\n');
    this.#lastLine = this.#upperLines.pop() ?? '';
  }

  override start(): void {
    ShownLine.current = this;
    super.start();
    this.whileBusy(() => this.#editor.start(this.#request));
  }

  override stop(): void {
    super.stop();
    ShownLine.current = undefined;
    this.#editor.stop();
  }

  feed(keys: Buffer): EditResult | undefined {
    this.show();
    if (MAY_MOVE_QUESTION.test(keys.toString('latin1'))) this.unfinishedOutput = '';
    return this.whileBusy(() => this.#editor.feed(keys));
  }

  /** Adds text to the line, or to what is being searched for. None of the text acts as a key. */
  insert(text: string): void {
    if (this.#editor.isSearching) {
      // A search takes its text only as keys, and any control character would end it.
      this.feed(toBytes(text.replace(/[\0-\x1f\x7f]/g, ' ')));
    } else {
      this.#editor.insertText(text);
      this.redisplay();
    }
  }

  preview(text: string): void {
    this.show();
    this.#editor.preview(text);
  }

  redisplay(): void {
    if (this.isHidden) this.show();
    else if (this.#editor.isPromptShown && hasPrintedLines()) this.drawAgain();
    else this.#editor.redisplay();
  }

  /**
   * Draws the line for a new width. Readline before 8.2 leaves stale rows if it does that itself.
   */
  resize(): void {
    const { display, echoes } = this.#request;
    const hasChanged = display.columns !== this.#columns;
    if (this.isHidden || !echoes || !hasChanged) return this.show();
    this.#columns = display.columns;
    this.unfinishedOutput = '';
    this.#editor.erase();
    if (!display.isDumb) display.write(CLEAR_BELOW);
    this.#editor.drawAfresh();
  }

  protected prepareToErase(columns: number): number {
    const { echoes } = this.#request;
    if (echoes) this.#editor.erase();
    const wrappedRows = echoes ? 0 : Math.floor(endOfPrinted(this.#lastLine, columns) / columns);
    return rowsTakenBy(this.#upperLines, columns) + wrappedRows;
  }

  protected draw(): void {
    const { display, echoes } = this.#request;
    this.#columns = display.columns;
    display.write(withoutMarkers([...this.#upperLines, echoes ? '' : this.#lastLine].join('\n')));
    if (echoes) this.#editor.drawAfresh();
  }
}
