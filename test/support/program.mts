// Runs a function as a whole Node program, on real terminals, pipes and files.
import { cpSync, existsSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from 'pyinput/testing';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));
/** A shell command that prints the modes of the terminal on its stdin, for comparing. */
export const PRINT_MODES = `sh "${join(ROOT, 'test/support/modes.sh')}"`;
export const PIPES = { stdin: 'pipe', stdout: 'pipe', stderr: 'pipe' };

/**
 * The source of a program that calls `main` with pyinput's exports and a few tools. `report(x)`
 * prints a line of JSON, and `attempt(f)` gives f's result or its error as "Name: message".
 */
export function sourceOf(main, args, before = '') {
  return `${before};
    const __name = (named) => named;
    const [libraries, { dlopen }] = [[], process];
    process.dlopen = (library, path) => (dlopen(library, path), libraries.push(library));
    const pyinput = require('pyinput');
    const describe = (error) => error.name + ': ' + error.message;
    (${main})({
      ...pyinput,
      promises: require('pyinput/promises'),
      require,
      args: ${JSON.stringify(args)},
      report: (value) => require('fs').writeSync(1, '=> ' + JSON.stringify(value) + '\\n'),
      attempt(action) {
        try {
          const result = action();
          return result instanceof Promise ? result.catch(describe) : result;
        } catch (error) {
          return describe(error);
        }
      },
      loadedAddon: () => libraries[0].exports,
      modes: () => require('child_process').execSync(${JSON.stringify(`${PRINT_MODES} </dev/tty`)}, { encoding: 'utf8' }),
    });`;
}

/** `before` is code that runs ahead of loading pyinput. `shell` wraps the command, given as "$@". */
export function start(main, { args, before, flags = [], shell, ...options } = {}) {
  const command = [process.execPath, ...flags, '-e', sourceOf(main, args, before)];
  const [file, ...rest] = shell ? ['bash', '-c', shell, 'bash', ...command] : command;
  return launch(file, rest, { cwd: ROOT, timeout: 30_000, ...options });
}

/** Waits for the end, and adds `reports`: the values that the program reported. */
export async function finish(app) {
  const result = await app.wait();
  const reports = [...result.stdout.matchAll(/=> (.*)\n/g)].map(([, json]) => JSON.parse(json));
  return { ...result, reports };
}

/** Runs a program to its end, on pipes unless the options say otherwise. */
export function run(main, options) {
  return finish(start(main, { ...PIPES, input: '', ...options }));
}

/** Runs a program at a terminal, and types each answer once its prompt has appeared. */
export async function converse(main, turns, options) {
  const app = start(main, options);
  for (const [prompt, keys] of turns) {
    await app.expect(prompt);
    app.send(keys);
  }
  return finish(app);
}

let scratch;
let scratchCount = 0;

/** A path that is removed when the tests end, holding `content` if there is any. */
export function scratchFile(content) {
  if (!scratch) {
    scratch = mkdtempSync(join(tmpdir(), 'pyinput-test-'));
    process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
  }
  const path = join(scratch, `file-${scratchCount++}`);
  if (content !== undefined) writeFileSync(path, content);
  return path;
}

/** An empty folder that is removed when the tests end. */
export function scratchFolder() {
  const path = scratchFile();
  mkdirSync(path);
  return path;
}

/** A copy of the built package, which a test may change or remove. */
export function copyOfPackage() {
  const folder = scratchFile();
  const built = ['dist', 'prebuilds', 'build/Release/pyinput.node'];
  for (const part of [...built, 'package.json', 'node_modules/@xterm/headless']) {
    if (existsSync(join(ROOT, part))) {
      cpSync(join(ROOT, part), join(folder, part), { recursive: true });
    }
  }
  return folder;
}
