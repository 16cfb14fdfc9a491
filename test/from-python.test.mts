// Runs both sides of each row of the tables in docs/from-python.md.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { marked } from 'marked';
import { posix } from './support/platforms.mts';
import { ROOT } from './support/program.mts';

const PYTHON_START = `import json, sys, time
name, price, row, error = 'Ada', 3.756, [1, 2], ValueError('no')
`;
const NODE_START = `const { input, int, ints, open, print, sleep, sys, ValueError } = require('pyinput');
const [name, price, row, error] = ['Ada', 3.756, [1, 2], new ValueError('no')];
`;

// Each of these makes a whole program of a row's cell, in each language.
const expression = (input, value) => ({
  input,
  python: (code) => `print(json.dumps(${code}, default=list, separators=',:'))`,
  node: (code) => `print(JSON.stringify(${code}, (_, value) => value.data ?? value))`,
  expected: { stdout: `${JSON.stringify(value)}\n` },
});
const statement = (expected) => ({ python: String, node: String, expected });
const handler = (failing) => ({
  python: (code) => `try: ${failing}\n${code} print('caught')`,
  node: (code) => `try { ${failing} } catch (error) { ${code} print('caught'); else throw error; }`,
  expected: { stdout: 'caught\n' },
});

const TRIALS = {
  'A number': expression(' -1_000 \n2\n', -1000),
  'A row of numbers': expression('1  -2\t3\n4\n', [1, -2, 3]),
  'All numbers': expression('1 -2\n\n3', [1, -2, 3]),
  'The words of a line': expression(' one \t two\nthree\n', ['one', 'two']),
  'Fields between commas': expression('a,, b\n', ['a', '', ' b']),
  'All words': expression(' one two\n\nthree ', ['one', 'two', 'three']),
  'All lines': expression('a\n\nb', ['a\n', '\n', 'b']),
  'A length-prefixed message': expression('3\n\xff\n\0rest', [255, 10, 0]),
  'Without a newline': statement({ stdout: 'Ada' }),
  'To stderr': statement({ stderr: 'Ada\n' }),
  'The items of a list': statement({ stdout: '1 2\n' }),
  'A long list': statement({ stdout: '1 2\n' }),
  "An error's message": statement({ stdout: 'no\n' }),
  'An f-string': statement({ stdout: 'Hello, Ada!\n' }),
  'Two decimal places': statement({ stdout: '3.76\n' }),
  'In a column': statement({ stdout: '     Ada\n' }),
  Pause: {
    python: (code) => `at = time.monotonic(); ${code}; print(int(time.monotonic() - at > 0.2))`,
    node: (code) => `const at = performance.now(); ${code}; print(+(performance.now() - at > 200))`,
    expected: { stdout: '1\n' },
  },
  'Get the arguments': expression('', ['first', 'second']),
  'Exit with a status': statement({ status: 2 }),
  'Drop a fraction': expression('', 3),
  'Catch a bad number': handler("int('x')"),
  'Catch a missing file': handler("open('no such file')"),
};

const rows = marked
  .lexer(readFileSync(`${ROOT}docs/from-python.md`, 'utf8'))
  .flatMap((token) => (token.type === 'table' ? token.rows : []))
  .map((cells) => cells.map(({ tokens }) => tokens[0].text));

posix.describe('the tables that translate Python', () => {
  it('have a trial for each row', () => {
    expect(rows.map(([task]) => task)).to.eql(Object.keys(TRIALS));
  });

  for (const [task, inPython, inJavaScript] of rows) {
    it(`give the same result in both languages: ${task}`, () => {
      const { input = '', python, node, expected } = TRIALS[task];
      const options = { cwd: ROOT, input: Buffer.from(input, 'latin1'), encoding: 'utf8' };
      for (const [command, ...args] of [
        ['python3', '-c', PYTHON_START + python(inPython)],
        // With -e, Node has no script whose name would come before the arguments.
        [process.execPath, '-e', NODE_START + node(inJavaScript), 'script'],
      ]) {
        const result = spawnSync(command, [...args, 'first', 'second'], options);
        expect(result, command).to.include({ stdout: '', stderr: '', status: 0, ...expected });
      }
    });
  }
});
