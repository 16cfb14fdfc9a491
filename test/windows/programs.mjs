// Small programs for the Windows tests to launch.
import { randomUUID } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { launch } from 'pyinput/testing';

export const IS_WINDOWS = process.platform === 'win32';

const PRELUDE = `
  const { input, getpass, readKey, print, route, sys } = require('pyinput');
  const promises = require('pyinput/promises');
  const results = [];
  const failure = (error) => results.push(error.name);
  const attempt = (action) => { try { results.push(action()); } catch (error) { failure(error); } };
  const attemptAsync = (promise) => promise.then((value) => results.push(value), failure);
  process.on('exit', () => require('fs').writeFileSync(process.argv[1], JSON.stringify(results)));
`;

/** `body` records values and errors with `attempt`, and `results()` gives them once it has ended. */
export function program(body, options) {
  const file = join(tmpdir(), `pyinput-${randomUUID()}.json`);
  const script = `${PRELUDE} (async () => { ${body} })();`;
  const app = launch(process.execPath, ['-e', script, file], { timeout: 30_000, ...options });
  return Object.assign(app, {
    /** Waits for the prompt, types the keys, and says where the prompt was. */
    async answer(prompt, keys) {
      const place = await app.expect(prompt);
      app.send(keys);
      return place;
    },
    async results() {
      await app.wait();
      const results = JSON.parse(readFileSync(file, 'utf8'));
      rmSync(file);
      return results;
    },
  });
}

/** What remains in a new temporary folder after `run`, which gets the variables that name it. */
export async function leftBehindBy(run) {
  const folder = mkdtempSync(join(tmpdir(), 'pyinput-test-'));
  await run({ TEMP: folder, TMP: folder });
  const names = readdirSync(folder);
  rmSync(folder, { recursive: true });
  return names;
}
