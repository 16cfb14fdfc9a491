// Times whole processes, interleaved, and prints a Markdown table. An argument picks works by name.
import { spawnSync, type StdioOptions } from 'node:child_process';
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { python, PYTHON, type Work, WORKS } from './works.mts';

const DEFAULT_ROUNDS = 11;
const folder = fs.mkdtempSync(join(tmpdir(), 'pyinput-bench-'));
const [inputFile, outputFile, peakFile] = ['input', 'output', 'peak'].map((name) =>
  join(folder, name),
) as [string, string, string];

// Nothing inherited: settings such as PYTHONUNBUFFERED or NODE_EXTRA_CA_CERTS skew the times.
const ENVIRONMENT = { PATH: process.env.PATH, LC_ALL: 'C.UTF-8' };

function writeInput({ line, lines }: Work): void {
  const block = Math.min(lines, 50_000);
  const text = Array.from({ length: block }, (_, index) => `${line(index)}\n`).join('');
  fs.writeFileSync(inputFile, '');
  for (let written = 0; written < lines; written += block) fs.appendFileSync(inputFile, text);
}

function wired({ wiring, lines }: Work, command: string[]): string[] {
  if (wiring === 'conversation') return python('answer', String(lines), ...command);
  // A single line fits in the pipe, so no second process need be timed with it.
  return wiring === 'pipe' && lines > 1 ? ['sh', '-c', 'cat | "$@"', 'sh', ...command] : command;
}

/** Runs one contender once, and returns its milliseconds and a digest of what it printed. */
function runOnce(work: Work, command: string[], env = {}): { time: number; answer: string } {
  const [file = '', ...args] = wired(work, command);
  const [stdin, stdout] = [fs.openSync(inputFile, 'r'), fs.openSync(outputFile, 'w')];
  const input = work.wiring === 'pipe' && work.lines === 1 ? fs.readFileSync(inputFile) : undefined;
  const stdio: StdioOptions = [input ? 'pipe' : stdin, stdout, 'inherit'];
  const start = performance.now();
  const { status } = spawnSync(file, args, { stdio, input, env: { ...ENVIRONMENT, ...env } });
  const time = performance.now() - start;
  for (const fd of [stdin, stdout]) fs.closeSync(fd);
  if (status !== 0) throw new Error(`${command.join(' ')} failed`);
  return { time, answer: createHash('sha1').update(fs.readFileSync(outputFile)).digest('hex') };
}

/** An untimed run, which also warms the page cache. */
function peakMemory(work: Work, command: string[]): string {
  if (process.platform !== 'linux') return 'not run';
  runOnce(work, command, { PEAK_FILE: peakFile });
  const kibibytes = /VmHWM:\s*(\d+)/.exec(fs.readFileSync(peakFile, 'utf8'))?.[1];
  return (Number(kibibytes) / 1024).toFixed(0);
}

function median(values: number[]): number {
  return values.sort((a, b) => a - b)[values.length >> 1] ?? NaN;
}

function measure(work: Work): void {
  writeInput(work);
  const rows = Object.entries(work.contenders).map(([name, command]) => ({
    name,
    command,
    peak: peakMemory(work, command),
    times: [] as number[],
  }));
  const answers = new Set<string>();
  for (let round = 0; round < (work.rounds ?? DEFAULT_ROUNDS); round++) {
    for (const { command, times } of rows) {
      const { time, answer } = runOnce(work, command);
      times.push(time);
      if (answers.add(answer).size > 1) throw new Error(`${command.join(' ')} answers differently`);
    }
  }
  const reference = median(rows[0]?.times ?? []);
  rows.forEach(({ name, times, peak }, index) => {
    const time = median(times);
    const cells = [time.toFixed(time < 100 ? 1 : 0), (time / reference).toFixed(2), peak];
    console.log(`| ${index === 0 ? work.name : ''} | ${name} | ${cells.join(' | ')} |`);
  });
}

try {
  const version = spawnSync(PYTHON, ['--version'], { encoding: 'utf8' }).stdout.trim();
  console.log(`Node ${process.version}, ${version}, ${cpus().length} × ${cpus()[0]?.model}\n`);
  console.log('| Work | Contender | Median, ms | Ratio | Peak, MiB |\n|---|---|--:|--:|--:|');
  WORKS.filter(({ name }) => name.includes(process.argv[2] ?? '')).forEach(measure);
} finally {
  fs.rmSync(folder, { recursive: true });
}
