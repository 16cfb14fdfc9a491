// Holds ever longer dialogues through launch(), to show that each round costs the same.
import { createRequire } from 'node:module';
import type * as Testing from '../lib/testing.ts';

const { launch } = createRequire(import.meta.url)('pyinput/testing') as typeof Testing;

const ROUNDS = [1000, 4000, 16_000];
const WIRINGS: Record<string, Testing.LaunchOptions> = {
  terminals: {},
  'a shared terminal': { sharedTerminal: true },
  pipes: { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' },
};
/** No wait asks for the reply or for the echo, so both stay behind in every round. */
const PROGRAM = String.raw`
  while printf '\033[1mYour name?\033[m ' >&2 && read name; do
    printf '\033[32mHello,\033[m %s\n' "$name"
  done`;

async function secondsFor(rounds: number, wiring: Testing.LaunchOptions): Promise<number> {
  const app = launch('sh', ['-c', PROGRAM], wiring);
  const start = process.cpuUsage();
  for (let round = 0; round < rounds; round++) {
    await app.expect('Your name? ');
    app.sendLine(`Ada ${round}`);
  }
  app.end();
  const { transcript } = await app.wait();
  const { user, system } = process.cpuUsage(start);
  const replies = transcript.split('Hello, Ada').length - 1;
  if (replies !== rounds) throw new Error(`${rounds} answers got ${replies} replies`);
  return (user + system) / 1e6;
}

const table: Record<string, Record<string, number>> = {};
for (const [name, wiring] of Object.entries(WIRINGS)) {
  const row: Record<string, number> = (table[name] = {});
  for (const rounds of ROUNDS) {
    row[`${rounds} rounds`] = Number((await secondsFor(rounds, wiring)).toFixed(2));
  }
}
console.log('CPU seconds spent in the test');
console.table(table);
