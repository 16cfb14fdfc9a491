import { expect } from 'chai';
import { posix } from '../support/platforms.mts';
import { run } from '../support/program.mts';

describe('code that loads at first use', () => {
  it('loads although the program has stubbed fs, and leaves the stub in place', async () => {
    const { reports } = await run(
      ({ confirm, report, require, StringIO }) => {
        const fs = require('node:fs');
        fs.readFileSync = () => '{ "port": 80 }';
        report([confirm('Go?'), new StringIO('a').read(), fs.readFileSync()]);
      },
      { input: 'y\n' },
    );
    expect(reports).to.eql([[true, 'a', '{ "port": 80 }']]);
  });

  posix.it(
    "is not needed by Node's own streams, which work with no descriptor to spare",
    async () => {
      const { stderr, exitCode } = await run(
        ({ require }) => {
          const { closeSync, openSync } = require('node:fs');
          const fds = [];
          try {
            for (;;) fds.push(openSync('/dev/null'));
          } catch (error) {
            console.error(error.code, process.stdin.fd);
          }
          for (const fd of fds) closeSync(fd);
        },
        { stdin: 'tty', stderr: 'file', input: undefined, shell: 'ulimit -n 200; "$@"' },
      );
      expect([stderr, exitCode]).to.eql(['EMFILE 0\n', 0]);
    },
  );
});
