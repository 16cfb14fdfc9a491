// GNU Readline behind the editor interface.
import type { GnuCompleter, GnuReadline } from '../os/addon-readline';
import { systemError } from '../os/system-error';
import { toBytes, toText } from '../text/utf8';
import { displayMatches, type Word, wordToComplete } from './completion';
import type { Editor, EditRequest, EditResult } from './editor';
import { history, setHistorySize } from './history';
import { hooks, runHook } from './hooks';
import { markInvisible, withoutMarkers } from '../screen/prompt';

/** Readline takes quadratic time over a prompt, and cannot draw more than a screenful again. */
const LONGEST_PROMPT = 4096;

/** Where the lines start that Readline is told of. The lines above them are simply written. */
function startOfLastLines(prompt: string): number {
  if (prompt.length <= LONGEST_PROMPT) return 0;
  return prompt.indexOf('\n', prompt.length - LONGEST_PROMPT) + 1 || prompt.lastIndexOf('\n') + 1;
}

export class GnuEditor implements Editor {
  readonly name = 'readline';
  isPromptShown = false;
  readonly #gnu: GnuReadline;
  #request: EditRequest | undefined;
  #word: Word | undefined;

  constructor(gnu: GnuReadline) {
    this.#gnu = gnu;
    setHistorySize(gnu.historySize());
  }

  get isSearching(): boolean {
    return this.#gnu.isSearching();
  }

  get isInViMode(): boolean {
    return this.#gnu.isInViMode();
  }

  isBound(sequence: string): boolean {
    return this.#gnu.isBound(Buffer.from(sequence, 'latin1'));
  }

  start(request: EditRequest): void {
    const { inputFd, display, label, prompt, initial, echoes, bindsTab } = request;
    this.#request = request;
    if (request.ownHistory) this.#replaceHistory(request.ownHistory);
    else this.#copyHistory();
    // Readline takes its prompt to start in the first column, so it is told of the label too.
    const start = startOfLastLines(prompt);
    const lastLines = start === 0 ? label + prompt : prompt.slice(start);
    this.#gnu.start(inputFd, toBytes(markInvisible(lastLines)), echoes, bindsTab);
    const drawing = this.#gnu.takeOutput();
    this.insertText(initial);
    runHook('startup');
    display.write(lastLines === prompt ? drawing : withoutMarkers(prompt));
    this.isPromptShown = true;
    if (this.#gnu.lineBuffer().length > 0) this.redisplay();
    runHook('preInput');
  }

  feed(keys: Buffer): EditResult | undefined {
    if (!this.#request?.ownHistory) this.#copyHistory();
    const result = this.#gnu.feed(keys, this.#completer());
    this.#flush();
    // A key can read the init file again.
    setHistorySize(this.#gnu.historySize());
    return result && { line: result.line && toText(result.line), bytesUsed: result.bytesUsed };
  }

  stop(): void {
    this.isPromptShown = false;
    this.#gnu.stop();
    this.#flush();
    this.#request = undefined;
  }

  erase(): void {
    this.#gnu.erase();
    this.#flush();
  }

  drawAfresh(): void {
    this.#gnu.drawAfresh();
    this.#flush();
  }

  preview(text: string): void {
    this.#gnu.preview(toBytes(text));
    this.#flush();
  }

  redisplay(): void {
    if (!this.isPromptShown) return;
    this.#gnu.redisplay();
    this.#flush();
  }

  lineBuffer(): string {
    return toText(this.#gnu.lineBuffer());
  }

  point(): number {
    return toText(this.#gnu.lineBuffer().subarray(0, this.#gnu.point())).length;
  }

  insertText(text: string): void {
    this.#gnu.insertText(toBytes(text));
  }

  parseAndBind(line: string): void {
    this.#gnu.parseAndBind(toBytes(line));
    setHistorySize(this.#gnu.historySize());
  }

  readInitFile(path: string | undefined): void {
    const result = this.#gnu.readInitFile(toBytes(path ?? ''));
    if (result < 0) throw systemError(result, path);
    setHistorySize(this.#gnu.historySize());
  }

  /** Writes what Readline has drawn. */
  #flush(): void {
    const drawing = this.#gnu.takeOutput();
    this.#request?.display.write(drawing);
  }

  #completer(): GnuCompleter {
    const display = ([substitution, ...matches]: Buffer[], widest: number): void => {
      this.#flush();
      displayMatches(toText(substitution ?? Buffer.of()), matches.map(toText), widest);
    };
    return {
      findWord: (endByte, type) => {
        this.#flush();
        const bytes = this.#gnu.lineBuffer();
        const line = toText(bytes);
        this.#word = wordToComplete(line, toText(bytes.subarray(0, endByte)).length, type);
        return toBytes(line.slice(0, this.#word.begin)).length;
      },
      findMatches: () => this.#word?.matches().map(toBytes) ?? [],
      display: hooks.displayMatches ? display : undefined,
    };
  }

  /** Makes Readline's history match ours. Readline drops its oldest lines by itself. */
  #copyHistory(): void {
    const { lines, revision, dropped, copied } = history;
    if (copied?.revision !== revision) this.#replaceHistory(lines);
    else this.#addHistory(lines.slice(Math.max(0, copied.total - dropped)));
    history.copied = { revision, total: dropped + lines.length };
  }

  #replaceHistory(lines: readonly string[]): void {
    history.copied = undefined;
    this.#gnu.clearHistory();
    this.#addHistory(lines);
  }

  #addHistory(lines: readonly string[]): void {
    this.#gnu.addHistory(toBytes(lines.map((line) => `${line}\0`).join('')));
  }
}
