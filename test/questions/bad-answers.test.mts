// What becomes of an answer from a pipe or a file that a question refuses.
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, run, start } from '../support/program.mts';

async function main(tools) {
  const { args, attempt, input, int, promises, report } = tools;
  const { ask } = args.form === 'blocking' ? tools : promises;
  report(await attempt(() => ask('Age? ', int, { invalid: 'No.', retry: args.retry })));
  if (args.readsOn) report(input());
}

const REFUSED = 'ValueError: the answer "ten" to "Age?" was refused: No.';

describe('a bad answer from stdin', () => {
  it('is an error also when stdin was opened by its path', async () => {
    const { reports } = await run(
      ({ ask, attempt, int, open, report }) =>
        report(attempt(() => ask('Age? ', int, { invalid: 'No.', stdin: open('/dev/stdin') }))),
      { input: 'ten\n2\n' },
    );
    expect(reports).to.eql([REFUSED]);
  });

  for (const stdin of ['file', 'pipe']) {
    const system = stdin === 'pipe' ? needsAddon('Looking ahead', posix) : posix;
    system.it(`leaves the next line of a ${stdin} whole for the next command`, async () => {
      const options = {
        stdin,
        input: 'ten\nnext\n',
        args: { form: 'blocking' },
        shell: '"$@"; cat',
      };
      expect((await run(main, options)).stdout).to.match(/\nnext\n$/);
    });
  }
});

for (const form of ['blocking', 'promised']) {
  describe(`a bad answer to a ${form} question`, () => {
    for (const stdin of ['pipe', 'file']) {
      it(`is an error if more of a ${stdin} is there, which the next read gets`, async () => {
        const { reports } = await run(main, {
          stdin,
          input: 'ten\n2\n',
          args: { form, readsOn: true },
        });
        expect(reports).to.eql([REFUSED, '2']);
      });

      // On Windows, launch may close the pipe only after the program has read it.
      (stdin === 'pipe' ? posix : { it }).it(`is an error at the end of a ${stdin}`, async () => {
        expect((await run(main, { stdin, input: 'ten\r\n', args: { form } })).reports).to.eql([
          REFUSED,
        ]);
      });
    }

    it('is asked for again when the writer of a pipe waits for the reason', async () => {
      const app = start(main, { ...PIPES, args: { form } });
      await app.expect('Age? ');
      app.send('ten\r\n');
      await app.expect('No.\nAge? ');
      app.send('10\n');
      expect((await finish(app)).reports).to.eql([10]);
    });

    it('is asked for again at a terminal, although the next line was typed ahead', async () => {
      const app = start(main, { args: { form }, input: 'ten\n10\n' });
      expect((await finish(app)).reports).to.eql([10]);
    });

    it('is asked for again under retry: true', async () => {
      const { reports } = await run(main, { input: 'ten\n10\n', args: { form, retry: true } });
      expect(reports).to.eql([10]);
    });

    it('is an error under retry: false, at a terminal too', async () => {
      const app = start(main, { args: { form, retry: false }, input: 'ten\n' });
      expect((await finish(app)).reports).to.eql([REFUSED]);
    });
  });
}
