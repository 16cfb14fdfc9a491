// How the drop-ins read a one-key answer from a pipe or a file, and where the next answer starts.
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, run, start } from '../support/program.mts';

const EOF = 'EOFError: EOF when reading a line';

/** Asks one question for each letter of `args`. */
function main({ require, args, report, attempt }) {
  const rs = require('pyinput/readline-sync');
  const questions = {
    y: () => rs.keyInYN('Go?'),
    s: () => rs.keyInYNStrict('Go?'),
    k: () => rs.keyIn('Key? '),
    m: () => rs.keyInSelect(['a', 'b']),
    w: () => rs.keyInPause(),
    q: () => rs.question('Name? '),
    i: () => require('pyinput').input(),
    p: () => require('pyinput/prompt-sync')()('Name? '),
  };
  report(Array.from(args, (letter) => attempt(questions[letter])));
}

// prettier-ignore
const CASES = [
  ['a whole word', 'yqyq', 'yes\nAda\nno\nBo\n', [true, 'Ada', false, 'Bo']],
  ['a word in capitals', 'sysq', 'YES\nNo\nYes\nAda\n', [true, false, true, 'Ada']],
  ['a word before a question of prompt-sync', 'yp', 'yes\n Ada\n', [true, ' Ada']],
  ['a word at any question for one key', 'kwkq', 'no\nyes\nx\nAda\n', ['n', null, 'x', 'Ada']],
  ['spaces before the line end', 'yqymyq', 'y \nAda\nno \t\n2  \nn \nBo\n', [true, 'Ada', false, 1, false, 'Bo']],
  ['spaces before a yes or a no', 'yyq', ' y\n\tno\nAda\n', [true, false, 'Ada']],
  ['CRLF line ends', 'yyq', 'yes \r\nno\r\nAda\r\n', [true, false, 'Ada']],
  ['an empty answer after a word', 'yqq', 'yes\n\nAda\n', [true, '', 'Ada']],
  ['answers that only look like the rest of a word', 'yqyk', 'y\nes\nn\no\n', [true, 'es', false, 'o']],
  ['any word for a key, of which only the first letter counts', 'yqyi', 'yeah\nAda\ny\nGrace\n', [true, 'Ada', true, 'Grace']],
  ['a refused word that has a valid key in it', 'sq', 'maybe\nno\nAda\n', [false, 'Ada']],
  ['a space as a key', 'kq', ' b\nAda\n', [' ', 'Ada']],
  ['a byte-order mark, and an empty CRLF line for a pause', 'ywi', '\ufeffy\r\n\r\nAda\r\n', [true, null, 'Ada']],
  ['a last word with no line end, before a key', 'yy', 'yes ', [true, EOF]],
  ['a last word with no line end, before a line', 'yq', 'no', [false, EOF]],
];

describe('a file of answers may hold', () => {
  for (const [title, args, input, values] of CASES) {
    it(title, async () => {
      const { reports } = await run(main, { args, input, terminal: false });
      expect(reports).to.deep.equal([values]);
    });
  }
});

posix.it(
  'a key from a file whose lines end in CR alone is an error that names the cause',
  async () => {
    const { reports } = await run(main, { args: 'y', input: 'y\rAda\r', terminal: false });
    expect(reports[0][0]).to.match(/^RuntimeError: the lines of stdin end in CR alone/);
  },
);

describe('the writer of a pipe', () => {
  it('gets each prompt once, before it has to finish the word or the line', async () => {
    const app = start(main, { ...PIPES, args: 'ykkq', terminal: false });
    for (const [prompt, text] of [
      ['Go? [y/n]: ', 'y'],
      ['Key? ', 'es\nn'],
      ['Key? ', 'ot\nx'],
      ['Name? ', '\nAda\n'],
    ]) {
      await app.expect(prompt);
      app.send(text);
    }
    const { stdout } = await finish(app);
    expect(stdout).to.equal('Go? [y/n]: Key? Key? Name? => [true,"n","x","Ada"]\n');
  });
});
