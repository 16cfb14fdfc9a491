// prompt-sync reads its keys raw. Each test types the same keys into it and into the drop-in.
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { converse, finish, start } from '../support/program.mts';

const BOTH = ['prompt-sync', 'pyinput/prompt-sync'];

function askTwice({ require, args, report }) {
  const prompt = require(args)();
  report([prompt('Shown? '), prompt.hide('Hidden? ')]);
}

for (const name of BOTH) {
  posix.describe(`the keys of ${name}`, () => {
    for (const [title, keys, answer] of [
      ['Escape does not take the letter after it', ['a', 'escape', 'b', 'c', 'enter'], 'abc'],
      ['Escape does not take the Enter after it', ['a', 'escape', 'enter'], 'a'],
      ['Escape twice does nothing', ['a', 'escape', 'escape', 'b', 'enter'], 'ab'],
    ]) {
      it(title, async () => {
        const app = start(askTwice, { args: name });
        for (const prompt of ['Shown? ', 'Hidden? ']) {
          await app.expect(prompt);
          app.press(...keys);
        }
        expect((await finish(app)).reports).to.deep.equal([[answer, answer]]);
      });
    }

    const CTRL_C_TWICE = [
      ['Shown? ', '\x03'],
      ['Hidden? ', '\x03'],
    ];

    it('Ctrl-C spares the rest of a pipeline, and the script around it', async () => {
      const options = { args: name, shell: '"$@" | cat; echo "statuses ${PIPESTATUS[*]}"' };
      const { reports, stdout } = await converse(askTwice, CTRL_C_TWICE, options);
      expect(reports).to.deep.equal([[null, null]]);
      expect(stdout).to.include('statuses 0 0\n');
    });

    it('Ctrl-C spares a child process', async () => {
      const main = ({ require, args, report }) => {
        const child = require('node:child_process').spawn('cat');
        const prompt = require(args)();
        const answers = [prompt('Shown? '), prompt.hide('Hidden? ')];
        child.on('exit', (code, signal) => report([answers, code, signal])).stdin.end();
      };
      const { reports } = await converse(main, CTRL_C_TWICE, { args: name });
      expect(reports).to.deep.equal([[[null, null], 0, null]]);
    });

    it('work as usual again after the question', async () => {
      const main = ({ require, args, report, modes }) => {
        const before = modes();
        const prompt = require(args)();
        report([prompt('Shown? '), prompt.hide('Hidden? '), modes() === before]);
      };
      const { reports } = await converse(main, CTRL_C_TWICE, { args: name });
      expect(reports).to.deep.equal([[null, null, true]]);
    });

    it('a SIGINT from another process ends the program', async () => {
      const app = start(askTwice, { args: name });
      await app.expect('Shown? ');
      app.kill('SIGINT');
      expect(await finish(app)).to.deep.include({ signal: 'SIGINT', reports: [], stderr: '' });
    });
  });
}

posix.describe('keys that only pyinput/prompt-sync understands', () => {
  const answersTo = async (shown, hidden) => {
    const turns = [
      ['Shown? ', shown],
      ['Hidden? ', hidden],
    ];
    return converse(askTwice, turns, { args: 'pyinput/prompt-sync' });
  };

  it('Home, Delete, End, Ctrl-A, Ctrl-U and Ctrl-W edit the line', async () => {
    const { reports } = await answersTo(
      'no\x15xb\x1b[H\x1b[3~\x1b[Fc no\x17\x01a\r',
      'no\x15é no\x17\r',
    );
    expect(reports).to.deep.equal([['abc ', 'é ']]);
  });

  it("function keys and the terminal's replies stay out of the answer", async () => {
    const keys = 'a\x1bOP\x1b[15~\x1b[?62;4c\x1b]11;rgb:00/00/00\x1b\\b\r';
    expect((await answersTo(keys, keys)).reports).to.deep.equal([['ab', 'ab']]);
  });

  it('a long paste arrives whole, and the lines after a hidden one are dropped aloud', async () => {
    const long = '日本語 text'.repeat(5000);
    const { reports, stderr } = await answersTo(`${long}\r`, 'secret\rmore\r');
    expect(reports).to.deep.equal([[long, 'secret']]);
    expect(stderr).to.include('the text after it was dropped');
  });
});
