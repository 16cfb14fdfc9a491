import { spawnSync } from 'node:child_process';
import { expect } from 'chai';
import { posix } from '../support/platforms.mts';

// Under Wine, the compiler that is installed is the one for Linux.
posix.describe('the types of the testing kit', () => {
  it('follow each overload and refuse misuse, without @types/node', () => {
    const flags = '--ignoreConfig --noEmit --strict --module nodenext --target es2022'.split(' ');
    const args = ['node_modules/typescript/bin/tsc', ...flags, 'test/testing/types.mts'];
    const result = spawnSync(process.execPath, args, { encoding: 'utf8' });
    expect(result).to.include({ stdout: '', status: 0 });
  });
});
