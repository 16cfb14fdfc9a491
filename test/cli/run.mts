import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from 'pyinput/testing';
import { scratchFolder } from '../support/program.mts';

export const CLI = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));
/** A record of pyinput on Linux, as the first release wrote it. */
export const FORMAT_1 = fileURLToPath(new URL('fixtures/format-1.json', import.meta.url));
/** A record of a bash script that asks for a name and a PIN, as the second release wrote it. */
export const FORMAT_2 = fileURLToPath(new URL('fixtures/format-2.json', import.meta.url));
/** A record of the same script, as version 0.2.0 wrote it. */
export const WITH_ECHOES = fileURLToPath(
  new URL('fixtures/format-2-with-echoes.json', import.meta.url),
);

/** Runs the command to its end, on pipes unless told otherwise. */
export function pyinput(args, options = {}) {
  const wiring = { stdin: 'null', stdout: 'pipe', stderr: 'pipe', timeout: 170_000 };
  return launch(process.execPath, [CLI, ...args], { ...wiring, ...options }).wait();
}

/** A table's lines, with one `|` between cells. */
export const cellsOf = (text) => text.split('\n').map((line) => line.trim().replace(/ {2,}/g, '|'));

/** Returns a function that saves a file, which is removed when the tests end. */
export function useFiles() {
  let folder;
  before(() => (folder = scratchFolder()));
  return (name, content) => {
    writeFileSync(join(folder, name), content);
    return join(folder, name);
  };
}
