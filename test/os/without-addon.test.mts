// With PYINPUT_ADDON=0. The routing matrix and the comparison with CPython are in the suite.
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { expect } from 'chai';
import { envWithoutAddon } from '../support/addon.mts';
import { linux, posix } from '../support/platforms.mts';
import {
  converse,
  finish,
  PIPES,
  ROOT,
  run,
  scratchFile,
  sourceOf,
  start,
} from '../support/program.mts';

const env = { PYINPUT_ADDON: '0' };

describe('without the addon', () => {
  it('loads no library, and says so', async () => {
    const main = ({ hasAddon, attempt, loadedAddon, report }) =>
      report([hasAddon, typeof attempt(loadedAddon)]);
    expect((await run(main, { env })).reports).to.eql([[false, 'string']]);
    expect((await run(main, { env: { PYINPUT_ADDON: '1' } })).reports).to.eql([[true, 'object']]);
  });

  for (const stdin of ['pipe', 'file']) {
    it(`reads lines and keys from a ${stdin}, in both forms`, async () => {
      const { reports, stdout } = await run(
        async ({ attempt, input, promises, readKey, report, sys }) => {
          const values = [await promises.input('a? '), input('b? '), readKey().sequence];
          report([...values, sys.stdin.readlines().length, attempt(input)]);
        },
        { env, stdin, input: `é\n日本\nk${'line\n'.repeat(50_000)}` },
      );
      expect(stdout).to.match(/^a\? b\? => /);
      expect(reports).to.eql([['é', '日本', 'k', 50_000, 'EOFError: EOF when reading a line']]);
    });

    posix.it(`leaves the rest of a ${stdin} alone with readAhead off`, async () => {
      const { stdout } = await run(
        ({ input, print, sys }) => {
          sys.stdin.reconfigure({ readAhead: false });
          print(`[${input()}]`);
        },
        { env, stdin, input: 'one\ntwo\n', shell: '"$@"; cat' },
      );
      expect(stdout).to.equal('[one]\ntwo\n');
    });
  }

  for (const stdin of ['pipe', 'file']) {
    posix.it(`takes only a question's own line from a ${stdin}, whatever its length`, async () => {
      const lengths = [0, 1, 22, 23, 24, 25, 4119, 4120, 10_000];
      const { reports, stdout } = await run(
        ({ args, input, report, require }) => {
          for (const _ of args) {
            report(input('? ').length);
            require('child_process').execSync('read -r line; echo "[$line]"', { stdio: 'inherit' });
          }
        },
        {
          env,
          stdin,
          args: lengths,
          input: lengths.map((n) => `${'x'.repeat(n)}\n${n}\n`).join(''),
        },
      );
      expect(reports).to.eql(lengths);
      expect(stdout.match(/\[.*]/g)).to.eql(lengths.map((n) => `[${n}]`));
    });
  }

  posix.it('starts no thread for Ctrl-C while the answers are there already', async () => {
    const { reports } = await run(
      ({ input, report }) => {
        input('? ');
        const binding = process.binding('contextify');
        const { startSigintWatchdog } = binding;
        let starts = 0;
        binding.startSigintWatchdog = () => (starts++, startSigintWatchdog());
        report([input('? '), input('? '), starts]);
      },
      { env, input: 'a\nb\nc\n' },
    );
    expect(reports).to.eql([['b', 'c', 0]]);
  });

  linux.it('leaves a socket or a pipe blocking, after a read and after a timeout', async () => {
    const main = ({ attempt, input, report, require }) => {
      const flags = () => /flags:.*/.exec(require('fs').readFileSync('/proc/self/fdinfo/0'))[0];
      const before = flags();
      const late = attempt(() => input('', { timeout: 0 }));
      report([late.split(':')[0], input('? '), flags() === before]);
    };
    // Node gives a child process sockets for its standard streams.
    const options = { cwd: ROOT, env: { ...process.env, ...env } };
    const child = spawn(process.execPath, ['-e', sourceOf(main)], options);
    await once(child.stdout, 'readable');
    child.stdin.write('a\n');
    expect(await text(child.stdout)).to.equal('? => ["TimeoutError","a",true]\n');
    const { reports } = await converse(main, [['? ', 'a\n']], { ...PIPES, env });
    expect(reports).to.eql([['TimeoutError', 'a', true]]);
  });

  for (const stdin of ['pipe', 'tty']) {
    it(`times out and aborts on a ${stdin}, and the next answer is whole`, async () => {
      const { reports } = await converse(
        async ({ attempt, input, promises, report }) => {
          const failures = [
            attempt(() => input('', { timeout: 20 })),
            await attempt(() => promises.input('', { timeout: 20 })),
            await attempt(() => promises.input('', { signal: AbortSignal.timeout(20) })),
          ];
          const answers = [await promises.input('first? '), input('second? ', { timeout: 30_000 })];
          report([...failures.map((text) => text.split(':')[0]), ...answers, input('third? ')]);
        },
        ['first', 'second', 'third'].map((word) => [`${word}? `, `${word} é\n`]),
        { env, stdin, stdout: 'pipe' },
      );
      expect(reports).to.eql([
        [...Array(3).fill('TimeoutError'), 'first é', 'second é', 'third é'],
      ]);
    });
  }

  posix.it('takes ready input with a timeout of 0 in a worker', async () => {
    const { reports } = await run(
      ({ report, require }) => {
        const { Worker } = require('node:worker_threads');
        const poll = `const { input } = require('pyinput');
          for (;;) {
            try {
              require('node:worker_threads').parentPort.postMessage(input('', { timeout: 0 }));
              break;
            } catch (error) {
              if (error.name !== 'TimeoutError') throw error;
            }
          }`;
        new Worker(poll, { eval: true }).on('message', report);
      },
      { env, input: 'ready\n' },
    );
    expect(reports).to.eql(['ready']);
  });

  for (const form of ['blocking', 'promise']) {
    it(`edits, reads keys and hides a password at a terminal, in the ${form} form`, async () => {
      const { reports, ...output } = await converse(
        async ({ args, attempt, promises, report, ...blocking }) => {
          const { getpass, input, readKey } = args === 'promise' ? promises : blocking;
          const secret = await getpass('Secret? ');
          const line = await input('Line? ', { editor: true });
          const key = await readKey('Key? ');
          const stopped = await attempt(() => getpass('Again? '));
          report([secret.length, line, key.sequence === 'ü', stopped, await input('Plain? ')]);
        },
        [
          ['Secret? ', 'hunter2é\r'],
          ['Line? ', 'bc\x01a\r'],
          ['Key? ', 'ü'],
          ['Again? ', 'hunter\x03'],
          ['Plain? ', 'shown\n'],
        ],
        { env, args: form },
      );
      expect(reports).to.eql([[8, 'abc', true, 'KeyboardInterrupt: ', 'shown']]);
      expect(JSON.stringify(output)).to.include('shown').and.not.include('hunter');
    });
  }

  posix.it("restores the terminal's modes, and lifts the raw mode of process.stdin", async () => {
    const { reports } = await converse(
      ({ getpass, input, modes, report }) => {
        const cooked = modes();
        getpass('Secret? ');
        report(modes() === cooked);
        process.stdin.setRawMode(true);
        const raw = modes();
        report([input('Line? '), modes() === raw]);
      },
      [
        ['Secret? ', 'x\r'],
        ['Line? ', 'ax\x7fb\r'],
      ],
      { env },
    );
    expect(reports).to.eql([true, ['ab', true]]);
  });

  posix.it('drops a password that is cut off', async () => {
    const app = start(
      async ({ attempt, input, promises, report }) => {
        const stop = new AbortController();
        process.once('SIGUSR2', () => stop.abort());
        await attempt(() => promises.getpass('Secret? ', { signal: stop.signal, echoChar: '*' }));
        report(input('Next? '));
      },
      { env },
    );
    await app.expect('Secret? ');
    app.send('half');
    await app.expect('****');
    app.kill('SIGUSR2');
    await app.expect('Next? ');
    app.send('rest\rclean\n');
    expect((await finish(app)).reports).to.eql(['clean']);
  });

  it('reads, writes and seeks in files as the addon does', async () => {
    const main = ({ args: path, attempt, open, report }) => {
      const written = open(path, 'w');
      written.write('one\ntwo\n');
      written.seek(4);
      written.write('TWO');
      written.close();
      const appended = open(path, 'a');
      appended.write('three\n');
      report(appended.tell());
      appended.close();
      const file = open(path);
      report([file.readline(), file.tell(), file.read(), file.seek(0), file.readlines()]);
      report(attempt(() => open(`${path}/below`)).replace(path, ''));
    };
    const { reports } = await run(main, { env, args: scratchFile() });
    expect(reports[1]).to.eql(['one\n', 4, 'TWO\nthree\n', 0, ['one\n', 'TWO\n', 'three\n']]);
    expect(reports).to.eql(
      (await run(main, { env: { PYINPUT_ADDON: '1' }, args: scratchFile() })).reports,
    );
  });

  it('names the addon in refusing what needs it', async () => {
    const { reports } = await run(
      ({ attempt, report, require, sys }) => {
        report(attempt(() => require('pyinput/testing').launch('node', [])));
        report(attempt(() => sys.stdin.seek(0)));
        process.env.PYINPUT_EDITOR = 'readline';
        report(attempt(() => require('pyinput/readline').backend));
      },
      { env: envWithoutAddon('Launching programs'), stdin: 'file' },
    );
    expect(reports).to.have.length(3);
    for (const message of reports) expect(message).to.include("needs pyinput's native addon");
  });
});
