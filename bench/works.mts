// What is measured: each piece of work, its input and its contenders. The first is the reference.
import { execFileSync } from 'node:child_process';

export interface Work {
  name: string;
  /** Line `index` of the input, and how many there are. */
  line: (index: number) => string;
  lines: number;
  encoding?: 'latin1';
  wiring: 'file' | 'pipe' | 'conversation';
  /** Whether all the processes share one core. */
  oneCore?: boolean;
  contenders: Record<string, string[]>;
  rounds?: number;
}

/** The interpreter itself, since a version manager's shim would be timed too. */
export const PYTHON = execFileSync('python3', ['-c', 'import sys; print(sys.executable)'], {
  encoding: 'utf8',
}).trim();

const [CXX, RUST] = ['build/bench-cxx', 'build/bench-rust'];

/** The command that makes each compiled contender. */
export const COMPILERS: Record<string, string[]> = {
  [CXX]: ['c++', '-O2', '-o', CXX, 'bench/contenders.cc'],
  [RUST]: ['rustc', '-O', '-o', RUST, 'bench/contenders.rs'],
};

const script = (file: string, ...args: unknown[]): string[] => [
  process.execPath,
  `bench/${file}`,
  ...args.map(String),
];
const node = (...args: unknown[]): string[] => script('contenders.cjs', ...args);
const withoutAddon = (...args: unknown[]): string[] => ['env', 'PYINPUT_ADDON=0', ...node(...args)];
export const python = (...args: string[]): string[] => [PYTHON, 'bench/contenders.py', ...args];

const MILLION = 1_000_000;
const LINES = 5 * MILLION;
const short = (index: number): string => `${(index * 7919) % 100_003} ${index % 997}`;
const decimals = (index: number): string =>
  `${(((index * 7919) % 100_003) / 7).toFixed(6)} ${(-(index % 997) / 3).toFixed(4)}`;
const cjk = (index: number): string => `第${index % 997}行 漢字とかなの混じった文`;
const accented = (index: number): string =>
  `${1000 + (index % 997)} crème brûlée, très bon à goûter ça`;
const long = (megabytes: number) => (): string => 'x'.repeat(megabytes * MILLION);

const OURS = { '`input()`': node('input') };
const BARE = { 'A bare loop': node('floor') };
const READLINE = { '`node:readline`': node('events') };
const CPYTHON_LOOP = { 'CPython, iterating': python('iterate') };

const fromFile = (lines: number, line = short): Pick<Work, 'line' | 'lines' | 'wiring'> => ({
  line,
  lines,
  wiring: 'file',
});

const ROUND_TRIPS: Omit<Work, 'name'> = {
  ...fromFile(50_000),
  wiring: 'conversation',
  contenders: {
    '`input(prompt)`': node('converse'),
    '`node:readline`': node('converseEvents'),
    CPython: python('count_input', '? '),
  },
};

const START = { ...fromFile(1), wiring: 'pipe', rounds: 101 } as const;

export const WORKS: Work[] = [
  {
    name: '5M integer pairs',
    ...fromFile(LINES),
    contenders: {
      '`ints(input())`': node('ints', LINES),
      'C, `scanf`': [CXX, 'scanfInts'],
      'C++, `cin`': [CXX, 'cinInts'],
      '`input().split()`': node('splitInts', LINES),
    },
  },
  {
    name: '5M decimal pairs',
    ...fromFile(LINES, decimals),
    contenders: { '`floats(input())`': node('floats', LINES), 'C, `scanf`': [CXX, 'scanfFloats'] },
  },
  {
    name: '10M integers',
    ...fromFile(LINES),
    contenders: { '`ints(sys.stdin.read())`': node('allInts'), CPython: python('all_ints') },
  },
  {
    name: '5M lines',
    ...fromFile(LINES),
    contenders: {
      ...OURS,
      'Iterating `sys.stdin`': node('iterate'),
      '`input()`, no addon': withoutAddon('input'),
      ...BARE,
      'C++, `getline`': [CXX, 'getline'],
      Rust: [RUST],
      ...READLINE,
      ...CPYTHON_LOOP,
      'CPython, `input()`': python('count_input'),
    },
  },
  {
    name: '5M lines, piped',
    ...fromFile(LINES),
    wiring: 'pipe',
    contenders: { ...OURS, ...BARE, ...READLINE },
  },
  { name: '50M lines', ...fromFile(50 * MILLION), contenders: OURS, rounds: 3 },
  { name: '2M CJK lines', ...fromFile(2 * MILLION, cjk), contenders: { ...OURS, ...READLINE } },
  {
    name: '20 MB, not UTF-8',
    ...fromFile(500_000, accented),
    encoding: 'latin1',
    contenders: { ...OURS, ...CPYTHON_LOOP },
  },
  {
    name: '1M lines, awaited',
    ...fromFile(MILLION),
    contenders: { '`await input()`': node('awaitInput'), '`node:readline`': node('forAwait') },
  },
  {
    name: '1M lines copied',
    ...fromFile(MILLION),
    contenders: {
      '`print(input())`': node('copy'),
      'The same, buffered': node('copyBuffered'),
      '`node:readline`': node('copyEvents'),
    },
  },
  {
    name: '1M lines printed',
    ...fromFile(0),
    contenders: {
      '`print()`': node('print'),
      '`print()`, buffered': node('printBuffered'),
      '`fs.writeSync`': node('writeSync'),
      CPython: python('print_lines'),
      'CPython, unbuffered': ['env', 'PYTHONUNBUFFERED=1', ...python('print_lines')],
    },
  },
  {
    name: '1M writes to a file',
    ...fromFile(0),
    contenders: {
      '`write()`': node('writeFile'),
      '`write()`, buffered': node('writeFileBuffered'),
      '`fs.writeSync`': node('writeSync'),
      CPython: python('write_file'),
    },
  },
  {
    name: '200,000 prompted lines',
    ...fromFile(200_000),
    wiring: 'pipe',
    contenders: {
      '`input(prompt)`': node('converse'),
      'The same, no addon': withoutAddon('converse'),
      'The same, `readAhead`': node('converseReadingAhead'),
      CPython: python('count_input', '? '),
    },
  },
  { name: 'Round trips', ...ROUND_TRIPS },
  { name: 'Round trips, one core', ...ROUND_TRIPS, oneCore: true },
  {
    name: '5,000 rounds, no addon',
    ...fromFile(5000),
    wiring: 'conversation',
    contenders: {
      '`fs.readSync`': node('writeAndReadSync'),
      '`print()`, `input()`': withoutAddon('printAndRead'),
      '`input(prompt)`': withoutAddon('converseInLines'),
    },
  },
  {
    name: 'Start, with `require`',
    ...START,
    contenders: {
      pyinput: script('start/pyinput.cjs'),
      '`node:readline`': script('start/readline.cjs'),
      'Bare Node': script('start/bare.cjs'),
      'The addon alone': script('start/addon.cjs'),
    },
  },
  {
    name: 'Start, with `import`',
    ...START,
    contenders: {
      pyinput: script('start/pyinput.mjs'),
      '`node:readline`': script('start/readline.mjs'),
      'Bare Node': script('start/bare.mjs'),
    },
  },
];

/** One program, to be timed at one size and at ten times that size. */
export interface Growth {
  name: string;
  at: (scale: number) => Omit<Work, 'name' | 'contenders'> & { command: string[] };
}

const stepping = (name: string, work: string): Growth => ({
  name,
  at: (scale) => ({
    ...fromFile(200_000 * scale),
    command: script('growth.cjs', work, 100_000 * scale),
  }),
});

export const GROWTHS: Growth[] = [
  stepping('StringIO write, tell', 'writeAndTell'),
  stepping('StringIO overwrite', 'overwrite'),
  stepping('StringIO readline, tell', 'readlineAndTell'),
  stepping('stdin.append, readline', 'appendAndRead'),
  stepping('persistHistory', 'persistHistory'),
  stepping('read(1), small limit', 'readOne'),
  stepping('Text, bytes, tell', 'textAndBytes'),
  {
    name: 'A 10 MB line',
    at: (scale) => ({ ...fromFile(1, long(10 * scale)), command: node('input') }),
  },
];
