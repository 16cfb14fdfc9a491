// Recipes for testing code that prompts. Run them with `node --test` and this file's path.
import assert from 'node:assert/strict';
import { test } from 'node:test';
import { fileURLToPath } from 'node:url';
import { ask, confirm, input, open, print, StringIO } from 'pyinput';
import {
  fakeInput,
  mockInput,
  redirectStdin,
  redirectStdout,
  stdioMgr,
  SystemExit,
} from 'pyinput/testing';

// A transcript, with answers appended on the way.

test('reads as the user saw it', () => {
  stdioMgr('Lovelace\n', ({ stdin, stdout }) => {
    print('Welcome');
    const surname = input('Surname? ');
    stdin.append(`${surname.toLowerCase()}\n`);
    input('Login? ');
    assert.equal(stdout.getvalue(), 'Welcome\nSurname? Lovelace\nLogin? lovelace\n');
  });
});

// A captured warning.

function loadSettings() {
  process.emitWarning('no settings file, using the defaults');
}

test('warns on stderr only', () => {
  stdioMgr(({ stdout, stderr }) => {
    loadSettings();
    assert.equal(stderr.getvalue(), 'Warning: no settings file, using the defaults\n');
    assert.equal(stdout.getvalue(), '');
  });
});

// A function's output, printed again in a box.

function boxed(action) {
  return (...args) => {
    const captured = new StringIO();
    const result = redirectStdout(captured, () => action(...args));
    const lines = captured.getvalue().trimEnd().split('\n');
    const width = Math.max(...lines.map((line) => line.length));
    print(`┌─${'─'.repeat(width)}─┐`);
    for (const line of lines) print(`│ ${line.padEnd(width)} │`);
    print(`└─${'─'.repeat(width)}─┘`);
    return result;
  };
}

test('draws a box around print and console.log', () => {
  const greet = boxed((name) => {
    print('Hello,');
    console.log(name);
  });
  stdioMgr(({ stdout }) => {
    greet('Ada');
    assert.equal(stdout.getvalue(), '┌────────┐\n│ Hello, │\n│ Ada    │\n└────────┘\n');
  });
});

// One fixed answer, asked for exactly once.

const keptFiles = (files) => (confirm(`Delete ${files.length} files?`) ? [] : files);

test('asks once for all the files', () => {
  mockInput('yes', ({ prompts }) => {
    assert.deepEqual(keptFiles(['a.txt', 'b.txt']), []);
    assert.deepEqual(prompts, ['Delete 2 files?']);
  });
});

// Wrong answers, then a right one.

function parsePort(answer) {
  const port = Number(answer);
  if (port < 1 || port > 65535) throw new RangeError('A port is from 1 to 65535.');
  return port;
}

test('asks until the port is valid', () => {
  mockInput(['http', '70000', '8080'], ({ prompts }) => {
    assert.equal(ask('Port? ', parsePort), 8080);
    assert.equal(prompts.length, 3);
  });
});

// A function that takes its input function as a parameter.

function readScores(count, read = input) {
  return Array.from({ length: count }, () => Number(read('Score? ')));
}

test('reads as many scores as it is told to', () => {
  assert.deepEqual(readScores(3, fakeInput(['7', '9'])), [7, 9, 7]);
});

// Answers from a file.

const register = () => ({ name: input('Name? '), age: ask('Age? ', Number) });

test('registers the person in the file', () => {
  const answers = open(fileURLToPath(new URL('answers.txt', import.meta.url)), 'r', {
    encoding: 'auto',
  });
  const person = redirectStdin(answers, register);
  answers.close();
  assert.deepEqual(person, { name: 'Ada', age: 36 });
});

// Code that exits after a bad answer.

function main() {
  if (input('Type DELETE to go on: ') !== 'DELETE') {
    console.error('Cancelled.');
    process.exit(2);
  }
}

test('exits with status 2', () => {
  stdioMgr('no\n', ({ stderr }) => {
    assert.throws(main, new SystemExit(2));
    assert.equal(stderr.getvalue(), 'Cancelled.\n');
  });
});
