import { expect } from 'chai';
import { TypedLine } from '../../lib/input/typed-line.ts';
import { posix } from '../support/platforms.mts';
import { converse, finish, start } from '../support/program.mts';

describe('the keys of a password', () => {
  for (const [keys, masked, plain] of [
    ['fox\x01red', 'redfox', 'fox\x01red'],
    ['fox\x01red\x05es', 'redfoxes', 'fox\x01red\x05es'],
    ['fox\x01red\x0b', 'red', 'fox\x01red\x0b'],
    ['fox\x01\x7fa b\x17', 'a fox', 'foxa '],
    ['fox\x01red\x15z', 'z', 'z'],
    ['ab\0cd', 'abcd', 'ab\0cd'],
    ['a\x16\x01b', 'a\x01b', 'a\x01b'],
  ]) {
    it(`make ${JSON.stringify(masked)} of ${JSON.stringify(keys)} under a mask`, () => {
      const results = [true, false].map((isMasked) => {
        const password = new TypedLine(isMasked);
        for (const key of keys) password.press(key);
        return password.text;
      });
      expect(results).to.eql([masked, plain]);
    });
  }
});

for (const form of ['blocking', 'promise']) {
  posix.it(`getpass takes the modes back from a child Node that exits (${form})`, async () => {
    const app = start(
      async ({ args, getpass, promises, report, require }) => {
        // The child ends once echo is off. Its watcher then waits for echo to be off again.
        const isHidden = 'until stty -a </dev/tty | grep -q -- " -echo "; do :; done';
        const child = `console.log('started'); child_process.execSync(process.env.WAIT)`;
        const script = `"$0" -e "${child}" </dev/tty; ${isHidden}; echo hidden again >&2`;
        const { stdout } = require('child_process').spawn('sh', ['-c', script, process.execPath], {
          stdio: [0, 'pipe', 2],
          env: { ...process.env, WAIT: isHidden },
        });
        await require('events').once(stdout, 'data');
        report(await (args === 'promise' ? promises.getpass : getpass)('P? '));
      },
      { args: form },
    );
    await app.expect('hidden again');
    app.send('hunter2\r');
    const { reports, echo } = await finish(app);
    expect([reports, echo]).to.eql([['hunter2'], 'P? \n']);
  });
}

posix.describe('a password that is cut off at a terminal', () => {
  for (const editor of [false, true]) {
    it(`has its rest hidden and dropped by the next question, with editor ${editor}`, async () => {
      const app = start(
        async ({ args: editor, attempt, input, promises, report, require }) => {
          const stop = new AbortController();
          process.on('SIGUSR2', () => stop.abort(new Error('stop')));
          report(
            await attempt(() => promises.getpass('P? ', { echoChar: '*', signal: stop.signal })),
          );
          report(input('Next? ', { editor }));
          report(require('pyinput/readline').getCurrentHistoryLength());
        },
        { args: editor },
      );
      await app.expect('P? ');
      app.send('hun');
      await app.expect('***');
      app.kill('SIGUSR2');
      await app.expect('Next? ');
      app.send('ter2\ranswer\r');
      const { reports, stdout, stderr, echo } = await finish(app);
      expect(reports).to.eql(['Error: stop', 'answer', Number(editor)]);
      expect(stderr).to.include('press Enter');
      expect(stdout + stderr + echo).not.to.include('ter2');
    });
  }

  it('by a timeout is treated the same', async () => {
    const { reports, echo } = await converse(
      ({ attempt, getpass, input, report }) =>
        report([attempt(() => getpass('P? ', { timeout: 2000 })), input('Next? ')]),
      [
        ['P? ', 'hun'],
        ['Next? ', 'ter2\ranswer\r'],
      ],
    );
    expect(reports).to.eql([['TimeoutError: no answer within 2000 ms', 'answer']]);
    expect(echo).not.to.include('ter2');
  });

  for (const [when, early, late] of [
    ['before', 'ter2\r', ''],
    ['after', '', 'ter2\r'],
  ]) {
    it(`is no part of the next password, with its rest typed ${when} that prompt`, async () => {
      const app = start(async ({ attempt, input, getpass, promises, report }) => {
        const stop = new AbortController();
        process.once('SIGUSR2', () => stop.abort());
        await attempt(() => promises.getpass('P? ', { echoChar: '*', signal: stop.signal }));
        attempt(() => input('', { timeout: 0 }));
        const running = setInterval(() => {}, 1000);
        process.once('SIGUSR2', () => {
          clearInterval(running);
          report(getpass('Again? '));
        });
        console.log('busy');
      });
      await app.expect('P? ');
      app.send('hun');
      await app.expect('***');
      app.kill('SIGUSR2');
      await app.expect('busy');
      app.send(early);
      if (early) await app.expect('ter2\n', { from: 'terminal' });
      app.kill('SIGUSR2');
      await app.expect('Again? ');
      app.send(`${late}whole\r`);
      expect((await finish(app)).reports).to.eql(['whole']);
    });
  }

  it('costs the next question nothing if none of it was typed', async () => {
    const { reports, stderr } = await converse(
      ({ attempt, getpass, input, report }) => {
        attempt(() => getpass('P? ', { timeout: 0 }));
        report(input('Next? '));
      },
      [['Next? ', 'answer\r']],
    );
    expect([reports, stderr]).to.eql([['answer'], 'Next? ']);
  });
});
