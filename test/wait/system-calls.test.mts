// Signals and hang-ups that come in the middle of one of the addon's system calls.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { open } from 'node:fs/promises';
import { setImmediate } from 'node:timers/promises';
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { linux } from '../support/platforms.mts';
import { converse, finish, PIPES, run, scratchFile, start } from '../support/program.mts';

/** Resolves once the program's main thread is asleep in a system call, with no signal pending. */
async function untilBlocked({ pid }) {
  const isBlocked = /^State:\tS[^]*^ShdPnd:\t0+$/m;
  while (!isBlocked.test(readFileSync(`/proc/${pid}/status`, 'utf8'))) await setImmediate();
}

needsAddon('Signal listeners', linux).describe('in the middle of a system call', () => {
  it('a signal costs the prompt nothing, although the pipe has no room for a byte', async () => {
    const path = scratchFile();
    execFileSync('mkfifo', [path]);
    const app = start(
      ({ input, report }) => {
        process.on('SIGUSR2', () => {});
        report(input('x'.repeat(300_000)));
      },
      { shell: `exec "$@" 2>'${path}'` },
    );
    const pipe = await open(path);
    await pipe.read(Buffer.alloc(1));
    // The first signal cuts a write short, and the later ones interrupt writes that wrote nothing.
    for (let count = 0; count < 3; count++) {
      await untilBlocked(app);
      app.kill('SIGUSR2');
    }
    await untilBlocked(app);
    app.send('done\r');
    expect(await pipe.readFile('latin1').finally(() => pipe.close())).to.have.length(299_999);
    expect((await finish(app)).reports).to.eql(['done']);
  });

  it('Ctrl-C is thrown, although another reader has taken the bytes that were ready', async () => {
    const app = start(
      ({ attempt, input, loadedAddon, report }) => {
        const addon = loadedAddon();
        const { read } = addon;
        addon.read = (...args) => (read(...args), report('taken'), read(...args));
        report(attempt(() => input('? ')));
      },
      { ...PIPES, input: undefined },
    );
    await app.expect('? ');
    app.send('theirs\n');
    await app.expect('taken');
    await untilBlocked(app);
    app.kill('SIGINT');
    expect((await finish(app)).reports).to.eql(['taken', 'KeyboardInterrupt: ']);
  });

  it('Ctrl-C comes before the line that was typed after it', async () => {
    // This poll() and this select() deliver SIGINT just as they report that there is input.
    const source = `#define _GNU_SOURCE
      #include <dlfcn.h>
      #include <poll.h>
      #include <signal.h>
      #include <sys/select.h>
      static int interruptIf(int isReady, int result) {
        static int hasInterrupted;
        if (result > 0 && isReady && !hasInterrupted++) raise(SIGINT);
        return result;
      }
      int poll(struct pollfd *fds, nfds_t count, int timeout) {
        int result = ((__typeof__(poll) *)dlsym(RTLD_NEXT, "poll"))(fds, count, timeout);
        return interruptIf(count == 2 && fds[0].fd == 0 && fds[0].revents, result);
      }
      int select(int count, fd_set *in, fd_set *out, fd_set *failed, struct timeval *timeout) {
        int result = ((__typeof__(select) *)dlsym(RTLD_NEXT, "select"))(count, in, out, failed, timeout);
        return interruptIf(in && (*(long *)in & 1), result);
      }`;
    const library = `${scratchFile()}.so`;
    writeFileSync(`${library}.c`, source);
    execFileSync('cc', ['-shared', '-fPIC', `${library}.c`, '-o', library, '-ldl']);
    const { reports } = await converse(
      ({ attempt, input, report }) => report([attempt(() => input('? ')), input()]),
      [['? ', 'after\r']],
      { env: { LD_PRELOAD: `${process.env.LD_PRELOAD ?? ''} ${library}` } },
    );
    expect(reports).to.eql([['KeyboardInterrupt: ', 'after']]);
  });

  // Linux ends the read, or in the instant before that fails it, and sends SIGHUP only afterwards.
  for (const [outcome, result] of [
    ['fails with EIO', -5],
    ['finds the end of input', 0],
  ]) {
    it(`a hang-up ends the process by SIGHUP, although the read ${outcome} first`, async () => {
      const { signal } = await converse(
        ({ args, attempt, input, loadedAddon }) => {
          const addon = loadedAddon();
          const { waitOrSignal } = addon;
          addon.read = () => {
            addon.describe = () => 'device';
            addon.waitOrSignal = (...rest) => {
              process.kill(process.pid, 'SIGHUP');
              return waitOrSignal(...rest);
            };
            return args;
          };
          attempt(() => input('? '));
        },
        [['? ', '\r']],
        { args: result },
      );
      expect(signal).to.equal('SIGHUP');
    });
  }

  it("the pipe by which a signal ends a wait does not take a closed stdin's place", async () => {
    const { reports } = await run(({ attempt, input, report, require, sleep }) => {
      require('fs').closeSync(0);
      sleep(0);
      report(attempt(() => input('', { timeout: 0 })));
    });
    expect(reports).to.eql(['OSError: [Errno 9] Bad file descriptor']);
  });
});
