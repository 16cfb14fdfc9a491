import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { converse, finish, PIPES, start } from '../support/program.mts';

for (const entry of ['pyinput', 'pyinput/promises']) {
  describe(`${entry} in a worker thread`, () => {
    it('asks and reads', async () => {
      const { reports } = await converse(
        ({ args, report, require }) => {
          const source = `Promise.resolve(require('${args}').input('? ')).then(
            (line) => require('worker_threads').parentPort.postMessage(line))`;
          new (require('worker_threads').Worker)(source, { eval: true }).on('message', report);
        },
        [['? ', 'Ada\n']],
        { ...PIPES, args: entry },
      );
      expect(reports).to.eql(['Ada']);
    });

    const withKeys = needsAddon('Worker threads', posix);

    withKeys.it(
      'keeps the main thread from the terminal while it asks for a password',
      async () => {
        const app = start(
          ({ args, attempt, input, modes, report, require }) => {
            const before = modes();
            const source = `require('${args}').getpass('Password: ')`;
            const worker = new (require('worker_threads').Worker)(source, { eval: true });
            process.once('SIGUSR2', () => report(attempt(input)));
            worker.on('exit', () => report(modes() === before));
          },
          { args: entry },
        );
        await app.expect('Password: ');
        app.kill('SIGUSR2');
        await app.expect('=> ');
        app.send('hunter2\r');
        const { reports, echo } = await finish(app);
        expect(reports).to.eql(['RuntimeError: another thread is asking at the terminal', true]);
        expect(echo).not.to.include('hunter2');
      },
    );

    withKeys.it('ends on terminate(), with the terminal restored and stdin free', async () => {
      const app = start(
        ({ args, input, modes, report, require }) => {
          const before = modes();
          const source = `require('${args}').readKey('key? ')`;
          const worker = new (require('worker_threads').Worker)(source, { eval: true });
          process.once('SIGUSR2', async () => {
            const wasRaw = modes() !== before;
            await worker.terminate();
            report([wasRaw, modes() === before, input('next? ')]);
          });
        },
        { args: entry },
      );
      await app.expect('key? ');
      app.kill('SIGUSR2');
      await app.expect('next? ');
      app.send('main\n');
      expect((await finish(app)).reports).to.eql([[true, true, 'main']]);
    });
  });
}
