// Fills each marked block in the manual with the output of the command that its marker names. With
// --check it changes nothing, and fails if a block is out of date. Give it pages to do only those.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join, resolve } from 'node:path';
import { parseArgs } from 'node:util';
import type * as Testing from '../lib/testing.ts';
import { scratchFolder } from './packed.mts';
import { tool } from './toolchain.mts';

const { launch } = createRequire(import.meta.url)('pyinput/testing') as typeof Testing;

const BLOCK = /(<!-- output of: (.*) -->\n\n```text\n)[^`]*(```)/g;

/** A command that names NAME.json finds there a fresh record of this program. */
const PROGRAMS = {
  pyinput: '',
  cpython: `python3 -c 'input("Name? ")'`,
  bash: `bash -c 'read -p "Name? "'`,
  perl: `perl -e 'print "Name? "; <STDIN>'`,
  readline: `node -e 'const r = readline.createInterface(process.stdin, process.stdout); r.question("Name? ", () => r.close())'`,
  'readline-sync': `node -e 'require("readline-sync").question("Name? ")'`,
  'prompt-sync': `node -e 'require("prompt-sync")()("Name? ")'`,
};

const cwd = scratchFolder();
cpSync('docs/records', join(cwd, 'records'), { recursive: true });

/** Runs at a terminal, as the reader would. */
async function run(command: string): Promise<string> {
  const env = {
    NODE: process.execPath,
    CLI: resolve('dist/cli.js'),
    NODE_PATH: resolve('node_modules'),
    PATH: `${tool('python-3.14')}${delimiter}${process.env.PATH}`,
    NO_COLOR: '1',
    PYINPUT_POLICY: undefined,
    PYINPUT_ADDON: undefined,
    PYTHONUNBUFFERED: undefined,
    // Loading these can triple the time that Node takes to start.
    NODE_EXTRA_CA_CERTS: undefined,
  };
  const script = `pyinput() { "$NODE" "$CLI" "$@"; }; ${command}`;
  const app = launch('sh', ['-c', script], { cwd, env, timeout: 300_000 });
  const { stdout, stderr, exitCode } = await app.wait();
  if (exitCode !== 0 && exitCode !== 1) throw new Error(`"${command}" failed: ${stderr}`);
  return stdout;
}

async function outputOf(command: string): Promise<string> {
  for (const [name, program] of Object.entries(PROGRAMS)) {
    if (!command.split(' ').includes(`${name}.json`)) continue;
    await run(`pyinput matrix --prompt 'Name? ' --timeout 2 --json -- ${program} >${name}.json`);
  }
  return `$ ${command}\n${await run(command)}`;
}

const { values, positionals } = parseArgs({
  options: { check: { type: 'boolean' } },
  allowPositionals: true,
});
const manual = readdirSync('docs').flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : []));

for (const page of positionals.length > 0 ? positionals : manual) {
  const text = readFileSync(page, 'utf8');
  const outputs: string[] = [];
  for (const [, , command] of text.matchAll(BLOCK)) outputs.push(await outputOf(command!));
  const fresh = text.replace(BLOCK, (_, start, __, end) => `${start}${outputs.shift()}${end}`);
  if (fresh === text) continue;
  if (!values.check) writeFileSync(page, fresh);
  else {
    console.error(`${page} is out of date. Run "npx tsx scripts/docs-tables.mts".`);
    process.exitCode = 1;
  }
}
