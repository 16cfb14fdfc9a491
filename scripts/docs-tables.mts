// Fills each marked block in the manual with the output of the command that its marker names.
// With --check it changes nothing, and fails if a block is out of date.
import { readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import type * as Testing from '../lib/testing.ts';

const { launch } = createRequire(import.meta.url)('pyinput/testing') as typeof Testing;

const PAGES = ['routing', 'command', 'migrating', 'platforms'].map((name) => `docs/${name}.md`);
const BLOCK = /(<!-- output of: (.*) -->\n\n```text\n)[^`]*(```)/g;
const PRELUDE = `pyinput() { "$NODE" "$CLI" "$@"; }; cd "$(mktemp -d)"; trap 'rm -r "$PWD"' EXIT
  cp -r "$OLDPWD/docs/records" .`;

/** Runs at a terminal, as the reader would. */
async function outputOf(command: string): Promise<string> {
  const env = {
    NODE: process.execPath,
    CLI: `${process.cwd()}/dist/cli.js`,
    NODE_PATH: `${process.cwd()}/node_modules`,
    NO_COLOR: '1',
    PYINPUT_POLICY: undefined,
  };
  const app = launch('sh', ['-c', `${PRELUDE}; ${command}`], { env, timeout: 120_000 });
  const { stdout, stderr, exitCode } = await app.wait();
  if (exitCode !== 0 && exitCode !== 1) throw new Error(`"${command}" failed: ${stderr}`);
  return `$ ${command}\n${stdout}`;
}

for (const page of PAGES) {
  const text = readFileSync(page, 'utf8');
  const outputs: string[] = [];
  for (const [, , command] of text.matchAll(BLOCK)) outputs.push(await outputOf(command!));
  const fresh = text.replace(BLOCK, (_, start, __, end) => `${start}${outputs.shift()}${end}`);
  if (!process.argv.includes('--check')) writeFileSync(page, fresh);
  else if (fresh !== text) {
    console.error(`${page} is out of date. Run "npm run docs:tables".`);
    process.exitCode = 1;
  }
}
