// Waits for a process that is not a child of the test, and so sends it no event.
import { spawnSync } from 'node:child_process';

/** A process that has ended stays a zombie until its parent collects it, and that counts too. */
export async function untilEnded(pid) {
  const state = () => spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout;
  while (/^\s*[^Z\s]/.test(state())) await new Promise(setImmediate);
}
