import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { posix } from './support/platforms.mts';
import { converse, PIPES, ROOT, run, scratchFile, start, finish } from './support/program.mts';

/** Another release: it has a message of its own, and has renamed functions that span its files. */
function otherBuild() {
  const folder = scratchFile();
  for (const part of ['dist', 'package.json', 'prebuilds', 'build/Release/pyinput.node']) {
    if (existsSync(join(ROOT, part)))
      cpSync(join(ROOT, part), join(folder, part), { recursive: true });
  }
  const names = readdirSync(join(folder, 'dist'), { recursive: true });
  for (const name of names.filter((each) => /\.[cm]?js$/.test(each))) {
    const path = join(folder, 'dist', name);
    const source = readFileSync(path, 'utf8')
      .replaceAll('EOF when reading a line', 'the other build ran')
      .replaceAll(/\b(inputSteps|readerOf|takeOutputTurn)\b/g, '$1Renamed');
    writeFileSync(path, source);
  }
  return folder;
}

describe('two different builds in one process', () => {
  let folder;
  before(() => void (folder = otherBuild()));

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

      it('read one stdin, each with its own code', async () => {
        const { reports } = await run(
          async ({ attempt, input, promises, report }) => {
            const theirs = { ...other(''), later: other('/promises').input };
            report([input(), theirs.input(), input(), await theirs.later(), theirs.input('')]);
            report(await Promise.all([promises.input(''), theirs.later(), promises.input()]));
            report([attempt(input), attempt(theirs.input), await attempt(theirs.later)]);
          },
          options({ input: '1\n2\n3\n4\n5\n6\n7\n8\n' }),
        );
        const [ours, theirs] = [
          'EOFError: EOF when reading a line',
          'EOFError: the other build ran',
        ];
        expect(reports).to.eql([[...'12345'], [...'678'], [ours, theirs, theirs]]);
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
