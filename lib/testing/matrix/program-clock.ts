// A clock that stops while a program waits its turn for a processor, so that a busy machine does
// not make a prompt look late or a run look hung. Only Linux says enough for that. Elsewhere a
// program always seems asleep, and the clock follows the wall's.
import { readdirSync, readFileSync } from 'node:fs';
import { now } from '../../os/time';

/** /proc counts processor time in hundredths of a second. */
const MILLISECONDS_PER_TICK = 10;
/** A longer gap between two samples means that this process was held up itself. */
const LONGEST_STEP = 50;

interface Sample {
  isAsleep: boolean;
  ticks: number;
}

/** The fields after the program's name, which may itself hold spaces and brackets. */
function readStat(folder: string): string[] {
  const line = readFileSync(`${folder}/stat`, 'latin1');
  return line.slice(line.lastIndexOf(')') + 2).split(' ');
}

function addProcessTree(pid: number | string, sample: Sample): void {
  try {
    // User and system time, of the process and of the children that it has waited for.
    for (const ticks of readStat(`/proc/${pid}`).slice(11, 15)) sample.ticks += Number(ticks);
    for (const id of readdirSync(`/proc/${pid}/task`)) {
      const thread = `/proc/${pid}/task/${id}`;
      // R is running or ready to, and D is waiting for the disk.
      sample.isAsleep &&= !'RD'.includes(readStat(thread)[0]!);
      const children = readFileSync(`${thread}/children`, 'latin1').match(/\d+/g) ?? [];
      for (const child of children) addProcessTree(child, sample);
    }
  } catch {
    // It ended while it was being read.
  }
}

export class ProgramClock {
  /** Milliseconds that the program and its descendants have spent working or asleep. */
  elapsed = 0;
  /** Whether they have all slept since the sample before the last. */
  isIdle = false;
  readonly #pid: number;
  #last: Sample = { isAsleep: false, ticks: 0 };
  #lastTime = now();

  constructor(pid: number) {
    this.#pid = pid;
  }

  update(): void {
    const sample = { isAsleep: true, ticks: 0 };
    if (process.platform === 'linux') addProcessTree(this.#pid, sample);
    const step = Math.min(now() - this.#lastTime, LONGEST_STEP);
    const worked = Math.max(sample.ticks - this.#last.ticks, 0) * MILLISECONDS_PER_TICK;
    this.isIdle = sample.isAsleep && this.#last.isAsleep;
    this.elapsed += this.isIdle ? step : Math.min(worked, step);
    this.#last = sample;
    this.#lastTime = now();
  }
}
