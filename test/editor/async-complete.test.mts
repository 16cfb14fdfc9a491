import { expect } from 'chai';
import { answer, describeEditor, EDITORS, keys, reports, start } from './helpers.mts';

/** A function that reports each call, and settles only when the process gets SIGUSR2. */
const SLOW = `const complete = (text) => new Promise((resolve) => {
  process.once('SIGUSR2', () => resolve(['staging', 'status']));
  report(text);
});`;

for (const editor of EDITORS) {
  describeEditor(editor, `an async complete in the ${editor} editor`, () => {
    it('is awaited, and the keys typed meanwhile keep their order', async () => {
      const app = start(
        editor,
        `${SLOW} report(await promises.input('? ', { complete })); report(input('Next? '))`,
      );
      await answer(app, '? ', 'go stag{Tab} no');
      await app.expect('"stag"');
      app.send(keys('w{Enter}next{Enter}'));
      app.kill('SIGUSR2');
      expect(await reports(app)).to.eql(['stag', 'go staging now', 'next']);
    });

    it('lists the matches at the second Tab, also when complete() has set it', async () => {
      const body = `readline.complete(async () => ['staging', 'status']); report(await promises.input('? '))`;
      const app = await answer(
        start(editor, body),
        '? ',
        'sta{Tab}{Tab}',
        /staging +status/,
        't{Tab}{Enter}',
      );
      expect(await reports(app)).to.eql(['status']);
    });

    it('completes the word before the cursor, and nothing if it rejects', async () => {
      const body = `const complete = async (text) => text === 'é' ? ['été'] : Promise.reject(new Error('no'));
        report(await promises.input('? ', { complete }))`;
      const app = await answer(start(editor, body), '? ', 'é x{Tab}{Left}{Left}{Tab}{Enter}');
      expect(await reports(app)).to.eql(['été x']);
    });

    it('does not hold up Ctrl-C', async () => {
      const app = start(
        editor,
        `${SLOW} report(await promises.input('? ', { complete }).catch(({ name }) => name))`,
      );
      await answer(app, '? ', 's{Tab}', '"s"', '{C-c}');
      expect(await reports(app)).to.eql(['s', 'KeyboardInterrupt']);
    });

    it('is a TypeError in a blocking question, at once or else at Tab', async () => {
      const body = `report(attempt(() => input('A? ', { complete: async () => [] })));
        report(attempt(() => input('B? ', { complete: () => Promise.reject(new Error('no')) })));
        report(attempt(() => readline.setCompleter(async () => null)))`;
      const app = await answer(start(editor, body), 'B? ', '{Tab}');
      expect(await reports(app)).to.eql(['TypeError', 'TypeError', 'TypeError']);
    });
  });
}
