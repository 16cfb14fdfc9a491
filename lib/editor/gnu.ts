// GNU Readline behind the editor interface.
import { addon } from '../os/addon';
import type { GnuReadline } from '../os/addon-readline';
import { systemError } from '../os/system-error';
import { toBytes, toText } from '../text/unicode';
import type { Editor, EditRequest, EditResult } from './editor';
import { history } from './history';
import { findCompletions, hooks, runEditorHook } from './hooks';
import { markInvisible, withoutMarkers } from './prompt';

export class GnuEditor implements Editor {
  readonly name = 'readline';
  private copied = { revision: 0, length: 0 };
  private isPromptShown = false;

  constructor(private readonly gnu: GnuReadline) {}

  start({ inputFd, outputFd, label, prompt, initial, echoes }: EditRequest): void {
    this.copyHistory();
    // Readline takes its prompt to start in the first column, so it is told of the label too.
    const followsLabel = label !== '' && !prompt.includes('\n');
    const marked = markInvisible(followsLabel ? label + prompt : prompt);
    const drawing = this.gnu.start(inputFd, outputFd, toBytes(marked), echoes);
    this.insertText(initial);
    runEditorHook('startup');
    addon.write(outputFd, followsLabel ? toBytes(withoutMarkers(prompt)) : drawing);
    this.isPromptShown = true;
    if (this.gnu.lineBuffer().length > 0) this.redisplay();
    runEditorHook('preInput');
  }

  feed(keys: Buffer): EditResult | undefined {
    this.copyHistory();
    this.gnu.setWordBreaks(toBytes(hooks.delimiters));
    const result = this.gnu.feed(keys, this.complete);
    return result && { line: result.line && toText(result.line), bytesUsed: result.bytesUsed };
  }

  stop(): void {
    this.isPromptShown = false;
    this.gnu.stop();
  }

  redrawOnNewLine(): void {
    if (this.isPromptShown) this.gnu.redrawOnNewLine();
  }

  resize(): void {
    this.gnu.resize();
  }

  redisplay(): void {
    if (this.isPromptShown) this.gnu.redisplay();
  }

  lineBuffer(): string {
    return toText(this.gnu.lineBuffer());
  }

  insertText(text: string): void {
    this.gnu.insertText(toBytes(text));
  }

  parseAndBind(line: string): void {
    this.gnu.parseAndBind(toBytes(line));
  }

  readInitFile(path: string | undefined): void {
    const result = this.gnu.readInitFile(toBytes(path ?? ''));
    if (result < 0) throw systemError(result, path);
  }

  private readonly complete = (beginByte: number, endByte: number): Buffer[] => {
    const bytes = this.gnu.lineBuffer();
    const indexOf = (byte: number): number => toText(bytes.subarray(0, byte)).length;
    return findCompletions(toText(bytes), indexOf(beginByte), indexOf(endByte)).map(toBytes);
  };

  private copyHistory(): void {
    const { lines, revision } = history;
    const isStale = revision !== this.copied.revision;
    if (isStale) this.gnu.clearHistory();
    for (const line of lines.slice(isStale ? 0 : this.copied.length)) {
      this.gnu.addHistory(toBytes(line));
    }
    this.copied = { revision, length: lines.length };
  }
}
