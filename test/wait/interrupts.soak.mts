// Too slow for `npm test`; `.ci/run soak` runs it.
import { expect } from 'chai';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { finish, start } from '../support/program.mts';

const ROUNDS = process.env.SOAK === 'short' ? 400 : 2000;

async function countInterruptions({ args, attempt, promises, report, ...blocking }) {
  const questions = args.form === 'promise' ? promises : blocking;
  let count = 0;
  for (let round = 0; round < args.rounds; round++) {
    const outcome = await attempt(() => questions[args.question]('? ', args.options));
    if (outcome === 'KeyboardInterrupt: ') count++;
    await questions.input('again: ');
  }
  report(count);
}

describe(`Ctrl-C right behind other keys, ${ROUNDS} times`, () => {
  for (const [name, question, options, env] of [
    ['in GNU Readline', 'input', { editor: true }, { PYINPUT_EDITOR: 'readline' }],
    ['in the built-in editor', 'input', { editor: true }, { PYINPUT_EDITOR: 'builtin' }],
    ['for a password', 'getpass', { echoChar: '*' }],
  ]) {
    for (const form of ['blocking', 'promise']) {
      const { it } = name === 'in GNU Readline' ? needsAddon('GNU Readline') : posix;
      it(`is always a KeyboardInterrupt ${name} (${form})`, async () => {
        const args = { form, question, options, rounds: ROUNDS };
        const app = start(countInterruptions, { args, env });
        for (let round = 0; round < ROUNDS; round++) {
          await app.expect('? ');
          app.send('abc');
          // A gap of varying length lands Ctrl-C on each step of reading and drawing the keys.
          for (let turn = 0; turn < round % 50; turn++) await new Promise(setImmediate);
          app.send('\x03');
          await app.expect('again: ');
          app.send('\r');
        }
        expect((await finish(app)).reports).to.eql([ROUNDS]);
      }).timeout(300_000);
    }
  }
});
