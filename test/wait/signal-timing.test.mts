// Signals that come at an awkward moment, not while the read waits.
import { execFileSync } from 'node:child_process';
import { open } from 'node:fs/promises';
import { expect } from 'chai';
import { EXPOSE_STAND_IN, IS_ADDON_OFF, needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, finish, scratchFile, start } from '../support/program.mts';

posix.describe('a signal in the middle of writing a prompt', () => {
  const PROMPT_LENGTH = 300_000;

  /** The prompt is more than a pipe holds, so its write is under way when the signal is sent. */
  async function signalDuringPrompt(main, signal) {
    const path = scratchFile();
    execFileSync('mkfifo', [path]);
    const shell = `exec "$@" 2>'${path}'`;
    const app = start(main, { args: PROMPT_LENGTH, shell });
    const pipe = await open(path);
    await pipe.read(Buffer.alloc(1));
    app.kill(signal);
    return { app, rest: pipe.readFile('latin1').finally(() => pipe.close()) };
  }

  it('is a KeyboardInterrupt, once the whole prompt is out', async () => {
    const { app, rest } = await signalDuringPrompt(
      ({ args, attempt, input, report }) => report(attempt(() => input('x'.repeat(args)))),
      'SIGINT',
    );
    expect((await finish(app)).reports).to.eql(['KeyboardInterrupt: ']);
    expect(await rest).to.have.length(PROMPT_LENGTH - 1);
  });

  for (const signal of ['SIGINT', 'SIGTERM']) {
    const { it } = signal === 'SIGINT' ? posix : needsAddon('Signal listeners');
    it(`runs a ${signal} listener before the answer comes`, async () => {
      const { app, rest } = await signalDuringPrompt(({ args, input, report }) => {
        process.on('SIGINT', report).on('SIGTERM', report);
        report(input('x'.repeat(args)));
      }, signal);
      await app.expect(signal);
      app.send('done\n');
      expect((await finish(app)).reports).to.eql([signal, 'done']);
      expect(await rest).to.have.length(PROMPT_LENGTH - 1);
    });
  }
});

posix.describe('Ctrl-C between seeing input and reading it', () => {
  for (const form of ['blocking', 'promise']) {
    for (const question of ['input', 'getpass']) {
      it(`interrupts a ${form} ${question}() without another key`, async () => {
        const { reports } = await converse(
          async ({ args, attempt, loadedAddon, promises, report, ...blocking }) => {
            const addon = globalThis.standIn ?? loadedAddon();
            const { read, write } = addon;
            // The terminal does these two things for Ctrl-C.
            const readAfterCtrlC = (...readArguments) => {
              process.kill(process.pid, 'SIGINT');
              addon.discardInput(0);
              return read(...readArguments);
            };
            // The stand-in also reads before the prompt, to look for keys that were typed ahead.
            addon.write = (fd, data) => {
              if (String(data).includes('? ')) addon.read = readAfterCtrlC;
              return write(fd, data);
            };
            const ask = (args.form === 'promise' ? promises : blocking)[args.question];
            report(await attempt(() => ask('? ')));
          },
          // The stand-in reads without waiting for a key, and one that came later would be an answer.
          [['? ', IS_ADDON_OFF ? '' : 'typed\r']],
          { args: { form, question }, before: EXPOSE_STAND_IN },
        );
        expect(reports).to.eql(['KeyboardInterrupt: ']);
      });
    }
  }
});
