// Bun and Deno have streams and signals of their own, which the stand-in for the addon runs on.
import { cpSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { tool } from '../../scripts/toolchain.mts';
import { envWithoutAddon } from '../support/addon.mts';
import { finish, ROOT, scratchFolder } from '../support/program.mts';

/** A runtime that hears a signal on another thread would lose the race in one of this many. */
const INTERRUPTS = 200;

const PROGRAM = `
  const { getpass, input, readKey } = require('pyinput');
  const promises = require('pyinput/promises');
  const report = (value) => console.log('=> ' + JSON.stringify(value));
  (async () => {
    const late = await promises.input('', { timeout: 10 }).catch((error) => error.name);
    report([late, await promises.input('1? '), input('2? ', { editor: true }), getpass('3? ')]);
    try {
      readKey('4? ');
    } catch (error) {
      report(error.name);
    }
    for (let left = ${INTERRUPTS}; left > 0; left--) {
      try {
        readKey('again? ');
      } catch {}
    }
    input('5? ');
  })();`;

for (const [name, ...flags] of [['bun'], ['deno', 'run', '--allow-all']]) {
  describe(`${name} without the addon`, () => {
    it('asks in both forms, and only raw mode keeps Ctrl-C from ending the process', async () => {
      const folder = scratchFolder();
      for (const part of ['dist', 'package.json']) {
        cpSync(join(ROOT, part), join(folder, 'node_modules/pyinput', part), { recursive: true });
      }
      writeFileSync(join(folder, 'package.json'), '{}');
      const path = join(folder, 'ask.cjs');
      writeFileSync(path, PROGRAM);
      const env = { ...envWithoutAddon('Bun and Deno'), NO_COLOR: '1', TERM: 'xterm' };
      const app = launch(join(tool(name), name), [...flags, path], { env, timeout: 30_000 });
      for (const [prompt, keys] of [
        ['1? ', 'one\r'],
        ['2? ', 'wo\x01t\r'],
        ['3? ', 'three\r'],
        ['4? ', '\x03'],
        ...Array(INTERRUPTS).fill(['again? ', '\x03']),
        ['5? ', '\x03'],
      ]) {
        await app.expect(prompt);
        app.send(keys);
      }
      const { reports, signal, stderr } = await finish(app);
      expect(reports).to.eql([['TimeoutError', 'one', 'two', 'three'], 'KeyboardInterrupt']);
      expect([signal, stderr.includes('KeyboardInterrupt')]).to.eql(['SIGINT', false]);
    }).timeout(600_000);
  });
}
