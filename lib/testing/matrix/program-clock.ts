// A clock that stops while a program waits its turn for a processor, so that a busy machine does
// not make a prompt look late or a run look hung. Only Linux says enough for that. Elsewhere a
// program always seems asleep, and the clock follows the wall's.
import { now } from '../../os/time';
import { sampleProcessTree } from '../launch/process-tree';

/** A longer gap between two samples means that this process was held up itself. */
const LONGEST_STEP = 100;

export class ProgramClock {
  /** Milliseconds that the program and its descendants have spent working or asleep. */
  elapsed = 0;
  /** The part of that time which they have all spent asleep. */
  slept = 0;
  /** Whether they were all asleep at each of the last two updates. */
  isIdle = false;
  readonly #pid: number;
  #last = { isAsleep: false, workTime: 0 };
  #lastTime = now();

  constructor(pid: number) {
    this.#pid = pid;
  }

  /** Milliseconds of wall time since the last update. */
  get age(): number {
    return now() - this.#lastTime;
  }

  update(): void {
    // A program that cannot be sampled counts as asleep, or the clock might never move again.
    const sample = sampleProcessTree(this.#pid) ?? { ...this.#last, isAsleep: true };
    const step = Math.min(this.age, LONGEST_STEP);
    const worked = Math.max(sample.workTime - this.#last.workTime, 0);
    this.isIdle = sample.isAsleep && this.#last.isAsleep;
    this.elapsed += this.isIdle ? step : Math.min(worked, step);
    if (this.isIdle) this.slept += step;
    this.#last = sample;
    this.#lastTime = now();
  }
}
