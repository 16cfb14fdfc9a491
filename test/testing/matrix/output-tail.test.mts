import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { excerptOf, OutputTail } from '../../../lib/testing/matrix/output-tail.ts';
import { table } from '../../support/table.mts';

describe("the end of a program's output", () => {
  table('excerptOf', excerptOf, [
    ['', []],
    ['\x1b[1mName? \x1b[0m', ['Name? ']],
    ['a\n\nb\n', ['a', 'b']],
    ['0\n1\n2\n3\n4\n5\n6\n7\n8\n9\n', ['…', '2', '3', '4', '5', '6', '7', '8', '9']],
    ['Oops: no\n    at f (a.js)\n    at g (a.js)\nend', ['Oops: no', '…', 'end']],
    [
      `FULL at a.pl line 1.\n${'\tf() called at a.pl line 2\n'.repeat(9)}`,
      ['FULL at a.pl line 1.', '…'],
    ],
  ]);

  it("keeps the message of a crash, above Node's stack and the error's properties", () => {
    const crash = `throw Object.assign(new TypeError('no' + ' luck'), [...'abcdefghijklmnopqrst'])`;
    const { stderr } = spawnSync(process.execPath, ['-e', crash], { encoding: 'utf8' });
    const excerpt = excerptOf(stderr.replaceAll('\r', ''));
    expect(excerpt).to.include('TypeError: no luck').and.have.length.below(15);
  });

  it('keeps the message of an error that has many causes', () => {
    const crash = `const errors = [1, 2, 3].map((port) => Object.assign(new Error(), { port, up: 0 }));
      throw new Error('no' + ' luck', { cause: new AggregateError(errors) })`;
    const { stderr } = spawnSync(process.execPath, ['-e', crash], { encoding: 'utf8' });
    expect(excerptOf(stderr.replaceAll('\r', ''))).to.include('Error: no luck');
  });

  it('holds a bounded amount of endless output, and marks the cut', () => {
    const tail = new OutputTail();
    for (let count = 0; count < 100; count++) tail.add(Buffer.alloc(10_000, 'x'));
    tail.add(Buffer.from('end\r\n'));
    expect(tail.toString()).to.match(/^…x{65531}end\n$/);
  });
});
