// GNU Readline behind the editor interface.
import { systemError } from '../errors';
import { type GnuHooks, type GnuReadline, native } from '../native';
import { toBytes, toText } from '../text/unicode';
import type { EditRequest, EditResult, Editor } from './editor';
import { history } from './history';
import { findCompletions, hooks, runEditorHook } from './hooks';

/** A part that the program has marked as taking no room, or a colour code or link that does not. */
const INVISIBLE =
  /\x01[^\x02]*\x02|((?:\x1b\[[0-?]*[ -/]*[@-~]|\x1b\][^\x07\x1b]*(?:\x07|\x1b\\))+)/g;

function markInvisible(prompt: string): string {
  return prompt.replace(INVISIBLE, (all, codes?: string) => (codes ? `\x01${codes}\x02` : all));
}

export class GnuEditor implements Editor {
  readonly name = 'readline';
  private initial = '';
  private copied = { revision: 0, length: 0 };

  private readonly callbacks: GnuHooks = {
    startup: () => {
      this.insertText(this.initial);
      runEditorHook('startup');
    },
    preInput: () => runEditorHook('preInput'),
    complete: (beginByte, endByte) => {
      const bytes = this.gnu.lineBuffer();
      const indexOf = (byte: number): number => toText(bytes.subarray(0, byte)).length;
      return findCompletions(toText(bytes), indexOf(beginByte), indexOf(endByte)).map(toBytes);
    },
  };

  constructor(private readonly gnu: GnuReadline) {}

  start({ inputFd, outputFd, label, prompt, initial, echoes }: EditRequest): void {
    this.initial = initial;
    this.copyHistory();
    this.gnu.setWordBreaks(toBytes(hooks.delimiters));
    // Readline can only be told that the whole of a one-line prompt is on the screen.
    const followsLabel = label !== '' && !prompt.includes('\n');
    if (followsLabel) native.write(outputFd, toBytes(prompt.replace(/[\x01\x02]/g, '')));
    const marked = toBytes(markInvisible(followsLabel ? label + prompt : prompt));
    this.gnu.start(inputFd, outputFd, marked, followsLabel, echoes, this.callbacks);
  }

  feed(keys: Buffer): EditResult | undefined {
    const result = this.gnu.feed(keys, this.callbacks);
    return result && { line: result.line && toText(result.line), bytesUsed: result.bytesUsed };
  }

  stop(): void {
    this.gnu.stop();
  }

  redrawOnNewLine(): void {
    this.gnu.redrawOnNewLine();
  }

  resize(): void {
    this.gnu.resize();
  }

  redisplay(): void {
    this.gnu.redisplay();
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
