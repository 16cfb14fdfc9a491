// Keeps the terminal showing the prompt and the line, writing only what has changed.
import { addon } from '../../os/addon';
import { toBytes } from '../../text/unicode';
import type { EditRequest } from '../editor';
import { withoutInvisible, withoutMarkers } from '../prompt';
import { after, sharedLength } from './characters';
import type { EditedText } from './edited-text';
import { layOut, tabulate } from './layout';

const USUAL_COLUMNS = 80;
const CLEAR_BELOW = '\x1b[J';
const CLEAR_SCREEN = '\x1b[H\x1b[2J';

function motion(count: number, back: string, forward: string): string {
  return count === 0 ? '' : `\x1b[${Math.abs(count)}${count < 0 ? back : forward}`;
}

export class Screen {
  private output = '';
  private columns = USUAL_COLUMNS;
  /** The label and the prompt's last line, which share a row with the text. */
  private readonly lastPromptLine: string;
  private shown = { prompt: '', text: '' };
  /** Places, as in layout.ts. */
  private start = 0;
  private end = 0;
  private cursor = 0;

  constructor(private readonly request: EditRequest) {
    this.lastPromptLine = (request.label + request.prompt).replace(/^[^]*[\r\n]/, '');
    this.showPrompt(request.prompt);
  }

  /** `prompt` stands in for the last line of the real one. */
  draw({ text, point }: EditedText, prompt = this.lastPromptLine): void {
    if (this.request.echoes) {
      // Workers and Windows get no signal for a resize, so the width is looked up each time.
      if (prompt !== this.shown.prompt || this.columns !== this.measure()) {
        this.moveTo(this.cursor % this.columns);
        this.output += `\r${CLEAR_BELOW}`;
        this.showPrompt(prompt, prompt);
      }
      if (text !== this.shown.text) this.showText(text);
      this.moveTo(this.placeOfCursor(point));
    }
    if (this.output !== '') addon.write(this.request.outputFd, toBytes(this.output));
    this.output = '';
  }

  /** The methods below take effect with the next `draw`. */
  ring(): void {
    if (this.request.echoes) this.output += '\x07';
  }

  /** Starts again with the cursor at the start of an empty row. */
  restart(): void {
    this.showPrompt(this.request.label + this.request.prompt);
  }

  clear(): void {
    this.output += CLEAR_SCREEN;
    this.restart();
  }

  list(line: EditedText, words: string[]): void {
    this.leave(line);
    this.output += tabulate(words, this.columns);
    this.restart();
  }

  /** Shows the line and moves below it, at once. */
  leave(line: EditedText): void {
    this.draw(line);
    if (!this.request.echoes) return;
    this.moveTo(this.end);
    const hasWrapped = this.end > 0 && this.end % this.columns === 0;
    addon.write(this.request.outputFd, this.output + (hasWrapped ? '' : '\n'));
    this.output = '';
  }

  private measure(): number {
    return addon.columns(this.request.outputFd) || USUAL_COLUMNS;
  }

  private showPrompt(written: string, prompt = this.lastPromptLine): void {
    this.columns = this.measure();
    const visible = withoutInvisible(prompt).replace(/[\0-\x08\x0b-\x1f]/g, '');
    this.shown = { prompt, text: '' };
    this.cursor = 0;
    this.write(withoutMarkers(written), layOut(visible, 0, this.columns).end);
    this.start = this.end = this.cursor;
  }

  private showText(text: string): void {
    const kept = sharedLength(this.shown.text, text);
    this.moveTo(this.placeOf(kept));
    const { output, end } = layOut(text.slice(kept), this.cursor, this.columns);
    this.write(output, end);
    if (end < this.end) this.output += CLEAR_BELOW;
    this.shown.text = text;
    this.end = end;
  }

  private write(output: string, end: number): void {
    // After filling a row, a terminal stays on it until there is something more to show.
    this.output += end > this.cursor && end % this.columns === 0 ? `${output} \r` : output;
    this.cursor = end;
  }

  private placeOf(index: number): number {
    const { text } = this.shown;
    if (index === text.length) return this.end;
    return layOut(text.slice(0, index), this.start, this.columns).end;
  }

  /** On a wide character that did not fit its row, the cursor follows it to the next. */
  private placeOfCursor(point: number): number {
    const { text } = this.shown;
    const place = this.placeOf(point);
    const character = text.slice(point, after(text, point));
    const isPadded = layOut(character, place, this.columns).output === ` ${character}`;
    return isPadded ? place + 1 : place;
  }

  /** Moves are relative, which keeps one row right even after a label that we did not see. */
  private moveTo(place: number): void {
    const { cursor, columns } = this;
    this.output += motion(Math.floor(place / columns) - Math.floor(cursor / columns), 'A', 'B');
    this.output += motion((place % columns) - (cursor % columns), 'D', 'C');
    this.cursor = place;
  }
}
