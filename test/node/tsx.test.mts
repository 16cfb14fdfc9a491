// tsx kills a program that does not report Ctrl-C to it, which a blocked program could not do.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { ROOT, scratchFolder } from '../support/program.mts';

const TSX = join(ROOT, 'node_modules/tsx/dist/cli.mjs');

/**
 * Makes tsx see Ctrl-C only just after the program's first report, which it therefore forgets. It
 * then says when the time in which tsx would have killed the program is over.
 */
const SPY = `const { emit } = require('events').prototype;
const afterTsxHasWaited = (action) => setTimeout(() => setTimeout(action, 30));
process.emit = (...args) => args[0] === 'SIGINT' || emit.apply(process, args);
let reports = 0;
require('net').Server.prototype.emit = function (...args) {
  const hadListeners = emit.apply(this, args);
  if (args[1]?.type === 'signal' && reports++ === 0) {
    emit.call(process, 'SIGINT', 'SIGINT');
    afterTsxHasWaited(() => afterTsxHasWaited(() => afterTsxHasWaited(() => console.log('decided'))));
  }
  return hadListeners;
};`;

async function survivesCtrlC(test, entry, before) {
  // tsx kills a child that a busy machine has kept waiting for 60 ms, whatever it runs.
  test.retries(5);
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'spy.cjs'), SPY);
  writeFileSync(
    join(cwd, 'ask.cjs'),
    `const { input } = require(${JSON.stringify(join(ROOT, 'dist', entry))});
    (async () => {
      ${before};
      try {
        await input('first? ');
      } catch (error) {
        console.log(error.name, await input('second? '));
      }
    })();`,
  );
  const app = launch(process.execPath, ['-r', './spy.cjs', TSX, 'ask.cjs'], {
    cwd,
    timeout: 30_000,
  });
  await app.expect('first? ');
  app.send('\x03');
  await app.expect('decided');
  app.send('answer\r');
  const { exitCode, stdout } = await app.wait();
  expect([exitCode, stdout]).to.eql([0, 'decided\nKeyboardInterrupt answer\n']);
}

const UNTIL_TSX_LISTENS = `while (process.rawListeners('SIGINT').length === 0) await new Promise(setImmediate)`;

describe('a Ctrl-C that a program catches under tsx', () => {
  for (const [form, entry] of [
    ['blocking', 'index.js'],
    ['promise', 'promises.js'],
  ]) {
    it(`does not end it, when its first act is a ${form} read`, function () {
      return survivesCtrlC(this, entry, '');
    });

    it(`does not end it, in a ${form} read after the event loop has run`, function () {
      return survivesCtrlC(this, entry, UNTIL_TSX_LISTENS);
    });
  }

  posix.it('does not end it, when it has changed its temporary folder', function () {
    return survivesCtrlC(
      this,
      'index.js',
      `${UNTIL_TSX_LISTENS}; process.env.TMPDIR = process.cwd()`,
    );
  });
});

needsAddon('Signal listeners', posix).it('SIGTERM ends a blocked program under tsx', async () => {
  const cwd = scratchFolder();
  writeFileSync(
    join(cwd, 'ask.cjs'),
    `const { input } = require(${JSON.stringify(join(ROOT, 'dist/index.js'))});
    (async () => {
      ${UNTIL_TSX_LISTENS};
      input('pid ' + process.pid + '? ');
    })();`,
  );
  const app = launch(process.execPath, [TSX, 'ask.cjs'], { cwd, timeout: 30_000 });
  await app.expect(/pid \d+\? /);
  process.kill(Number(/pid (\d+)/.exec(app.output.stderr)[1]), 'SIGTERM');
  expect((await app.wait()).exitCode).to.equal(143);
});
