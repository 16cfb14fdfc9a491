// What a program has done to the screen. Each stream has a terminal of its own, which is what tells
// the streams apart, so each is drawn by itself here.
import { IS_WINDOWS } from '../../os/platform';
import type { Plan } from '../launch/child';
import { openEmulator } from '../launch/emulator';
import type { OutputPlace } from '../launch/types';
import { inkOf } from './echo-search';

/** Output that is this far back has long left the screen. */
const KEPT_BYTES = 65536;
const LONGEST_SEQUENCE = 64;
/** Matches a change of private modes, of which 25 shows the cursor, or a reset of the terminal. */
const CURSOR_CHANGE = /\x1b\[\?(?:\d+;)*25(?:;\d+)*[hl]|\x1bc|\x1b\[!p/g;
/** Matches what can undo earlier output: a move to the left, or any sequence but a colour. */
const REDRAWING = /\r(?![\r\n]|$)|\x08|\x1bc|\x1b\[[\d;?]*[A-Za-ln-z]/;

interface Drawing {
  /** The end of the output, with a character for each byte. */
  bytes: string;
  isCursorHidden?: boolean;
}

export class TerminalView {
  readonly #plan: Plan;
  readonly #drawings = new Map<OutputPlace, Drawing>();
  readonly #writers = new Set<OutputPlace>();
  #hasRedrawn = false;

  constructor(plan: Plan) {
    this.#plan = plan;
  }

  /** Whether one stream may have undone the output of another, as it can on a person's screen. */
  get needsOneTerminal(): boolean {
    return this.#writers.size > 1 && this.#hasRedrawn;
  }

  /** One stream may show the cursor that another has hidden. */
  get isCursorHidden(): boolean {
    const states = [...this.#drawings.values()].map(({ isCursorHidden }) => isCursorHidden);
    return states.includes(true) && !states.includes(false);
  }

  add(place: OutputPlace, bytes: Buffer, isEcho: boolean): void {
    // A Windows console acts on escape sequences itself, and passes on only the text that results.
    if (IS_WINDOWS || (place !== 'terminal' && this.#plan[place] !== 'tty')) return;
    const drawing = this.#drawings.get(place) ?? { bytes: '' };
    this.#drawings.set(place, drawing);
    const all = drawing.bytes + bytes.toString('latin1');
    drawing.bytes = all.slice(-KEPT_BYTES);
    if (isEcho) return;
    const recent = all.slice(-bytes.length - LONGEST_SEQUENCE);
    const lastChange = recent.match(CURSOR_CHANGE)?.at(-1);
    if (lastChange) drawing.isCursorHidden = lastChange.endsWith('l');
    this.#writers.add(place);
    this.#hasRedrawn ||= REDRAWING.test(recent);
  }

  /** Returns what the screen shows if a prompt that was written to `place` is no longer on it. */
  screenWithout(prompt: string, place: OutputPlace): string | undefined {
    const drawing = this.#drawings.get(place);
    if (!drawing || !this.#hasRedrawn) return undefined;
    const emulator = openEmulator(this.#plan);
    emulator._core.writeSync(Buffer.from(drawing.bytes, 'latin1').toString());
    // The rows that have scrolled off count too, since a long menu may follow its prompt.
    const { active } = emulator.buffer;
    const screen = Array.from({ length: active.length }, (_, row) =>
      active.getLine(row)!.translateToString(true),
    ).join('\n');
    emulator.dispose();
    return inkOf(screen).includes(inkOf(prompt)) ? undefined : screen;
  }
}
