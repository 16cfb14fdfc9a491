// What the person sees around a password: other output, and word of lines that were dropped.
import { expect } from 'chai';
import { DIGITS, useScreen } from '../editor/helpers.mts';
import { posix } from '../support/platforms.mts';
import { converse } from '../support/program.mts';

posix.describe('output while getpass waits', () => {
  const screen = useScreen('builtin');
  const { shows, type } = screen;

  /** Starts a program that makes the next of some writes at each SIGUSR2. */
  function open(question, ...writes) {
    const body = `const writes = [${writes.map((write) => `() => ${write}`).join()}];
      process.on('SIGUSR2', () => writes.shift()());
      console.log('title');
      ${question}`;
    screen.open(body, { sharedTerminal: true, stderr: 'tty' }, 'echo');
  }

  async function write(...rows) {
    screen.app.kill('SIGUSR2');
    await shows('title', ...rows);
  }

  for (const [place, stdin] of [
    ['the controlling terminal', 'undefined'],
    ['a stdin that it was given', `require('pyinput').sys.stdin`],
  ]) {
    it(`appears above a question on ${place}`, async () => {
      const question = `print(await promises.getpass('P: ', { echoChar: '*', stdin: ${stdin} }))`;
      open(question, `console.log('GET /x')`, `process.stderr.write('5%')`, `print(' done')`);
      await shows('title', 'P: |');
      await type('abc', 'title', 'P: ***|');
      await write('GET /x', 'P: ***|');
      await type('de{Back}', 'title', 'GET /x', 'P: ****|');
      await write('GET /x', '5%', 'P: ****|');
      await write('GET /x', '5% done', 'P: ****|');
      await type('{Enter}', 'title', 'GET /x', '5% done', 'P: ****', 'abcd', '|');
    });
  }

  it('appears above a label, a prompt of two lines and a mask that wraps', async () => {
    const question = `process.stdout.write('db: ');
      await promises.getpass('Login\\n名前: ', { echoChar: '*' })`;
    open(question, `console.log('a')`);
    await shows('title', 'db: Login', '名前: |');
    const rows = ['db: Login', `名前: ${'*'.repeat(14)}`, '******|'];
    await type(DIGITS + DIGITS, 'title', ...rows);
    await write('a', ...rows);
  });

  it('shows nothing of a password that has no mask', async () => {
    open(`await promises.getpass()`, `console.log('a')`);
    await shows('title', 'Password: |');
    screen.app.send('hunter');
    await write('a', 'Password: |');
  });

  it('appears above a blocking question when a Ctrl-C listener prints', async () => {
    open(`process.on('SIGINT', () => console.log('no'));
      require('pyinput').getpass('P: ', { echoChar: '*' })`);
    await shows('title', 'P: |');
    await type('abc', 'title', 'P: ***|');
    await type('{C-c}', 'title', 'no', 'P: |');
  });
});

for (const form of ['blocking', 'promise']) {
  posix.describe(`lines pasted at getpass (${form})`, () => {
    const pasting = (text) =>
      converse(
        async ({ args, getpass, input, promises, report }) =>
          report([await (args === 'promise' ? promises.getpass : getpass)('P? '), input('Next? ')]),
        [
          ['P? ', text],
          ['Next? ', 'next\r'],
        ],
        { args: form },
      );
    const NOTICE = 'pyinput: the password is the first line only; the text after it was dropped\n';

    for (const [what, text] of [
      ['three lines', 'one\rsecond\rthird\r'],
      ['a bracketed paste', '\x1b[200~one\rsecond\x1b[201~'],
      ['more than the terminal holds at once', `one\r${'second\r'.repeat(2000)}`],
    ]) {
      it(`gives the first of ${what}, and says that the rest is dropped`, async () => {
        const { reports, stderr, echo } = await pasting(text);
        expect(reports).to.eql([['one', 'next']]);
        expect([stderr, echo]).to.eql([`${NOTICE}Next? `, 'P? \nnext\n']);
      });
    }

    it('says nothing if only line ends and reports follow the password', async () => {
      const { reports, stderr } = await pasting('\x1b[200~one\r\n\x1b[201~\x1b[I');
      expect([reports, stderr]).to.eql([[['one', 'next']], 'Next? ']);
    });
  });
}
