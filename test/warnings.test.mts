import { expect } from 'chai';
import { run } from './support/program.mts';

const ENDINGS = {
  'ends by itself': 'warn()',
  'calls process.exit()': 'warn(); process.exit()',
  throws: "warn(); throw 'oops'",
  'exits from a promise': 'Promise.resolve().then(warn).then(() => process.exit())',
  'exits on the next tick': 'warn(); process.nextTick(() => process.exit())',
  'is killed by a signal': "warn(); process.kill(process.pid, 'SIGKILL')",
  'is exiting already': "process.on('exit', warn)",
};

function main({ args, print, require, open }) {
  globalThis.warn = () => {
    open(1, 'w', { readAhead: false });
    print('text', { end: '' });
  };
  require('node:vm').runInThisContext(args);
}

describe('each warning', () => {
  for (const [ending, code] of Object.entries(ENDINGS)) {
    it(`is shown once if the program ${ending}`, async () => {
      const { stderr } = await run(main, { args: code });
      expect(
        stderr.match(/^\(node:\d+\) Warning: \S+/gm).map((line) => line.split(' ').at(-1)),
      ).to.eql(['option', 'print()']);
    });
  }

  it('obeys --no-warnings at exit too', async () => {
    const args = ENDINGS['calls process.exit()'];
    expect((await run(main, { args, flags: ['--no-warnings'] })).stderr).to.equal('');
  });
});
