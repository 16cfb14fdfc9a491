// The editing of one line: sends each key to the search, to a command or into the text.
import { IS_WINDOWS } from '../../os/platform';
import { ESCAPE } from '../../text/keys';
import { COMMANDS } from './commands';
import type { Outcome } from './context';
import { type Keystroke, keystrokeAt } from './keystrokes';
import type { Recall } from './recall';
import type { Screen } from './screen';
import { Search } from './search';

/** On Windows, a line that starts with Ctrl-Z is the end of input. */
const WINDOWS_END = '\x1a';

export class Session {
  readonly screen: Screen;
  readonly #recall: Recall;
  readonly #tabCompletes: () => boolean;
  /** The start of a key whose end has not come yet. */
  #partial = '';
  #search: Search | undefined;
  /** Ctrl-V or Ctrl-X, if that was the key before. */
  #prefix = '';
  #last: Outcome = undefined;

  constructor(recall: Recall, screen: Screen, tabCompletes: () => boolean) {
    this.#recall = recall;
    this.screen = screen;
    this.#tabCompletes = tabCompletes;
  }

  get isSearching(): boolean {
    return this.#search !== undefined;
  }

  /** Returns a result once the line is finished. */
  feed(keys: string): { line: string | null; unused: string } | undefined {
    const typed = this.#partial + keys;
    let at = 0;
    for (let key; at < typed.length && (key = this.#keyAt(typed, at));) {
      at += key.text.length;
      const line = this.#press(key);
      if (line !== undefined) return { line, unused: typed.slice(at) };
    }
    this.#partial = typed.slice(at);
    this.draw();
    return undefined;
  }

  draw(): void {
    this.screen.draw(this.#recall.line, this.#search?.prompt);
  }

  abandon(): void {
    const { line } = this.#recall;
    line.point = line.text.length;
    this.screen.draw(line);
  }

  #keyAt(typed: string, at: number): Keystroke | undefined {
    const key = keystrokeAt(typed, at, !this.#tabCompletes());
    const first = String.fromCodePoint(typed.codePointAt(at) ?? 0);
    if (this.#prefix === 'C-v') return { name: 'text', text: first === '\0' ? '' : first };
    if (this.#prefix && key?.name === 'text') return { name: first, text: first };
    // With no timer, Escape is a key of its own only where nothing else could be meant.
    return this.#search && typed.slice(at) === ESCAPE ? { name: 'escape', text: ESCAPE } : key;
  }

  /** Returns the line if the key finishes it, or null if it ends the input. */
  #press(key: Keystroke): string | null | undefined {
    const fate = this.#search?.press(key) ?? 'passed';
    if (fate !== 'searching') this.#search = undefined;
    if (fate !== 'passed') return undefined;

    const { screen } = this;
    const [recall, last] = [this.#recall, this.#last];
    const { line } = recall;
    const name = this.#prefix === 'C-x' ? `C-x ${key.name}` : key.name;
    this.#prefix = '';
    this.#last = undefined;
    if (name === 'return' || name === 'enter') {
      screen.leave(line);
      return IS_WINDOWS && line.text.startsWith(WINDOWS_END) ? null : line.text;
    }
    if (name === 'C-d' && line.text === '') {
      this.draw();
      return null;
    }
    if (name === 'text' || (IS_WINDOWS && name === 'C-z')) line.type(key.text);
    else if (name === 'C-v' || name === 'C-x') this.#prefix = name;
    else if (name === 'C-r') this.#search = new Search(recall, -1);
    else if (name === 'C-s') this.#search = new Search(recall, 1);
    else this.#last = (COMMANDS.get(name) ?? (() => 'failed'))({ line, recall, screen, last });
    if (this.#last === 'failed') screen.ring();
    return undefined;
  }
}
