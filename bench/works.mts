// What is measured: each piece of work, its input and its contenders. The first is the reference.
import { execFileSync } from 'node:child_process';

export interface Work {
  name: string;
  /** Line `index` of the input, and how many there are. */
  line: (index: number) => string;
  lines: number;
  wiring: 'file' | 'pipe' | 'conversation';
  contenders: Record<string, string[]>;
  rounds?: number;
}

/** The interpreter itself, since a version manager's shim would be timed too. */
export const PYTHON = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).trim();

const node = (name: string): string[] => [process.execPath, 'bench/contenders.cjs', name];
export const python = (...args: string[]): string[] => [PYTHON, 'bench/contenders.py', ...args];

const MILLION = 1_000_000;
const short = (index: number): string => `${(index * 7919) % 100_003} ${index % 997}`;
const cjk = (index: number): string => `第${index % 997}行 漢字とかなの混じった文`;
const long = (megabytes: number) => (): string => 'x'.repeat(megabytes * MILLION);

const OURS = { 'input()': node('input') };
const READLINE = { 'node:readline': node('events') };
const RIVALS = {
  ...OURS,
  'bare loop': node('floor'),
  ...READLINE,
  'readFileSync, split': node('split'),
  'CPython input()': python('input'),
};

const fromFile = (lines: number, line = short): Pick<Work, 'line' | 'lines' | 'wiring'> => ({
  line,
  lines,
  wiring: 'file',
});

export const WORKS: Work[] = [
  { name: '5M short lines, file', ...fromFile(5 * MILLION), contenders: RIVALS },
  { name: '5M short lines, pipe', ...fromFile(5 * MILLION), wiring: 'pipe', contenders: RIVALS },
  {
    name: '5M lines, iterated',
    ...fromFile(5 * MILLION),
    contenders: { 'for of sys.stdin': node('iterate'), 'CPython for in': python('iterate') },
  },
  { name: '2M CJK lines', ...fromFile(2 * MILLION, cjk), contenders: { ...OURS, ...READLINE } },
  {
    name: '1M lines, awaited',
    ...fromFile(MILLION),
    contenders: { 'await input()': node('awaitInput'), 'for await readline': node('forAwait') },
  },
  {
    name: '1M lines copied',
    ...fromFile(MILLION),
    contenders: {
      'print(input())': node('copy'),
      'print(input()), buffered': node('copyBuffered'),
      'readline, console.log': node('copyEvents'),
    },
  },
  {
    name: '50,000 round trips',
    ...fromFile(50_000),
    wiring: 'conversation',
    contenders: {
      'input(prompt)': node('converse'),
      'node:readline': node('converseEvents'),
      'CPython input(prompt)': python('input', '? '),
    },
  },
  {
    name: 'Start, read a line, print it',
    ...fromFile(1),
    wiring: 'pipe',
    contenders: {
      'print(input())': node('once'),
      'bare readSync': node('onceBare'),
      'readSync, addon loaded': node('onceWithAddon'),
    },
    rounds: 101,
  },
  { name: '50M short lines', ...fromFile(50 * MILLION), contenders: OURS, rounds: 3 },
  { name: 'One 10 MB line', ...fromFile(1, long(10)), contenders: OURS },
  { name: 'One 100 MB line', ...fromFile(1, long(100)), contenders: OURS },
];
