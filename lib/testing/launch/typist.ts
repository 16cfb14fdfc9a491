// Decides when each key is typed. Keys that arrive together are a paste to many programs, so a key
// waits until the program has read the one before it and has finished acting on it.
import { IS_WINDOWS } from '../../os/platform';
import { now } from '../../os/time';
import { canSampleProcessTrees, sampleProcessTree, type TreeSample } from './process-tree';

// These four are in the program's own time, which stops while it waits for a processor.

/** A program that leaves a key unread for this long is not reading, and gets type-ahead. */
const LONGEST_WAIT_FOR_READ = 500;
/** A program that never rests gets its keys this far apart, as it would from a quick typist. */
const LONGEST_WAIT_FOR_REST = 100;
/**
 * A program takes Escape and a key soon after it for Meta and that key. Node and GNU Readline wait
 * 500 ms for such a key, and curses waits 1,000.
 */
const PAUSE_AFTER_ESCAPE = 1100;
/** A program may sleep before it draws. Ink, the slowest that is known, draws every 32 ms. */
const PAUSE_FOR_DRAWING = 60;

/** Where the system does not say whether a program sleeps, this much silence counts as rest. */
const SILENCE_OF_REST = 10;
/** A longer gap between two looks at the program means that this process was held up itself. */
const LONGEST_STEP = 50;

/** The terminal that a typist sits at. */
export interface TypistsTerminal {
  /** Gives the program's process id, which is not known until it has started. */
  pid(): number;
  isInLineMode(): boolean;
  hasUnreadInput(): boolean;
  /** Takes in what the program has written, calling `noteOutput` if there is any. */
  collectOutput(): void;
}

/** What a keyboard needs to know of the program, and to tell it. */
export interface TypedProgram extends Pick<TypistsTerminal, 'pid' | 'collectOutput'> {
  /** Is called just before each key or paste, and takes in all the output so far. */
  beforeInput(): void;
}

interface Stroke {
  /** Returns what it typed, if it is a key. */
  perform(): string | void;
  isKey?: boolean;
  /** How long the program must have slept since the stroke before. */
  pause?: number;
}

/** What is known of the program since it was last typed at, or since it read that. */
interface Watch {
  hasUnreadInput: boolean;
  firstWorkTime: number | undefined;
  worked: number;
  slept: number;
  lastLook: number;
}

/** A terminal in line mode keeps such text to itself. */
const isPrintable = (text: string): boolean => !/[\0-\x1f\x7f]/.test(text);

export class Typist {
  readonly #terminal: TypistsTerminal;
  readonly #queue: Stroke[] = [];
  #watch: Watch | undefined;
  #wasLastAKey = false;
  #isTypingAhead = false;
  #outputCount = 0;
  /** When the program last wrote, was typed at, or was seen to have read. */
  #lastEvent = 0;

  constructor(terminal: TypistsTerminal) {
    this.#terminal = terminal;
  }

  /** How many keys and pastes have not been typed yet. */
  get waiting(): number {
    return this.#queue.length;
  }

  /** Queues keys, each of which the program is to get in a read of its own. */
  press(keys: readonly (() => string)[]): void {
    this.#add(keys.map((perform) => ({ perform, isKey: true })));
  }

  /** Queues an action that waits only for the keys before it, such as a paste. */
  afterKeys(action: () => void): void {
    this.#add([{ perform: action }]);
  }

  /** Queues an action that waits until the program has drawn the effect of all its input. */
  afterDrawing(action: () => void): void {
    this.#add([{ perform() {} }, { perform: action, pause: PAUSE_FOR_DRAWING }]);
  }

  /** The platform calls this for the program's output, but not for the terminal's echo. */
  noteOutput(): void {
    this.#outputCount++;
    this.#lastEvent = now();
  }

  /** Types whatever the program is ready for. */
  poll(): void {
    let isAfterText = false;
    for (let next; (next = this.#queue[0]);) {
      if (next.pause) {
        if (!this.#hasSlept(next.pause)) return;
      } else if ((next.isKey || this.#wasLastAKey) && !this.#isProgramReady(isAfterText)) return;
      isAfterText = this.#performNext();
    }
  }

  /** Types all that is waiting, whether or not the program is ready. */
  finish(): void {
    while (this.#queue.length > 0) this.#performNext();
  }

  #add(strokes: Stroke[]): void {
    const wasWaiting = this.#queue.length > 0;
    for (const stroke of strokes) this.#queue.push(stroke);
    if (!wasWaiting) this.poll();
  }

  /** Returns whether it typed only printable text. */
  #performNext(): boolean {
    const stroke = this.#queue.shift()!;
    this.#wasLastAKey = stroke.isKey ?? false;
    this.#watch = undefined;
    this.#lastEvent = now();
    const typed = stroke.perform();
    if (!stroke.isKey || !typed) return false;
    if (typed.endsWith('\x1b')) this.#queue.unshift({ perform() {}, pause: PAUSE_AFTER_ESCAPE });
    return isPrintable(typed);
  }

  /** A program that never rests is given up on, as one that does not read is. */
  #hasSlept(time: number): boolean {
    this.#terminal.collectOutput();
    const sample = sampleProcessTree(this.#terminal.pid());
    const waited = this.#timeWaited(this.#terminal.hasUnreadInput(), sample);
    if (waited >= time + LONGEST_WAIT_FOR_READ) return true;
    return this.#watch!.slept >= time && this.#isAtRest(sample);
  }

  #isProgramReady(isAfterText: boolean): boolean {
    const terminal = this.#terminal;
    const isInLineMode = terminal.isInLineMode();
    // A test that types before the program has shown anything means to type ahead.
    if (isInLineMode && this.#outputCount === 0) return true;
    terminal.collectOutput();
    const hasUnreadInput = terminal.hasUnreadInput();
    this.#isTypingAhead &&= hasUnreadInput;
    if (this.#isTypingAhead || (isInLineMode && isAfterText && !hasUnreadInput)) return true;

    const sample = sampleProcessTree(terminal.pid());
    const waited = this.#timeWaited(hasUnreadInput, sample);
    // POSIX keeps unread lines apart. A Windows console makes lines only while it is being read.
    const mustBeReadFirst = hasUnreadInput && (IS_WINDOWS || !isInLineMode);
    // A program that is busy in line mode is not reading yet either, and may be about to leave it.
    const isReading = !mustBeReadFirst && !isInLineMode;
    if (waited >= (isReading ? LONGEST_WAIT_FOR_REST : LONGEST_WAIT_FOR_READ)) {
      this.#isTypingAhead = hasUnreadInput;
      return true;
    }
    return !mustBeReadFirst && this.#isAtRest(sample);
  }

  #timeWaited(hasUnreadInput: boolean, sample: TreeSample | undefined): number {
    const time = now();
    if (this.#watch?.hasUnreadInput !== hasUnreadInput) {
      if (this.#watch) this.#lastEvent = time;
      this.#watch = {
        hasUnreadInput,
        firstWorkTime: undefined,
        worked: 0,
        slept: 0,
        lastLook: time,
      };
    }
    const watch = this.#watch;
    if (sample) watch.worked = sample.workTime - (watch.firstWorkTime ??= sample.workTime);
    if (sample?.isAsleep ?? true) watch.slept += Math.min(time - watch.lastLook, LONGEST_STEP);
    watch.lastLook = time;
    return watch.worked + watch.slept;
  }

  /** A prompt can show before its program is ready: Ink draws first and leaves line mode after. */
  #isAtRest(sample: TreeSample | undefined): boolean {
    if (!canSampleProcessTrees()) return now() - this.#lastEvent >= SILENCE_OF_REST;
    if (!sample?.isAsleep) return false;
    // Threads are read one by one, so one could have woken another that had been read already.
    const again = sampleProcessTree(this.#terminal.pid());
    if (!again?.isAsleep || again.switches !== sample.switches) return false;
    // The program may be asleep only until its output is taken, or until a query in it is answered.
    const outputCount = this.#outputCount;
    this.#terminal.collectOutput();
    return this.#outputCount === outputCount;
  }
}
