import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout } from 'node:timers/promises';
import { expect } from 'chai';
import { ProgramClock } from '../../../lib/testing/matrix/program-clock.ts';
import { linux } from '../../support/platforms.mts';

linux.describe("a program's own clock", () => {
  let shell;
  afterEach(() => process.kill(-shell.pid, 'SIGKILL'));

  /** Runs Perl as the child of a shell, and follows both until the clock has run for 60 ms. */
  async function follow(script) {
    shell = spawn('sh', ['-c', `perl -e '$|=1; print "ready"; ${script}'; true`], {
      detached: true,
    });
    await once(shell.stdout, 'data');
    const clock = new ProgramClock(shell.pid);
    const idleness = [];
    while (clock.elapsed < 60) {
      await setTimeout(10);
      clock.update();
      idleness.push(clock.isIdle);
    }
    return idleness;
  }

  it('runs while the program waits for input', async () => {
    expect(await follow('<STDIN>')).to.include(true);
  });

  it('does not call a program idle while a descendant is at work', async () => {
    expect(await follow('1 while 1')).to.not.include(true);
  });
});
