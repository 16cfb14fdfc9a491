// The built-in editor behind the editor interface.
import { toBytes, toText } from '../../text/utf8';
import type { EditRequest, EditResult, Editor } from '../editor';
import { setHistorySize } from '../history';
import { runHook } from '../hooks';
import { warn } from '../warn';
import { COMMANDS } from './commands';
import { keystrokeAt } from './keystrokes';
import { Recall } from './recall';
import { Screen } from './screen';
import { Session } from './session';

/** The ways in which an inputrc line can name Tab, and the command that it is bound to. */
const TAB_BINDING = /^\s*(?:tab|(?:c|ctrl|control)-i|"(?:\\t|\\C-i|\t)")\s*:\s*([\w-]+)/i;
const HISTORY_SIZE = /^\s*set\s+history-size\s+(-?\d+)/i;
/** An empty line, a comment, or a request for what is so already. */
const NOTHING_TO_DO = /^\s*(?:$|#|set\s+editing-mode\s+emacs\b)/i;

export class BuiltinEditor implements Editor {
  readonly name = 'builtin';
  readonly isInViMode = false;
  /** One `Recall` serves every line, so that changes to a recalled entry outlast the line. */
  readonly #usualRecall = new Recall();
  #recall = this.#usualRecall;
  #tabCompletes = false;
  readonly #refusals = new Set<string>();
  /** A session exists from the prompt to the end of the line. */
  #session: Session | undefined;

  get isPromptShown(): boolean {
    return this.#session !== undefined;
  }

  get isSearching(): boolean {
    return this.#session?.isSearching ?? false;
  }

  isBound(sequence: string): boolean {
    const key = keystrokeAt(sequence, 0, false);
    return key?.text === sequence && COMMANDS.has(key.name);
  }

  start(request: EditRequest): void {
    this.#recall = request.ownHistory ? new Recall(request.ownHistory) : this.#usualRecall;
    this.#recall.startNewLine();
    this.insertText(request.initial);
    runHook('startup');
    this.#session = new Session(
      this.#recall,
      new Screen(request),
      () => request.bindsTab || this.#tabCompletes,
    );
    this.redisplay();
    runHook('preInput');
  }

  feed(keys: Buffer): EditResult | undefined {
    const result = this.#session?.feed(toText(keys));
    if (!result) return undefined;
    this.#session = undefined;
    this.#recall.startNewLine();
    return { line: result.line, bytesUsed: keys.length - toBytes(result.unused).length };
  }

  stop(): void {
    this.#session?.abandon();
    this.#session = undefined;
  }

  erase(): void {
    this.#session?.screen.erase();
  }

  drawAfresh(): void {
    this.#session?.screen.restart();
    this.redisplay();
  }

  preview(text: string): void {
    const { text: line, point } = this.#recall.line;
    const withText = line.slice(0, point) + text + line.slice(point);
    this.#session?.screen.draw({ text: withText, point: point + text.length });
  }

  redisplay(): void {
    this.#session?.draw();
  }

  lineBuffer(): string {
    return this.#recall.line.text;
  }

  point(): number {
    return this.#recall.line.point;
  }

  insertText(text: string): void {
    const { line } = this.#recall;
    line.replace(line.point, text);
  }

  parseAndBind(line: string): void {
    const command = TAB_BINDING.exec(line)?.[1]?.toLowerCase();
    const size = HISTORY_SIZE.exec(line)?.[1];
    if (size) setHistorySize(Number(size));
    else if (command?.endsWith('complete')) this.#tabCompletes = true;
    else if (command?.endsWith('insert')) this.#tabCompletes = false;
    else if (!NOTHING_TO_DO.test(line)) this.#refuse(`parseAndBind(${JSON.stringify(line)})`);
  }

  readInitFile(): void {
    this.#refuse('readInitFile()');
  }

  /**
   * Only warns, because an error would stop a program on every machine that has no GNU Readline.
   */
  #refuse(call: string): void {
    if (!this.#refusals.has(call))
      warn(`${call} needs GNU Readline; the built-in editor is in use`);
    this.#refusals.add(call);
  }
}
