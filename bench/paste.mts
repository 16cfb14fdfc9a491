// Pastes ever longer lines into both editors, to show that the time grows no faster than the text.
import { createRequire } from 'node:module';
import type * as Testing from '../lib/testing.ts';

const { launch } = createRequire(import.meta.url)('pyinput/testing') as typeof Testing;

const KILOBYTES = [250, 500, 1000];
const TEXTS = {
  ascii: 'lorem ipsum ',
  cjk: '日本語の文章',
  tabs: 'lorem\tipsum\t',
  emoji: 'lorem ipsum 🎉 ',
};
const PROGRAM = `
  require('pyinput/readline');
  const start = process.cpuUsage();
  const line = require('pyinput').input('> ');
  const { user, system } = process.cpuUsage(start);
  console.error(JSON.stringify([line.length, (user + system) / 1e6]));`;

async function secondsToPaste(editor: string, text: string): Promise<number> {
  const env = { PYINPUT_EDITOR: editor, INPUTRC: '/dev/null', TERM: 'xterm' };
  const app = launch(process.execPath, ['-e', PROGRAM], { stderr: 'pipe', env, timeout: 300_000 });
  await app.expect('> ');
  app.send(`${text}\r`);
  const { stdout, stderr } = await app.wait();
  const [length, seconds] = JSON.parse(stderr) as [number, number];
  if (length !== text.length) throw new Error(`${editor} returned ${length} characters`);
  if (stdout.length < length) throw new Error(`${editor} did not show the text`);
  return seconds;
}

const table: Record<string, Record<string, number>> = {};
for (const editor of ['readline', 'builtin']) {
  for (const [kind, unit] of Object.entries(TEXTS)) {
    const row: Record<string, number> = (table[`${editor}, ${kind}`] = {});
    for (const size of KILOBYTES) {
      const text = unit.repeat((size * 1000) / Buffer.byteLength(unit));
      row[`${size} kB`] = Number((await secondsToPaste(editor, text)).toFixed(2));
    }
  }
}
console.log('CPU seconds spent in input()');
console.table(table);
