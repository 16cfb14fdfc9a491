import { expect } from 'chai';
import { posix } from './support/platforms.mts';
import { converse, copyOfPackage, run } from './support/program.mts';

/** After each of these, Node can load no further file of the package. */
const MISHAPS = {
  'its files have been removed': "require('fs').rmSync('dist', { recursive: true })",
  'the program has stubbed fs': "require('fs').readFileSync = () => '{ \"port\": 80 }'",
};

posix.describe('once pyinput has loaded', () => {
  for (const [mishap, code] of Object.entries(MISHAPS)) {
    it(`all that it exports works at a terminal after ${mishap}`, async () => {
      const { reports } = await converse(
        async ({ args, attempt, promises, report, require, ...all }) => {
          require('node:vm').runInThisContext(args);
          report(attempt(() => all.input('Stop? ')));
          report([all.int(' 5'), all.float('1_0.5'), all.route({ policy: 'stderr' }).via]);
          report([all.confirm('Go?'), all.getpass('Secret: '), all.readKey('Key? ').sequence]);
          report([all.ask('Age? ', all.int), await promises.choose('Size? ', ['small', 'large'])]);
          report(all.input('', { stdin: { readline: () => 'foreign\n' } }));
          report(all.open('package.json', 'r', { encoding: 'latin-1' }).readline());
        },
        [
          ['Stop? ', '\x03'],
          ['Go?', 'y\r'],
          ['Secret: ', 'hush\r'],
          ['Key? ', 'k'],
          ['Age? ', '36\r'],
          ['Size? ', '2\r'],
        ],
        { cwd: copyOfPackage(), args: code },
      );
      expect(reports).to.eql([
        'KeyboardInterrupt: ',
        [5, 10.5, 'stdio'],
        [true, 'hush', 'k'],
        [36, 'large'],
        'foreign',
        '{\n',
      ]);
    });
  }

  it("it works, and so do Node's own streams, with no descriptor to spare", async () => {
    const { stdout, stderr, exitCode } = await run(
      ({ confirm, int, require }) => {
        const { closeSync, openSync } = require('node:fs');
        const fds = [];
        try {
          for (;;) fds.push(openSync('/dev/null'));
        } catch (error) {
          console.error(error.code, int(' 5'), confirm('Go?'));
        }
        for (const fd of fds) closeSync(fd);
      },
      { stdin: 'file', stderr: 'file', input: 'y\n', shell: 'ulimit -n 200; "$@"' },
    );
    expect([stdout, stderr, exitCode]).to.eql(['Go? [y/n] ', 'EMFILE 5 true\n', 0]);
  });
});

describe('the build', () => {
  it('exports plain properties, which a test can replace with a spy', async () => {
    const { reports } = await run(({ report, require }) => {
      const entries = ['', '/promises', '/readline', '/testing', '/readline-sync'];
      const fixed = entries.flatMap((entry) =>
        Object.entries(Object.getOwnPropertyDescriptors(require(`pyinput${entry}`)))
          .filter(([, { writable, configurable }]) => !writable || !configurable)
          .map(([name]) => `pyinput${entry}: ${name}`),
      );
      report(fixed);
    });
    expect(reports).to.eql([[]]);
  });
});
