// What a program and its descendants are doing at this moment. Only Linux says.
import { existsSync, readdirSync, readFileSync } from 'node:fs';

/** /proc counts processor time in hundredths of a second. */
const MILLISECONDS_PER_TICK = 10;

export interface TreeSample {
  /** Whether no thread is running, ready to run or waiting for the disk. */
  isAsleep: boolean;
  /** Milliseconds of processor time, including that of children that have ended. */
  workTime: number;
  /** How often the threads have left a processor. It stays the same for as long as all sleep. */
  switches: number;
}

function addThread(folder: string, sample: TreeSample): void {
  const status = readFileSync(`${folder}/status`, 'latin1');
  sample.isAsleep &&= !/^State:\s+[RD]/m.test(status);
  for (const [, count] of status.matchAll(/ctxt_switches:\s+(\d+)/g)) {
    sample.switches += Number(count);
  }
  const children = readFileSync(`${folder}/children`, 'latin1').match(/\d+/g) ?? [];
  for (const child of children) addProcess(child, sample);
}

function addProcess(pid: number | string, sample: TreeSample): void {
  const line = readFileSync(`/proc/${pid}/stat`, 'latin1');
  // The fields are counted from the end of the program's name, which may hold spaces and brackets.
  const times = line
    .slice(line.lastIndexOf(')') + 2)
    .split(' ')
    .slice(11, 15);
  for (const ticks of times) sample.workTime += Number(ticks) * MILLISECONDS_PER_TICK;
  for (const id of readdirSync(`/proc/${pid}/task`)) addThread(`/proc/${pid}/task/${id}`, sample);
}

let hasProcessTrees: boolean | undefined;

/** Some Linux kernels and sandboxes leave out the list of a thread's children. */
export function canSampleProcessTrees(): boolean {
  hasProcessTrees ??= process.platform === 'linux' && existsSync('/proc/thread-self/children');
  return hasProcessTrees;
}

/** Returns undefined if the system does not say, or if a thread ended while it was being read. */
export function sampleProcessTree(pid: number): TreeSample | undefined {
  if (!canSampleProcessTrees()) return undefined;
  const sample = { isAsleep: true, workTime: 0, switches: 0 };
  try {
    addProcess(pid, sample);
    return sample;
  } catch {
    return undefined;
  }
}
