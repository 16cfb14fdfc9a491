// Tests under the runners that pass Ctrl-C on to a program that has had it already.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { ROOT, scratchFolder } from '../support/program.mts';

/** Makes nodemon say when its last relay, which is a `kill` command, has finished. */
const NODEMON_SPY = `const childProcess = require('child_process');
  const { exec } = childProcess;
  childProcess.exec = (command, ...rest) =>
    exec(command, ...rest).on('exit', () => /^kill /.test(command) && console.log('relayed'));`;

/** A project whose count.cjs counts interrupts until it gets an answer. */
function countingProject(form, packageRoot) {
  const folder = scratchFolder();
  const entry = join(packageRoot, form === 'promise' ? 'dist/promises.js' : 'dist/index.js');
  const files = {
    'count.cjs': `const { input } = require(${JSON.stringify(entry)});
      process.on('SIGTERM', () => console.log('relayed'));
      (async () => {
        for (let count = 0; ; count++) {
          try {
            return console.log(await input('caught ' + count + '? ') + ' after ' + count + '.');
          } catch (error) {
            if (error.name !== 'KeyboardInterrupt') throw error;
          }
        }
      })();`,
    'spy.cjs': NODEMON_SPY,
    'package.json': JSON.stringify({ scripts: { start: `exec "${process.execPath}" count.cjs` } }),
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  return folder;
}

const NODEMON = join(ROOT, 'node_modules/nodemon/bin/nodemon.js');

/** A runner that `relaysInOrder` passes SIGTERM on too, so the program can tell when it is done. */
const RUNNERS = {
  nodemon: {
    command: [
      process.execPath,
      '-r',
      './spy.cjs',
      NODEMON,
      '--no-stdin',
      '--quiet',
      '--watch',
      'none',
      'count.cjs',
    ],
  },
  'node --watch': { command: [process.execPath, '--watch', 'count.cjs'], relaysInOrder: true },
  npm: { command: ['npm', 'start', '--silent', '--no-update-notifier'], relaysInOrder: true },
};

/** Defines a test for each runner. `packageRoot` is the folder that holds dist/ and the addon. */
export function itIsThrownOnceUnderEachRunner(form, packageRoot, pressCtrlC) {
  for (const [runner, { command, relaysInOrder }] of Object.entries(RUNNERS)) {
    it(`is thrown once under ${runner}, and the program goes on`, async () => {
      const [file, ...args] = command;
      const app = launch(file, args, { cwd: countingProject(form, packageRoot), timeout: 30_000 });
      try {
        await app.expect('caught 0? ');
        // The system would merge a relay that came before the program had taken the first signal.
        process.kill(app.pid, 'SIGSTOP');
        pressCtrlC(app);
        await app.expect('caught 1? ');
        process.kill(app.pid, 'SIGCONT');
        if (relaysInOrder) process.kill(app.pid, 'SIGTERM');
        await app.expect('relayed');
        app.send('done\n');
        await app.expect(/after \d+\./);
        expect(app.output.stdout).to.include('done after 1.');
      } finally {
        app.kill('SIGKILL');
      }
    });
  }
}
