// Node's REPL takes SIGINT for itself while it runs a line.
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { differsWithoutAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { ROOT } from '../support/program.mts';

posix.describe("Ctrl-C in Node's REPL", () => {
  for (const [form, call] of [
    ['an awaited', "await require('pyinput/promises')"],
    ['a blocking', "require('pyinput')"],
  ]) {
    for (const question of [
      'input(PROMPT)',
      'input(PROMPT, { editor: true })',
      'getpass(PROMPT)',
    ]) {
      const isStopped = form === 'a blocking' && differsWithoutAddon('The REPL');
      // With a SIGINT listener, Node itself lets Ctrl-C end the REPL during any line.
      for (const library of isStopped ? ['os'] : ['os', 'signal-exit']) {
        const beside = library === 'os' ? '' : `, beside ${library}`;
        it(`ends ${form} ${question}${beside}, and the next question works`, async () => {
          const env = { NODE_REPL_HISTORY: '', NO_COLOR: '1', TERM: 'xterm' };
          const app = launch(process.execPath, [], { cwd: ROOT, env, timeout: 30_000 });
          const ask = (word) => `${call}.${question.replace('PROMPT', `'${word}' + '? '`)}`;
          await app.expect('> ');
          app.send(`require('${library}').onExit?.(() => {}); 'load' + 'ed'\r`);
          await app.expect('loaded');
          app.send(`${ask('first')}\r`);
          await app.expect('first? ');
          app.send('\x03');
          await app.expect(isStopped ? /interrupted|KeyboardInterrupt/ : 'KeyboardInterrupt');
          await app.expect('> ');
          app.send(`'got ' + ${ask('second')}\r`);
          await app.expect('second? ');
          app.send('Ada\r');
          await app.expect("'got Ada'");
          await app.expect('> ');
          app.send('.exit\r');
          expect(await app.wait()).to.include({ exitCode: 0, signal: null });
        });
      }
    }
  }
});
