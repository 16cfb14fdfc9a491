import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { finish, start } from '../support/program.mts';

posix.describe('beside signal-exit', () => {
  for (const form of ['blocking', 'promised']) {
    it(`a ${form} read runs the program's SIGINT listener, whatever its source says`, async () => {
      const app = start(
        async ({ args, input, promises, report, require }) => {
          require('signal-exit').onExit(() => {});
          const children = [];
          process.on('SIGINT', () => {
            report(process.listeners('SIGINT').length > 0);
            for (const child of children) child.kill('SIGINT');
          });
          report(await (args === 'blocking' ? input : promises.input)('Name? '));
        },
        { args: form },
      );
      await app.expect('Name? ');
      app.send('\x03');
      await app.expect('=> true');
      app.send('Ada\r');
      expect((await finish(app)).reports).to.eql([true, 'Ada']);
    });
  }

  for (const library of ['signal-exit', 'signal-exit-3']) {
    it(`a listener that replaces all others is the program's own, beside ${library}`, async () => {
      const app = start(
        ({ args, attempt, input, report, require }) => {
          const loaded = require(args);
          const onExit = loaded.onExit ?? loaded;
          // The library stops listening when its last handler goes, and starts again for the next.
          onExit(() => {})();
          onExit(() => {});
          report(attempt(() => input('First? ')));
          process.removeAllListeners('SIGINT').on('SIGINT', report);
          report(input('Second? '));
        },
        { args: library },
      );
      for (const [seen, keys] of [
        ['First? ', '\x03'],
        ['Second? ', '\x03'],
        ['SIGINT', 'Ada\r'],
      ]) {
        await app.expect(seen);
        app.send(keys);
      }
      expect((await finish(app)).reports).to.eql(['KeyboardInterrupt: ', 'SIGINT', 'Ada']);
    });
  }

  for (const [others, handler] of [
    [0, ['exit handler']],
    [1, []],
  ]) {
    needsAddon('Signal listeners').it(
      `a second SIGTERM gets past an async listener and ${others} more`,
      async () => {
        const app = start(
          ({ args, input, report, require }) => {
            require('signal-exit').onExit(() => report('exit handler'));
            process.on('SIGTERM', async () => await Promise.resolve());
            if (args) process.on('SIGTERM', () => {});
            input('Name? ');
          },
          { args: others },
        );
        await app.expect('Name? ');
        app.kill('SIGTERM');
        await app.expect('send the signal again');
        app.kill('SIGTERM');
        expect(await finish(app)).to.deep.include({ signal: 'SIGTERM', reports: handler });
      },
    );
  }
});
