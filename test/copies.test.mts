// What must hold when a second copy of this release is loaded in the same process.
import { join } from 'node:path';
import { expect } from 'chai';
import { needsAddon } from './support/addon.mts';
import { posix } from './support/platforms.mts';
import { converse, copyOfPackage, finish, PIPES, run, start } from './support/program.mts';

describe('two copies of the package in one process', () => {
  let folder;
  before(() => void (folder = copyOfPackage()));

  needsAddon('Launching programs').it(
    'share stdin and can launch, if the first has no addon',
    async () => {
      const { reports } = await run(
        async ({ input, promises, report, require }) => {
          report([bare.hasAddon, bare.input(), input('? '), await promises.input('? ')]);
          const app = require('pyinput/testing').launch(process.execPath, ['-p', '6 * 7']);
          report((await app.wait()).exitCode);
        },
        {
          before: `process.env.PYINPUT_ADDON = '0'; globalThis.bare = require(${JSON.stringify(folder)}); delete process.env.PYINPUT_ADDON`,
          input: '1\n2\n3\n',
        },
      );
      expect(reports).to.eql([[false, '1', '2', '3'], 0]);
    },
  );

  for (const order of ['first', 'second']) {
    describe(`with the other one loaded ${order}`, () => {
      const options = (more) => {
        const load = `require('module').createRequire(${JSON.stringify(join(folder, 'x.js'))})`;
        const early = order === 'first' ? "other('')" : '';
        return {
          before: `globalThis.other = (entry) => ${load}('pyinput' + entry); ${early}`,
          ...more,
        };
      };

      it('read one stdin', async () => {
        const { reports } = await run(
          async ({ attempt, input, promises, report }) => {
            const theirs = { ...other(''), later: other('/promises').input };
            report([input(), theirs.input(), input(), await theirs.later(), theirs.input('')]);
            report(await Promise.all([promises.input(''), theirs.later(), promises.input()]));
            report([attempt(input), attempt(theirs.input), await attempt(theirs.later)]);
          },
          options({ input: '1\n2\n3\n4\n5\n6\n7\n8\n' }),
        );
        const ends = Array(3).fill('EOFError: EOF when reading a line');
        expect(reports).to.eql([[...'12345'], [...'678'], ends]);
      });

      it('agree on the encoding of stdin, and on what its byte-order mark chose', async () => {
        const { reports } = await run(
          ({ input, report, sys }) => {
            sys.stdin.reconfigure({ encoding: 'auto' });
            report([other('').input(), input(), other('').input()]);
          },
          options({ input: Buffer.from('\ufeffé\r\nü\r\nñ\r\n', 'utf16le') }),
        );
        expect(reports).to.eql([['é', 'ü', 'ñ']]);
      });

      it("obey each other's assignments to sys, and each other's test scopes", async () => {
        const { reports } = await run(
          ({ input, report, require, StringIO, sys }) => {
            report(other('').input());
            sys.stdin = new StringIO('assigned\n');
            report(other('').input());
            sys.stdin = process.stdin;
            const [ours, theirs] = [require('pyinput/testing'), other('/testing')];
            report(ours.mockInput('outer', () => other('').input()));
            report(ours.mockInput('outer', () => theirs.mockInput('inner', () => input())));
            report(input());
          },
          options({ input: '1\n2\n' }),
        );
        expect(reports).to.eql(['1', 'assigned', 'outer', 'inner', '2']);
      });

      it("put console.log before either one's prompt", async () => {
        const app = start(({ input }) => {
          for (const ask of [input, other('').input]) {
            console.log('x'.repeat(1_000_000));
            ask('Name? ');
          }
        }, options(PIPES));
        for (let turn = 0; turn < 2; turn++) {
          await app.expect('x\nName? ');
          app.send('Ada\n');
        }
        expect((await finish(app)).stdout).to.have.length(2_000_014);
      });

      it('take turns with process.stdin, whichever of them has read ahead', async () => {
        const { reports } = await run(
          async ({ input, report }) => {
            const lines = [other('').input(), input()];
            for await (const chunk of process.stdin) lines.push(String(chunk));
            report(lines);
          },
          options({ input: '1\n2\n3\n4\n' }),
        );
        expect(reports).to.eql([['1', '2', '3\n4\n']]);
      });

      posix.it('drop the rest of a password that was cut off in the other one', async () => {
        const app = start(async ({ attempt, promises, report }) => {
          for (const [one, two] of [
            [promises, other('/promises')],
            [other('/promises'), promises],
          ]) {
            const stop = new AbortController();
            process.once('SIGUSR2', () => stop.abort());
            await attempt(() => one.getpass('Secret: ', { echoChar: '*', signal: stop.signal }));
            report(await two.input('Name? '));
          }
        }, options());
        for (let turn = 0; turn < 2; turn++) {
          await app.expect('Secret: ');
          app.send('hun');
          await app.expect('***');
          app.kill('SIGUSR2');
          await app.expect('Name? ');
          app.send('ter2\rAda\r');
        }
        expect((await finish(app)).reports).to.eql(['Ada', 'Ada']);
      });

      posix.it('keep the terminal to one question at a time', async () => {
        const { reports } = await converse(
          async ({ attempt, input, report }) => {
            const pending = other('/promises').input('A? ');
            report(attempt(input));
            report([await pending, input('B? ')]);
          },
          [
            ['re-enter', 'a\r'],
            ['B? ', 'b\r'],
          ],
          options(),
        );
        expect(reports).to.eql(["RuntimeError: can't re-enter readline", ['a', 'b']]);
      });
    });
  }
});
