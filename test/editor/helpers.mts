import { createRequire } from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { launch } from 'pyinput/testing';
import { withGnuReadline } from '../support/gnu-readline.mts';
import { posix } from '../support/platforms.mts';
import { ROOT, scratchFolder } from '../support/program.mts';

const { Terminal } = createRequire(import.meta.url)('@xterm/headless');

/** A Windows console renders what it is sent, so its editor is tested in test/windows. */
export const EDITORS = ['readline', 'builtin'];
export const describeEditor = (editor, title, body) =>
  (editor === 'readline' ? withGnuReadline : posix).describe(title, body);
export const ENV = {
  INPUTRC: '/dev/null',
  LC_ALL: 'C.UTF-8',
  TERM: 'xterm',
  PYTHONUNBUFFERED: undefined,
};

const NAMED_KEYS = {
  Enter: '\r',
  Tab: '\t',
  Esc: '\x1b',
  Back: '\x7f',
  Del: '\x1b[3~',
  Up: '\x1b[A',
  Down: '\x1b[B',
  Right: '\x1b[C',
  Left: '\x1b[D',
  Home: '\x1b[H',
  End: '\x1b[F',
  'C-Right': '\x1b[1;5C',
  'C-Left': '\x1b[1;5D',
  Paste: '\x1b[200~',
  EndPaste: '\x1b[201~',
};

function bytesOf(name) {
  if (NAMED_KEYS[name]) return NAMED_KEYS[name];
  if (name.startsWith('M-')) return `\x1b${bytesOf(name.slice(2))}`;
  return name.startsWith('C-') ? String.fromCharCode(name.charCodeAt(2) & 0x1f) : name;
}

/** Turns `ab{Left}{C-k}{M-b}` into what a terminal sends. */
export function keys(text) {
  return text.replace(/\{(.+?)\}/g, (_, name) => bytesOf(name));
}

export function fixture(name) {
  return fileURLToPath(new URL(`fixtures/${name}`, import.meta.url));
}

/** Node's arguments for a program in which `report` sends a value to the test. */
export function programArguments(body) {
  const preamble = `
    const { input, print } = require('pyinput');
    const promises = require('pyinput/promises');
    const readline = require('pyinput/readline');
    const report = (value) => void require('fs').writeSync(2, JSON.stringify(value) + '\\n');
    const attempt = (action) => { try { return action(); } catch (error) { return error.name; } };`;
  return ['-e', `${preamble} (async () => { ${body} })();`];
}

export function start(editor, body, { env, ...options } = {}) {
  return launch(process.execPath, programArguments(body), {
    stderr: 'pipe',
    cwd: ROOT,
    env: { ...ENV, PYINPUT_EDITOR: editor, ...env },
    ...options,
  });
}

/** Waits for the program to end well, and gives what it reported. */
export async function reports(app) {
  const { stderr, exitCode, signal } = await app.wait();
  if (exitCode !== 0) throw new Error(`the program ended with ${exitCode ?? signal}: ${stderr}`);
  // GNU Readline rings its bell on stderr.
  const lines = stderr.replaceAll('\x07', '').split('\n').filter(Boolean);
  return lines.map((line) => JSON.parse(line));
}

/** Waits for each prompt and types the keys that follow it. */
export async function answer(app, ...promptsAndKeys) {
  for (let at = 0; at < promptsAndKeys.length; at += 2) {
    await app.expect(promptsAndKeys[at]);
    app.send(keys(promptsAndKeys[at + 1]));
  }
  return app;
}

/** A terminal emulator that follows what a launched program writes. */
export class View {
  #seen = 0;

  constructor(app, cols, stream = 'stdout') {
    this.output = () => app.output[stream];
    this.terminal = new Terminal({ cols, rows: 24, convertEol: true, allowProposedApi: true });
  }

  /** The rows of the screen, with `|` at the cursor. */
  async rows() {
    const output = this.output();
    await new Promise((resolve) => this.terminal.write(output.slice(this.#seen), resolve));
    this.#seen = output.length;
    const screen = this.terminal.buffer.active;
    const rows = Array.from({ length: screen.length }, (_, y) => {
      const row = screen.getLine(y);
      if (y !== screen.baseY + screen.cursorY) return row.translateToString().trimEnd();
      const [left, right] = [[0, screen.cursorX], [screen.cursorX]];
      return `${row.translateToString(false, ...left)}|${row.translateToString(false, ...right)}`;
    });
    return rows
      .map((row) => row.trimEnd())
      .join('\n')
      .trimEnd()
      .split('\n');
  }

  /** Waits until the screen shows these rows, and fails with what it shows if it never does. */
  async shows(...expected) {
    const deadline = Date.now() + 10_000;
    for (;;) {
      const actual = await this.rows();
      if (actual.join('\n') === expected.join('\n')) return;
      if (Date.now() > deadline) {
        throw Object.assign(new Error('the screen differs'), { actual, expected, showDiff: true });
      }
    }
  }
}

export const HISTORY_LIST = `Array.from({ length: readline.getCurrentHistoryLength() },
  (_, at) => readline.getHistoryItem(at + 1))`;
export const DIGITS = '0123456789';

/** Gives the tests of the calling suite a program on a screen 20 columns wide. */
export function useScreen(editor) {
  const screen = {
    open: (body, options, stream) => {
      screen.watch(start(editor, body, { columns: 20, ...options }), 20, stream);
    },
    watch(app, columns, stream) {
      screen.app = app;
      return (screen.view = new View(app, columns, stream));
    },
    shows: (...rows) => screen.view.shows(...rows),
    type: async (text, ...rows) => {
      screen.app.send(keys(text));
      await screen.shows(...rows);
    },
  };
  afterEach(async () => {
    screen.app.kill('SIGKILL');
    await screen.app.wait();
  });
  return screen;
}

export async function run(editor, body, ...promptsAndKeys) {
  return reports(await answer(start(editor, body), ...promptsAndKeys));
}

/** Gives each test of the calling suite an empty folder. Returns a function that makes paths in it. */
export function useFolder() {
  let folder;
  beforeEach(() => (folder = scratchFolder()));
  return (...names) => join(folder, ...names);
}
