// A question on the screen. It makes way for what the program writes, and comes back below that.
import { setWaitingQuestion, takeLabel } from '../node/unfinished-line';
import { blankRow, CLEAR_BELOW, type Display, moveDown, moveRight } from './display';
import { endOfPrinted } from './layout';

/** The rows that lines of a prompt take, when each is followed by a line end. */
export function rowsTakenBy(lines: readonly string[], columns: number): number {
  const rowsOf = (line: string): number => Math.ceil(endOfPrinted(line, columns) / columns) || 1;
  return lines.reduce((rows, line) => rows + rowsOf(line), 0);
}

export abstract class ShownQuestion {
  protected readonly display: Display;
  /** True from when the question has made way until it is drawn again. */
  protected isHidden = false;
  /** What the program has written on the row above the question, if that has no line end yet. */
  protected unfinishedOutput = '';
  /** True while the question itself is writing, or is running a completer or a hook that may. */
  #isBusy = false;

  constructor(display: Display) {
    this.display = display;
  }

  /** Gets ready to be erased. Returns how many rows above the cursor the question then starts. */
  protected abstract prepareToErase(columns: number): number;

  /** Draws the whole question. The cursor is at the start of an empty row. */
  protected abstract draw(): void;

  start(): void {
    setWaitingQuestion(this);
  }

  stop(): void {
    this.show();
    setWaitingQuestion(undefined);
  }

  /** Erases the question. Returns the unfinished output that the cursor is then after. */
  makeWay(): string | undefined {
    if (this.isHidden || this.#isBusy) return undefined;
    this.isHidden = true;
    // By waiting, we draw once for a burst of writes, and not at all if the program exits first.
    void Promise.resolve().then(() => this.show());
    const { display } = this;
    const { columns } = display;
    if (display.isDumb) {
      display.write(blankRow(columns));
      return '';
    }
    const rows = this.prepareToErase(columns);
    const column = endOfPrinted(this.unfinishedOutput, columns) % columns;
    const toOutput = column > 0 ? moveDown(-1) + moveRight(column) : '';
    display.write(`\r${moveDown(-rows)}${CLEAR_BELOW}${toOutput}`);
    return this.unfinishedOutput;
  }

  /** Brings the question back, if it has made way. */
  show(): void {
    if (!this.isHidden) return;
    const output = takeLabel();
    this.#drawAfter(endOfPrinted(output, this.display.columns) > 0 ? '\n' : '\r');
    this.unfinishedOutput = output;
  }

  /** Draws the question where the cursor is, as after `fg`. */
  drawAgain(): void {
    takeLabel();
    this.#drawAfter('\r');
  }

  protected whileBusy<T>(action: () => T): T {
    this.#isBusy = true;
    try {
      return action();
    } finally {
      this.#isBusy = false;
    }
  }

  #drawAfter(move: string): void {
    this.isHidden = false;
    this.unfinishedOutput = '';
    this.display.write(move);
    this.draw();
  }
}
