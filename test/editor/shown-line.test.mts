import { expect } from 'chai';
import { describeEditor, DIGITS, EDITORS, useScreen } from './helpers.mts';

/** A program that runs the next of some steps at each SIGUSR2, while it asks. */
const withSteps = (question, ...steps) => `
  const steps = [${steps.map((step) => `() => { ${step} }`).join()}];
  process.on('SIGUSR2', () => steps.shift()());
  console.log('title');
  ${question}`;

for (const editor of EDITORS) {
  describeEditor(editor, `output while the ${editor} editor waits`, () => {
    const screen = useScreen(editor);
    const { open, type, shows } = screen;

    async function step(...rows) {
      screen.app.kill('SIGUSR2');
      await shows('title', ...rows);
    }

    it('appears above a wrapped line, however it is written', async () => {
      const writes = [
        `console.log('a')`,
        `console.error('b')`,
        `process.stdout.write(Buffer.from('c\\n'))`,
        `print('d'); print('${DIGITS.repeat(2)}e')`,
      ];
      open(
        withSteps(`await promises.input('> ')`, ...writes),
        { sharedTerminal: true, stderr: 'tty' },
        'echo',
      );
      await shows('title', '> |');
      const line = [`> ${DIGITS}abcdefgh`, 'ij|k'];
      await type(`${DIGITS}abcdefghijk{Left}`, 'title', ...line);
      await step('a', ...line);
      await step('a', 'b', ...line);
      await step('a', 'b', 'c', ...line);
      const above = ['a', 'b', 'c', 'd', DIGITS.repeat(2), 'e'];
      await step(...above, ...line);
      await type('{Home}<', 'title', ...above, `> <|${DIGITS}abcdefg`, 'hijk');
    });

    it('appears above a prompt of two lines with its label and colours', async () => {
      const question = `process.stdout.write('${DIGITS}: ');
        await promises.input('\\x1b[1mWho on earth\\x1b[0m\\n\\x1b[32mare you?\\x1b[0m ')`;
      open(withSteps(question, `console.log('a')`, `console.log('b')`));
      const prompt = [`${DIGITS}: Who on e`, 'arth'];
      await shows('title', ...prompt, 'are you? |');
      await step('a', ...prompt, 'are you? |');
      const line = [`are you? <|${DIGITS}`, 'abc'];
      await type(`${DIGITS}abc{Home}<`, 'title', 'a', ...prompt, ...line);
      await step('a', 'b', ...prompt, ...line);
    });

    it('needs no recipe, and still looks right with the old one', async () => {
      const recipes = [
        `print('\\r\\x1b[Ka'); readline.redisplay()`,
        `process.stdout.cursorTo(0); process.stdout.clearLine(0); console.log('b'); readline.redisplay()`,
      ];
      open(withSteps(`await promises.input('Who\\n> ')`, ...recipes));
      await shows('title', 'Who', '> |');
      const question = ['Who', `> ${DIGITS}abcdefgh`, 'i|'];
      await type(`${DIGITS}abcdefghi`, 'title', ...question);
      await step('a', ...question);
      await step('a', 'b', ...question);
    });

    it('goes on with a line that was left unfinished', async () => {
      const pieces = ['\\x1b]0;title\\x07', '5%', '\\r50%', ' done\\n'];
      const writes = pieces.map((piece) => `process.stdout.write('${piece}'); report('wrote')`);
      open(withSteps(`await promises.input('> ')`, ...writes));
      await shows('title', '> |');
      await step('> |');
      await screen.app.expect('wrote');
      await step('5%', '> |');
      await type('ab', 'title', '5%', '> ab|');
      await step('50%', '> ab|');
      await step('50% done', '> ab|');
    });

    it('keeps a search going', async () => {
      const question = `readline.addHistory('make'); await promises.input('Who\\n> ')`;
      open(withSteps(question, `console.log('a')`));
      await shows('title', 'Who', '> |');
      await type('{C-r}k', 'title', 'Who', '(reverse-i-search)`k', "': ma|ke");
      await step('a', 'Who', '(reverse-i-search)`k', "': ma|ke");
      await type('{C-e}!', 'title', 'a', 'Who', '> make!|');
    });

    it('shows nothing typed while echo is off', async () => {
      const question = `require('child_process').execSync('stty -echo', { stdio: 'inherit' });
        await promises.input('Who\\n> ', { initial: 'secret' })`;
      open(withSteps(question, `console.log('a')`));
      await shows('title', 'Who', '> |');
      await step('a', 'Who', '> |');
    });

    it('is the last thing shown if the program exits', async () => {
      open(withSteps(`await promises.input('> ')`, `console.log('bye'); process.exit()`));
      await shows('title', '> |');
      await step('bye', '|');
    });

    it('appears above a blocking question when a Ctrl-C listener prints', async () => {
      open(`process.on('SIGINT', () => console.log('no')); input('> ')`);
      await shows('> |');
      await type('ab', '> ab|');
      await type('{C-c}', 'no', '> ab|');
    });

    it('appears above the question when a hook prints to a buffered stream', async () => {
      open(`require('pyinput').sys.stdout.reconfigure({ buffered: true });
        readline.setPreInputHook(() => print('a')); input('> ')`);
      await shows('a', '> |');
    });

    it('sends a dumb terminal no escape sequence', async () => {
      open(withSteps(`await promises.input('> ')`, `console.log('a')`), { env: { TERM: 'dumb' } });
      await shows('title', '> |');
      await type('long text{Left}', 'title', '> long tex|t');
      await step('a', '> long tex|t');
      expect(screen.app.output.stdout).not.to.include('\x1b');
    });
  });
}
