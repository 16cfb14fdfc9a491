import { setTimeout as pause } from 'node:timers/promises';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { withGnuPython } from '../support/gnu-readline.mts';
import { ENV, fixture, keys, reports } from './helpers.mts';
import { GNU_SCENARIOS, SCENARIOS } from './scenarios.mts';

const DEFAULTS = { history: [], words: [], initial: '', bind: [] };

async function typeAtOnce(app, text) {
  app.send(text);
}

/** Nothing depends on the pause: it only makes it likely that each byte is read by itself. */
async function typeByteByByte(app, text) {
  // In a search or before a paste, a lone Escape is a different key, so it goes with the next byte.
  const piece = ['{C-r}', '{Paste}'].some((key) => text.includes(keys(key))) ? /\x1b?[^]/g : /[^]/g;
  for (const [bytes] of Buffer.from(text).toString('latin1').matchAll(piece)) {
    app.send(Buffer.from(bytes, 'latin1'));
    await pause(2);
  }
}

/** Runs a table in one process, and gives the lines of each scenario by its name. */
async function run(table, [command, script, ...rest], env, type = typeAtOnce) {
  const plan = table.map(([, calls, setup]) => ({ ...DEFAULTS, ...setup, calls: calls.length }));
  const app = launch(command, [fixture(script), JSON.stringify(plan), ...rest], {
    stderr: 'pipe',
    env: { ...ENV, ...env },
  });
  for (const [count, typed] of table.flatMap(([, calls]) => calls).entries()) {
    await app.expect(`[${count}] `);
    await type(app, keys(typed));
  }
  const lines = await reports(app);
  return new Map(table.map(([name, calls]) => [name, lines.splice(0, calls.length)]));
}

withGnuPython.describe('the same keys give the same line as in CPython', () => {
  const everything = [...SCENARIOS, ...GNU_SCENARIOS];
  const node = (form) => [process.execPath, 'scenarios.mjs', form];
  let cpython;
  let results;

  before(async () => {
    const runs = Object.entries({ readline: everything, builtin: SCENARIOS }).flatMap(
      ([editor, table]) => {
        const env = { PYINPUT_EDITOR: editor };
        return [
          [editor, run(table, node('blocking'), env)],
          [`${editor}, in the C locale`, run(table, node('blocking'), { ...env, LC_ALL: 'C' })],
          [`${editor}, promised, byte by byte`, run(table, node('promise'), env, typeByteByByte)],
        ];
      },
    );
    [cpython, ...results] = await Promise.all([
      run(everything, ['python3', 'scenarios.py']),
      ...runs.map(async ([name, lines]) => [name, await lines]),
    ]);
  });

  for (const scenario of everything) {
    const [name, calls] = scenario;
    it(name, () => {
      expect(cpython.get(name)).to.have.length(calls.length);
      for (const [variant, lines] of results) {
        if (variant.startsWith('builtin') && GNU_SCENARIOS.includes(scenario)) continue;
        expect(lines.get(name), variant).to.deep.equal(cpython.get(name));
      }
    });
  }
});
