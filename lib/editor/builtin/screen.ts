// Keeps the terminal showing the prompt and the line.
import type { EditRequest } from '../editor';
import { endOfPrinted, tabulate } from '../../screen/layout';
import { withoutMarkers } from '../../screen/prompt';
import type { EditedText } from './edited-text';
import { CellPainter } from './painters/cells';
import { OneRowPainter } from './painters/one-row';
import { endOfFullRow, type Painter } from './painters/painter';
import { hasDisputedWidth, RowPainter } from './painters/rows';

const CLEAR_SCREEN = '\x1b[H\x1b[2J';

type ScreenRequest = Pick<EditRequest, 'display' | 'label' | 'prompt' | 'echoes'>;

interface Shown {
  prompt: string;
  columns: number;
  painter: Painter;
}

export class Screen {
  readonly #request: ScreenRequest;
  /** The label and the prompt's last line, which share a row with the text. */
  readonly #lastPromptLine: string;
  #shown: Shown;
  #output = '';

  constructor(request: ScreenRequest) {
    this.#request = request;
    this.#lastPromptLine = (request.label + request.prompt).replace(/^[^]*[\r\n]/, '');
    this.#shown = this.#showPrompt(request.prompt);
  }

  /**
   * Brings the screen up to date. A search passes its own `prompt`, to replace the usual last line.
   */
  draw({ text, point }: Pick<EditedText, 'text' | 'point'>, prompt = this.#lastPromptLine): void {
    const { display, echoes } = this.#request;
    if (echoes) {
      const { columns, painter } = this.#shown;
      const needsRows = painter instanceof CellPainter && hasDisputedWidth(prompt, text, columns);
      // Workers and Windows get no signal for a resize, so the width is looked up each time.
      if (needsRows || prompt !== this.#shown.prompt || columns !== display.columns) {
        this.#output += painter.erase();
        this.#shown = this.#showPrompt(prompt, prompt, text);
      }
      this.#output += this.#shown.painter.paint(text, point);
    }
    this.#flush();
  }

  erase(): void {
    this.#flush(this.#shown.painter.erase());
  }

  /** Shows the line and moves below it. */
  leave(line: EditedText): void {
    this.draw(line);
    if (this.#request.echoes) this.#flush(this.#shown.painter.leave());
  }

  /** This and the methods below take effect with the next `draw`. */
  ring(): void {
    if (this.#request.echoes) this.#output += '\x07';
  }

  /** Starts again with the cursor at the start of an empty row. */
  restart(written = this.#lastPromptLine): void {
    this.#shown = this.#showPrompt(written);
  }

  clear(): void {
    this.#restartAfter(this.#request.display.isDumb ? '\n' : CLEAR_SCREEN);
  }

  list(line: EditedText, words: string[]): void {
    this.leave(line);
    this.#restartAfter(tabulate(words, this.#shown.columns));
  }

  #restartAfter(output: string): void {
    this.#output += output;
    this.restart(this.#request.label + this.#request.prompt);
  }

  #flush(last = ''): void {
    this.#request.display.write(this.#output + last);
    this.#output = '';
  }

  /** Writes a prompt whose last line is `prompt`, and chooses the painter for `text` after it. */
  #showPrompt(written: string, prompt = this.#lastPromptLine, text = ''): Shown {
    const { columns, isDumb } = this.#request.display;
    const start = endOfPrinted(prompt, columns);
    const wrap = endOfFullRow(0, start, columns);
    this.#output += withoutMarkers(written) + wrap;
    const painter = isDumb
      ? new OneRowPainter(start, columns)
      : hasDisputedWidth(prompt, text, columns)
        ? new RowPainter(start, columns, withoutMarkers(prompt) + wrap)
        : new CellPainter(start, columns);
    return { prompt, columns, painter };
  }
}
