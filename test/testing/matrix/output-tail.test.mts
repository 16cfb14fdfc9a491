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
  ]);

  it("keeps the message of a crash, above Node's stack and the error's properties", () => {
    const crash = `throw Object.assign(new TypeError('no' + ' luck'), [...'abcdefghijklmnopqrst'])`;
    const { stderr } = spawnSync(process.execPath, ['-e', crash], { encoding: 'utf8' });
    const excerpt = excerptOf(stderr.replaceAll('\r', ''));
    expect(excerpt).to.include('TypeError: no luck').and.have.length.below(15);
  });

  it('holds a bounded amount of endless output, and marks the cut', () => {
    const tail = new OutputTail();
    for (let count = 0; count < 100; count++) tail.add(Buffer.alloc(10_000, 'x'));
    tail.add(Buffer.from('end\r\n'));
    expect(tail.toString()).to.match(/^…x{65531}end\n$/);
  });
});
