// Runs both sides of each row of the manual's "From Python" table.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { ROOT } from '../support/program.mts';

const INPUTS = {
  'A number': [' -1_000 \n2\n', -1000],
  'A row': ['1  -2\t3\n4\n', [1, -2, 3]],
  'All words': [' one two\n\nthree ', ['one', 'two', 'three']],
  Lines: ['a\n\nb', ['a\n', '\n', 'b']],
  'A length-prefixed message': ['3\n\xff\n\0rest', [255, 10, 0]],
};

const page = readFileSync(`${ROOT}docs/files.md`, 'utf8');
const rows = [...page.matchAll(/^\| (.*?) +\| `(.*)` +\| `(.*)` +\|$/gm)];

posix.describe("the manual's idioms", () => {
  it('each have an input to run on', () => {
    expect(rows.map(([, task]) => task)).to.eql(Object.keys(INPUTS));
  });

  for (const [, task, python, javascript] of rows) {
    it(`read the same in both languages: ${task}`, () => {
      const [text, expected] = INPUTS[task];
      const result = (command, flag, source) => {
        const options = { cwd: ROOT, input: Buffer.from(text, 'latin1') };
        return JSON.parse(execFileSync(command, [flag, source], options));
      };
      const inPython = `import json, sys; print(json.dumps(${python}, default=list))`;
      const inNode = `const { input, int, ints, sys } = require('pyinput');
        JSON.stringify(${javascript}, (_, value) => value.data ?? value)`;
      expect(result('python3', '-c', inPython)).to.eql(expected);
      expect(result(process.execPath, '-p', inNode)).to.eql(expected);
    });
  }
});
