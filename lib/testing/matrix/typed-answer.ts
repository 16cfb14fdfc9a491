// Types one answer at the terminal, and finds out whether it was shown. Only what appears before
// Enter counts, so a program that greets the user by name afterwards has not echoed the name.
import type { Child } from '../launch/child';
import type { OutputPlace } from '../launch/types';
import { type EchoSearch, inkOf } from './echo-search';
import { OutputTail } from './output-tail';
import type { ProgramClock } from './program-clock';
import type { DialogueTurn } from './types';

const ENTER = Buffer.from('\r');
/** A program that never sleeps, or never reads, gets this much more time to show the answer. */
const LONGEST_DELAY = 500;

export class TypedAnswer {
  /** Whether the answer was shown. It stays `null` if the answer is blank or was never typed. */
  isShown: boolean | null = null;
  /** The bytes that have been handed to the terminal's typist. */
  size = 0;
  #stage: 'waiting' | 'typing text' | 'awaiting echo' | 'pressing Enter' | 'done' = 'waiting';
  readonly #turn: DialogueTurn;
  readonly #search: EchoSearch;
  readonly #echoWait: number;
  readonly #output = new Map<OutputPlace, OutputTail>();
  #wasInLineMode = false;
  /** The readings of the program's clock at which the answer counts as hidden. */
  #deadline = { slept: 0, elapsed: 0 };

  /** `echoWait` is how long a program that reads keys itself may sleep before it draws them. */
  constructor(turn: DialogueTurn, search: EchoSearch, echoWait: number) {
    this.#turn = turn;
    this.#search = search;
    this.#echoWait = echoWait;
  }

  get isDone(): boolean {
    return this.#stage === 'done';
  }

  /** A terminal in line mode does not count text as unread until Enter has followed it. */
  get uncountedSize(): number {
    const isStranded = this.#stage === 'pressing Enter' && this.#wasInLineMode;
    return isStranded ? this.size - ENTER.length : 0;
  }

  noteOutput(place: OutputPlace, bytes: Buffer): void {
    if (this.#stage !== 'typing text' && this.#stage !== 'awaiting echo') return;
    if (!this.#output.has(place)) this.#output.set(place, new OutputTail());
    this.#output.get(place)!.add(bytes);
  }

  /** Goes as far as the running program allows. It is called again after each poll. */
  advance(child: Child, clock: ProgramClock): void {
    if (this.#stage === 'waiting') {
      this.#stage = 'typing text';
      this.#wasInLineMode = child.terminalState()?.isLineMode ?? false;
      if (this.#turn.answer !== '') this.#press(child, Buffer.from(this.#turn.answer));
    }
    if (this.#stage === 'typing text' && child.waitingKeys === 0) {
      this.#stage = 'awaiting echo';
      this.#deadline = {
        slept: clock.slept + this.#echoWait,
        elapsed: clock.elapsed + this.#echoWait + LONGEST_DELAY,
      };
      const state = child.terminalState();
      this.#wasInLineMode &&= state!.isLineMode;
      // In line mode the program gets nothing before Enter, so the terminal's setting decides.
      if (this.#wasInLineMode) this.#submit(child, state!.echoes);
    }
    if (this.#stage === 'awaiting echo') {
      const hasAppeared = this.#hasAppeared();
      if (child.terminalState()?.hasUnreadInput)
        this.#deadline.slept = clock.slept + this.#echoWait;
      const isOverdue =
        clock.slept >= this.#deadline.slept || clock.elapsed >= this.#deadline.elapsed;
      if (hasAppeared || isOverdue) this.#submit(child, hasAppeared);
    }
    if (this.#stage === 'pressing Enter' && child.waitingKeys === 0) this.#stage = 'done';
  }

  /** A question that takes one key can end the program before Enter is pressed. */
  noteExit(): void {
    if (this.#stage === 'awaiting echo') this.#conclude(this.#hasAppeared());
  }

  #press(child: Child, bytes: Buffer): void {
    this.size += bytes.length;
    child.press([bytes]);
  }

  #submit(child: Child, isShown: boolean): void {
    this.#conclude(isShown);
    this.#stage = 'pressing Enter';
    this.#press(child, ENTER);
  }

  #conclude(isShown: boolean): void {
    if (inkOf(this.#turn.answer) !== '') this.isShown = isShown;
  }

  #hasAppeared(): boolean {
    if (inkOf(this.#turn.answer) === '') return true;
    return [...this.#output.values()].some((tail) => this.#search.isShownIn(tail.toString()));
  }
}
