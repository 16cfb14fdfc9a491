import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { install, pack, userEnvironment } from '../../scripts/packed.mts';

const FILES = 30;

describe('under jest --runInBand', function () {
  this.timeout(600_000);

  it('the heap stays flat over files that each load the package', () => {
    const project = install([pack(), 'jest@30.5.2']);
    for (let count = 0; count < FILES; count++) {
      const test =
        "require('pyinput'); process.stdin; test('x', () => process.stdout.write('') && undefined);";
      writeFileSync(join(project, `${count}.test.js`), test);
    }
    const jest = ['node_modules/.bin/jest', '--runInBand', '--logHeapUsage', '--verbose'];
    // V8 would keep each file's compiled code, whatever the file loads.
    const flags = ['--expose-gc', '--no-compilation-cache'];
    const { status, stderr } = spawnSync(process.execPath, [...flags, ...jest], {
      cwd: project,
      env: userEnvironment(),
      encoding: 'utf8',
    });
    expect([status, /Warning/.test(stderr)], stderr).to.eql([0, false]);
    const sizes = [...stderr.matchAll(/(\d+) MB heap size/g)].map(([, size]) => Number(size));
    expect(sizes).to.have.length(FILES);
    // A sandbox that is kept alive costs over 2 MB.
    expect(Math.min(...sizes.slice(-3)) - sizes[4], sizes.join(' ')).to.be.below(8);
  });
});
