// What each key does to a line that the terminal cannot edit for us, such as a password. The keys
// are those of the terminal's line mode, but they act on whole characters.
import { sequenceAt } from '../text/control-sequences';
import { isEndOfInputKey } from '../text/keys';

const [CTRL_A, CTRL_D, CTRL_E, CTRL_K] = ['\x01', '\x04', '\x05', '\x0b'];
const [CTRL_U, CTRL_V, CTRL_W] = ['\x15', '\x16', '\x17'];

export type Ending = 'accepted' | 'ended';

export class TypedLine {
  #beforeCursor: string[] = [];
  #afterCursor: string[] = [];
  #previousKey = '';
  readonly #isMasked: boolean;

  /** As in CPython, only a password that is shown by a mask has a cursor to move. */
  constructor(isMasked: boolean) {
    this.#isMasked = isMasked;
  }

  get length(): number {
    return this.#beforeCursor.length + this.#afterCursor.length;
  }

  get text(): string {
    return this.#beforeCursor.join('') + this.#afterCursor.join('');
  }

  clear(): void {
    this.#beforeCursor = [];
    this.#afterCursor = [];
  }

  press(sequence: string): Ending | undefined {
    // An arrow key or a terminal's reply must not end up in the answer.
    if (sequenceAt(sequence, 0) && this.#previousKey !== CTRL_V) return undefined;
    let ending: Ending | undefined;
    for (const character of sequence) ending ??= this.#type(character);
    return ending;
  }

  #type(key: string): Ending | undefined {
    const previousKey = this.#previousKey;
    this.#previousKey = previousKey === CTRL_V ? '' : key;
    if (previousKey === CTRL_V) this.#beforeCursor.push(key);
    else if (key === '\r' || key === '\n') return 'accepted';
    else if (isEndOfInputKey(key) && this.length === 0) return 'ended';
    // One Ctrl-D must not end it, or the rest would be typed with echo on.
    else if (key === CTRL_D) return previousKey === CTRL_D ? 'accepted' : undefined;
    else if (key === '\x7f' || key === '\b') this.#beforeCursor.pop();
    else if (key === CTRL_U) this.clear();
    else if (key === CTRL_W) this.#eraseWord();
    else if (key !== CTRL_V && !this.#actsOnMask(key)) this.#beforeCursor.push(key);
    return undefined;
  }

  #actsOnMask(key: string): boolean {
    if (!this.#isMasked || ![CTRL_A, CTRL_E, CTRL_K, '\0'].includes(key)) return false;
    const all = (): string[] => this.#beforeCursor.concat(this.#afterCursor);
    if (key === CTRL_A) [this.#beforeCursor, this.#afterCursor] = [[], all()];
    if (key === CTRL_E) [this.#beforeCursor, this.#afterCursor] = [all(), []];
    if (key === CTRL_K) this.#afterCursor = [];
    return true;
  }

  #eraseWord(): void {
    for (const erased of [/\s/, /\S/]) {
      while (erased.test(this.#beforeCursor.at(-1) ?? '')) this.#beforeCursor.pop();
    }
  }
}
