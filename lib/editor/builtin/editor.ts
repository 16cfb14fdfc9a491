// The built-in editor behind the editor interface.
import { toBytes, toText } from '../../text/unicode';
import type { EditRequest, EditResult, Editor } from '../editor';
import { runEditorHook } from '../hooks';
import { Recall } from './recall';
import { Screen } from './screen';
import { Session } from './session';

/** The ways in which an inputrc line can name Tab, and the command that it is bound to. */
const TAB_BINDING = /^\s*(?:tab|(?:c|ctrl|control)-i|"(?:\\t|\\C-i|\t)")\s*:\s*([\w-]+)/i;

export class BuiltinEditor implements Editor {
  readonly name = 'builtin';
  private readonly recall = new Recall();
  private tabCompletes = false;
  /** Present from the prompt to the end of the line. */
  private session: Session | undefined;

  start(request: EditRequest): void {
    this.recall.startNewLine();
    this.insertText(request.initial);
    runEditorHook('startup');
    this.session = new Session(this.recall, new Screen(request), () => this.tabCompletes);
    this.redisplay();
    runEditorHook('preInput');
  }

  feed(keys: Buffer): EditResult | undefined {
    const result = this.session?.feed(toText(keys));
    if (!result) return undefined;
    this.session = undefined;
    this.recall.startNewLine();
    return { line: result.line, bytesUsed: keys.length - toBytes(result.unused).length };
  }

  stop(): void {
    this.session?.abandon();
    this.session = undefined;
  }

  redrawOnNewLine(): void {
    this.session?.screen.restart();
    this.redisplay();
  }

  resize(): void {
    this.redisplay();
  }

  redisplay(): void {
    this.session?.draw();
  }

  lineBuffer(): string {
    return this.recall.line.text;
  }

  insertText(text: string): void {
    const { line } = this.recall;
    line.replace(line.point, text);
  }

  parseAndBind(line: string): void {
    const command = TAB_BINDING.exec(line)?.[1]?.toLowerCase();
    if (command) this.tabCompletes = command.endsWith('complete');
  }

  readInitFile(): void {}
}
