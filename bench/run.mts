// Times whole processes, interleaved, and prints Markdown tables. An argument picks works by name.
import { spawnSync, type StdioOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { COMPILERS, type Growth, GROWTHS, python, PYTHON, type Work, WORKS } from './works.mts';

type Setup = Omit<Work, 'name' | 'contenders'>;

const DEFAULT_ROUNDS = 5;
const folder = fs.mkdtempSync(join(tmpdir(), 'pyinput-bench-'));
const [inputFile, outputFile, peakFile] = ['input', 'output', 'peak'].map((name) =>
  join(folder, name),
) as [string, string, string];

// Nothing inherited: settings such as PYTHONUNBUFFERED or NODE_EXTRA_CA_CERTS skew the times.
const ENVIRONMENT = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8', NODE_NO_WARNINGS: '1' };

function succeeds([file = '', ...args]: string[]): boolean {
  return spawnSync(file, args, { stdio: ['ignore', 'ignore', 'inherit'] }).status === 0;
}

/** GNU time, which reports a process's peak memory. */
const WITH_PEAK = ['time', '--format=%M', `--output=${peakFile}`];
const ON_ONE_CORE = ['taskset', '--cpu-list', '0'];

function writeInput({ line, lines, encoding }: Setup): void {
  const block = Math.min(lines, 50_000);
  const text = Array.from({ length: block }, (_, index) => `${line(index)}\n`).join('');
  fs.writeFileSync(inputFile, '');
  for (let written = 0; written < lines; written += block) {
    fs.appendFileSync(inputFile, text, encoding);
  }
}

function wired({ wiring, lines, oneCore }: Setup, command: string[]): string[] {
  if (wiring === 'conversation') {
    return [...(oneCore ? ON_ONE_CORE : []), ...python('answer', String(lines), ...command)];
  }
  // A single line fits in the pipe, so no second process need be timed with it.
  return wiring === 'pipe' && lines > 1 ? ['sh', '-c', 'cat | "$@"', 'sh', ...command] : command;
}

/** Runs one contender once, and returns its milliseconds and a digest of what it printed. */
function runOnce(work: Setup, command: string[]): { time: number; answer: string } {
  const [file = '', ...args] = wired(work, command);
  const [stdin, stdout] = [fs.openSync(inputFile, 'r'), fs.openSync(outputFile, 'w')];
  const input = work.wiring === 'pipe' && work.lines === 1 ? fs.readFileSync(inputFile) : undefined;
  const stdio: StdioOptions = [input ? 'pipe' : stdin, stdout, 'inherit'];
  const start = performance.now();
  const { status } = spawnSync(file, args, { stdio, input, env: ENVIRONMENT });
  const time = performance.now() - start;
  for (const fd of [stdin, stdout]) fs.closeSync(fd);
  if (status !== 0) throw new Error(`${[file, ...args].join(' ')} failed`);
  return { time, answer: createHash('sha1').update(fs.readFileSync(outputFile)).digest('hex') };
}

/** An untimed run, which also warms the page cache. */
function peakMemory(work: Setup, command: string[]): string {
  if (!succeeds([...WITH_PEAK, 'true'])) return 'not run';
  runOnce(work, [...WITH_PEAK, ...command]);
  return (Number(fs.readFileSync(peakFile, 'utf8')) / 1024).toFixed(0);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}

const milliseconds = (time: number): string => time.toFixed(time < 100 ? 1 : 0);
const printRow = (...cells: string[]): void => console.log(`| ${cells.join(' | ')} |`);

/** A contender whose compiler is missing, or that cannot be kept to one core, is not run. */
function canRun(work: Work, [file = '']: string[]): boolean {
  if (work.oneCore && !succeeds([...ON_ONE_CORE, 'true'])) return false;
  return !COMPILERS[file] || succeeds(COMPILERS[file]);
}

function measure(work: Work): void {
  writeInput(work);
  const rows = Object.entries(work.contenders).map(([name, command]) => {
    const runs = canRun(work, command);
    return {
      name,
      command,
      runs,
      peak: runs ? peakMemory(work, command) : '',
      times: [] as number[],
    };
  });
  const answers = new Set<string>();
  for (let round = 0; round < (work.rounds ?? DEFAULT_ROUNDS); round++) {
    for (const { command, times } of rows.filter(({ runs }) => runs)) {
      const { time, answer } = runOnce(work, command);
      times.push(time);
      if (answers.add(answer).size > 1) throw new Error(`${command.join(' ')} answers differently`);
    }
  }
  const reference = median(rows[0]?.times ?? []);
  for (const [index, { name, runs, times, peak }] of rows.entries()) {
    const time = median(times);
    const figures = runs ? [milliseconds(time), (time / reference).toFixed(2)] : ['not run', ''];
    printRow(index === 0 ? work.name : '', name, ...figures, peak);
  }
}

function measureGrowth({ name, at }: Growth): void {
  const [small = NaN, large = NaN] = [at(1), at(10)].map((work) => {
    writeInput(work);
    return median([1, 2, 3].map(() => runOnce(work, work.command).time));
  });
  printRow(name, milliseconds(small), milliseconds(large));
}

function printTable<Row extends Work | Growth>(
  heading: string,
  rows: Row[],
  measureRow: (row: Row) => void,
): boolean {
  const chosen = rows.filter((row) => row.name.includes(process.argv[2] ?? ''));
  if (chosen.length > 0) console.log(`\n${heading}`);
  chosen.forEach(measureRow);
  return chosen.length > 0;
}

try {
  const version = spawnSync(PYTHON, ['--version'], { encoding: 'utf8' }).stdout.trim();
  console.log(`Node ${process.version}, ${version}, ${cpus().length} × ${cpus()[0]?.model}`);
  const printed = [
    printTable('| Work | Program | ms | Ratio | MiB |\n|---|---|--:|--:|--:|', WORKS, measure),
    printTable('| Growth | ms | At 10×, ms |\n|---|--:|--:|', GROWTHS, measureGrowth),
  ];
  if (!printed.includes(true)) {
    const names = [...WORKS, ...GROWTHS].map(({ name }) => name);
    console.error(`No work has that in its name. They are:\n${names.join('\n')}`);
    process.exitCode = 2;
  }
} finally {
  fs.rmSync(folder, { recursive: true });
}
