// Runs one scenario on pyinput. prelude.py gives the same names to CPython.
// @ts-nocheck: the scenarios that call these helpers have no types.
const { openSync, writeSync } = require('node:fs');
const { compileFunction } = require('node:vm');
const { input, print, sys, open, getpass, ValueError } = require('pyinput');

const [program, editor] = process.argv.slice(2);
const log = openSync('log', 'a');
const record = (...event) => writeSync(log, `${JSON.stringify(event)}\n`);

function note(action, ...args) {
  try {
    record('value', action(...args));
  } catch (error) {
    record('error', error.name, error.message);
  }
}

function fail(message) {
  throw new ValueError(message);
}

function fake(label, members) {
  const object = { ...members };
  for (const [name, result] of Object.entries(members)) {
    if (name === 'encoding' || name === 'errors') continue;
    object[name] = (...args) => {
      record('call', `${label}.${name}`, ...args);
      return typeof result === 'function' ? result() : result;
    };
  }
  return object;
}

function inSnakeCase(module) {
  const rename = (name) => name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`);
  return Object.fromEntries(Object.entries(module).map(([name, value]) => [rename(name), value]));
}

const names = {
  None: null,
  input,
  print,
  sys,
  open,
  note,
  fail,
  fake,
  later:
    (action, ...args) =>
    () =>
      action(...args),
  method: (object, name) => object[name].bind(object),
  mark: (text) => void writeSync(1, text),
  sleep_after(text) {
    writeSync(1, text);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 60_000);
  },
  on: (signal, handler) => process.on(signal, handler),
  completer: (words) => (text, state) =>
    words.filter((word) => word.startsWith(text))[state] ?? null,
  getpass: (prompt, echoChar) => getpass(prompt, { echoChar }),
  configure: (file, options) => file.reconfigure(options),
  // Node makes the descriptor non-blocking when this is first read.
  unblock_stdin: () => process.stdin,
  readline: editor === 'editor' && inSnakeCase(require('pyinput/readline')),
};

record('pid', process.pid);
compileFunction(program, Object.keys(names))(...Object.values(names));
