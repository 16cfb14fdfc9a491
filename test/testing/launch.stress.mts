// Runs launch 500 times, eight at a time, beside busy processes. Fails on a flake or a leak.
import { deepEqual, equal } from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { launch } from 'pyinput/testing';

const RUNS = 500;
const AT_ONCE = 8;
const KINDS = ['tty', 'pipe', 'file'];
// The odd duration marks this run's background jobs in the process list.
const JOB = `sleep 1000.${process.pid}`;
const SCRIPT = `trap "" HUP; ${JOB} & printf "Name? " >&2; read name; seq 2000; echo "$name"; exit 3`;
const NUMBERS = Array.from({ length: 2000 }, (_, index) => `${index + 1}\n`).join('');

async function converse(run) {
  const stdin = KINDS[run % 2];
  const wiring = { stdin, stdout: KINDS[run % 3], stderr: KINDS[Math.floor(run / 6) % 3] };
  const app = launch('sh', ['-c', SCRIPT], wiring);
  equal(await app.expect('Name? '), 'stderr');
  app.send(`${run}\n`);
  deepEqual(await app.wait(), {
    stdout: `${NUMBERS}${run}\n`,
    stderr: 'Name? ',
    echo: stdin === 'tty' ? `${run}\n` : '',
    exitCode: 3,
    signal: null,
  });
}

const busy = Array.from({ length: 2 * availableParallelism() }, () =>
  launch('sh', ['-c', 'while :; do :; done']),
);
const descriptors = readdirSync('/dev/fd');

let started = 0;
async function work() {
  while (started < RUNS) await converse(started++);
}
await Promise.all(Array.from({ length: AT_ONCE }, work));

deepEqual(readdirSync('/dev/fd'), descriptors, 'descriptors were left open');
for (const app of busy) app.kill();
await Promise.all(busy.map((app) => app.wait()));
const processes = execFileSync('ps', ['-A', '-o', 'args='], { encoding: 'utf8' }).split('\n');
deepEqual(
  processes.filter((line) => line.includes(JOB)),
  [],
  'processes were left running',
);
console.log(`${RUNS} runs, ${AT_ONCE} at a time: no flake, no process or descriptor left`);
