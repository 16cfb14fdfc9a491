// Small programs for the Windows tests to launch.
import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { scratchFile, scratchFolder } from '../support/program.mts';

const PRELUDE = `
  const { input, getpass, readKey, print, route, sys } = require('pyinput');
  const promises = require('pyinput/promises');
  const results = [];
  const failure = (error) => results.push(error.name);
  const attempt = (action) => { try { results.push(action()); } catch (error) { failure(error); } };
  const attemptAsync = (promise) => promise.then((value) => results.push(value), failure);
  process.on('exit', () => require('fs').writeFileSync(process.argv[1], JSON.stringify(results)));
`;

/** `body` records values and errors with `attempt`, and `results()` gives them once it has exited with 0. */
export function program(body, options) {
  const file = scratchFile();
  const script = `${PRELUDE} (async () => { ${body} })();`;
  const app = launch(process.execPath, ['-e', script, file], { timeout: 30_000, ...options });
  return Object.assign(app, {
    /** Waits for the prompt, types the keys, and says where the prompt was. */
    async answer(prompt, keys, where) {
      const place = await app.expect(prompt, where);
      app.send(keys);
      return place;
    },
    async results() {
      const { exitCode, transcript } = await app.wait();
      expect(exitCode, transcript).to.equal(0);
      return JSON.parse(readFileSync(file, 'utf8'));
    },
  });
}

/** What remains in a new temporary folder after `run`, which gets the variables that name it. */
export async function leftBehindBy(run) {
  const folder = scratchFolder();
  await run({ TEMP: folder, TMP: folder });
  return readdirSync(folder);
}
