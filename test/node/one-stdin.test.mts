import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { launch } from 'pyinput/testing';
import { needsAddon } from '../support/addon.mts';
import { posix } from '../support/platforms.mts';
import { finish, PIPES, ROOT, run, scratchFile, sourceOf, start } from '../support/program.mts';

const LINES = 'one\ntwo\nthree\nfour\n';
const MANY = Array.from({ length: 40_000 }, (_, at) => `line ${at} é\n`).join('');

describe('one stdin for everyone', () => {
  for (const stdin of ['pipe', 'file']) {
    describe(`on a ${stdin}`, () => {
      const reports = async (main, options) => {
        const result = await run(main, { stdin, input: LINES, ...options });
        expect(result.stderr).to.equal('');
        return result.reports;
      };

      it('lets input, sys.stdin, open(0) and the promise form take turns', async () => {
        const main = async ({ input, open, promises, report, sys }) =>
          report([input(), sys.stdin.read(1), await promises.input(), open(0).readline(), input()]);
        expect(await reports(main)).to.eql([['one', 't', 'wo', 'three\n', 'four']]);
      });

      for (const [when, before] of [
        ['afterwards', ''],
        ['before pyinput loaded', 'process.stdin'],
      ]) {
        it(`hands the rest to node:readline when process.stdin is created ${when}`, async () => {
          const main = async ({ input, report, require }) => {
            report(input());
            const lines = require('readline').createInterface({
              input: globalThis.held ?? process.stdin,
            });
            for await (const line of lines) report(line);
          };
          const options = { before: before && `globalThis.held = ${before}` };
          expect(await reports(main, options)).to.eql(['one', 'two', 'three', 'four']);
        });
      }

      it('takes back what waits in a paused process.stdin, and returns it after its end', async () => {
        const main = async ({ input, report, require }) => {
          await require('events').once(process.stdin, 'readable');
          report(String(process.stdin.read(4)));
          await new Promise(setImmediate);
          report(input());
          await new Promise(setImmediate);
          report(await require('stream/consumers').text(process.stdin));
        };
        expect(await reports(main)).to.eql(['one\n', 'two', 'three\nfour\n']);
      });

      for (const encoding of [null, 'utf8']) {
        it(`loses no byte over many hand-overs, with encoding ${encoding}`, async () => {
          const main = async ({ args, promises, sys }) => {
            const stream = args ? process.stdin.setEncoding(args) : process.stdin;
            const out = (data) => process.stdout.write(data);
            for (let line = '.'; line; out((line = sys.stdin.readline()))) {
              stream.on('readable', () => {});
              await new Promise(setImmediate);
              out(stream.read(5) ?? '');
              stream.removeAllListeners('readable');
              for (let count = 0; count < 500; count++) out(sys.stdin.readline());
              out(
                await promises.input().then(
                  (text) => `${text}\n`,
                  () => '',
                ),
              );
            }
            stream.destroy();
          };
          const { stdout, stderr } = await run(main, { stdin, input: MANY, args: encoding });
          expect(stderr).to.equal('');
          expect(stdout === MANY).to.equal(true);
        });
      }

      it("keeps the order when a 'data' listener reads on through sys.stdin", async () => {
        const main = ({ sys }) =>
          process.stdin.on('data', (chunk) => {
            process.stdout.write(chunk);
            process.stdout.write(sys.stdin.readline());
          });
        const input = Array.from({ length: 200_000 }, (_, at) => `${at}\n`).join('');
        const { stdout, stderr } = await run(main, { stdin, input });
        expect([stderr, stdout === input]).to.eql(['', true]);
      });

      it('takes only its own line at each question that has a prompt', async () => {
        const main = async ({ getpass, input, promises, report, require, sys }) => {
          const answers = [input('? '), await promises.ask('? ')];
          answers.push(getpass('? ', { stdin: sys.stdin }));
          report([...answers, require('fs').readFileSync(0, 'utf8')]);
        };
        const long = 'x'.repeat(5000);
        const result = await run(main, { stdin, input: `one\n${long}\nthree\nfour\n` });
        expect(result.reports).to.eql([['one', long, 'three', 'four\n']]);
      });

      for (const [title, prompt, options] of [
        ['with no prompt', '', {}],
        ['under readAhead: true', '? ', { readAhead: true }],
      ]) {
        it(`reads a block ${title}`, async () => {
          const main = ({ args, input, report, require, sys }) => {
            sys.stdin.reconfigure(args.options);
            report([input(args.prompt), require('fs').readFileSync(0, 'utf8'), input()]);
          };
          const result = await run(main, { stdin, input: 'one\ntwo\n', args: { prompt, options } });
          expect(result.reports).to.eql([['one', '', 'two']]);
        });
      }

      it('leaves the rest to a child process under readAhead: false', async () => {
        const main = ({ input, report, require, sys }) => {
          sys.stdin.reconfigure({ readAhead: false });
          report(input());
          const script = 'const b = Buffer.alloc(4); fs.readSync(0, b); fs.writeSync(1, b)';
          const options = { stdio: [0, 'pipe'], encoding: 'utf8' };
          report(require('child_process').execFileSync(process.execPath, ['-e', script], options));
          report(input());
          report(require('fs').readFileSync(0, 'utf8'));
        };
        expect(await reports(main)).to.eql(['one', 'two\n', 'three', 'four\n']);
      });
    });
  }

  posix.it('leaves the rest of a shell pipe to the next command', async () => {
    const { stdout } = await run(({ input }) => input('Title? '), {
      shell: `printf 'fruit\\npear\\napple\\n' | { "$@"; sort; }`,
    });
    expect(stdout).to.equal('Title? apple\npear\n');
  });

  for (const shell of ['"$@" </dev/zero', 'cat /dev/zero | "$@"']) {
    posix.it(`refuses an endless line at a prompt, under ${shell}`, async () => {
      const { reports } = await run(
        ({ attempt, input, report }) => report(attempt(() => input('? '))),
        { shell },
      );
      expect(reports[0]).to.match(/^ValueError: line 1 of <stdin> is longer than/);
    });
  }

  it('shares the buffer, sys and the errors between two copies of the package', async () => {
    const copy = scratchFile();
    for (const part of ['dist', 'package.json']) {
      cpSync(join(ROOT, part), join(copy, part), { recursive: true });
    }
    const { reports } = await run(
      ({ args, EOFError, input, report, require, sys }) => {
        const other = require(args);
        report([input(), other.input(), input(), other.sys === sys]);
        report(new other.EOFError() instanceof EOFError);
      },
      { args: copy, input: LINES },
    );
    expect(reports).to.eql([['one', 'two', 'three', true], true]);
  });

  it('gives a waiting question its line although process.stdin is flowing', async () => {
    const app = start(async ({ promises, report }) => {
      process.stdin.on('data', (chunk) => report(String(chunk)));
      await new Promise(setImmediate);
      report(await promises.input('? '));
    }, PIPES);
    await app.expect('? ');
    app.send('mine\ntheirs\n');
    await app.expect('theirs');
    app.end();
    expect((await finish(app)).reports).to.eql(['mine', 'theirs\n']);
  });

  it('recovers half a character from a process.stdin that decodes', async () => {
    const app = start(({ input, report }) => {
      process.stdin.setEncoding('utf8').once('readable', () => report(input('? ')));
    }, PIPES);
    app.send(Buffer.from('caf\xc3', 'latin1'));
    await app.expect('? ');
    app.send(Buffer.from('\xa9\n', 'latin1'));
    app.end();
    expect((await finish(app)).reports).to.eql(['café']);
  });

  it('refuses bytes that process.stdin has decoded beyond recovery, and leaves them there', async () => {
    const { reports } = await run(
      ({ attempt, input, report }) => {
        process.stdin.setEncoding('utf8').once('readable', () => {
          report([attempt(input), process.stdin.read()]);
        });
      },
      { input: Buffer.from('a\xff\n', 'latin1') },
    );
    expect(reports[0][0]).to.match(/^RuntimeError: process.stdin has decoded/);
    expect(reports[0][1]).to.equal('a\ufffd\n');
  });

  for (const stdin of ['pipe', 'file']) {
    it(`reads next what was put back with process.stdin.unshift(), from a ${stdin}`, async () => {
      const { reports } = await run(
        ({ input, report }) => {
          process.stdin.unshift(`${input()}!\n`);
          report([input(), input()]);
        },
        { stdin, input: LINES },
      );
      expect(reports).to.eql([['one!', 'two']]);
    });
  }

  it('refuses to splice a line around a file read that began before it loaded', async () => {
    const late = sourceOf(({ attempt, input, report }) => report(attempt(input)));
    const source = `process.stdin.once('data', () => process.nextTick(() => { process.stdin.read(); ${late} }))`;
    const options = { ...PIPES, stdin: 'file', input: MANY, cwd: ROOT };
    const { reports } = await finish(launch(process.execPath, ['-e', source], options));
    expect(reports[0]).to.match(/^RuntimeError: process.stdin was reading a file/);
  });

  it('waits on a non-blocking stdin, which process.stdin makes it', async () => {
    const app = start(({ input, report }) => report([process.stdin.fd, input('? ')]), PIPES);
    await app.expect('? ');
    app.send('late\n');
    expect((await finish(app)).reports).to.eql([[0, 'late']]);
  });

  for (const form of ['blocking', 'promise']) {
    posix.it(`reports EBADF once the program has closed descriptor 0 (${form})`, async () => {
      const { reports } = await run(
        async ({ args, attempt, input, promises, report, require }) => {
          require('fs').closeSync(0);
          report(await attempt(args === 'promise' ? promises.input : input));
        },
        { args: form },
      );
      expect(reports).to.eql(['OSError: [Errno 9] Bad file descriptor']);
    });
  }

  it('does not create process.stdin, or any stream, by itself', async () => {
    const { reports } = await run(
      ({ input, print, report }) => {
        print(input('? '));
        report(process._getActiveHandles().length);
      },
      { input: LINES },
    );
    expect(reports).to.eql([0]);
  });

  for (const [name, text, rest, env] of [
    ['ASCII', LINES, 'two\nthree\nfour\n'],
    ['multi-byte text', '名前😀\nété\n', 'été\n'],
    ['CRLF under auto', '\ufeffone\r\ntwo\r\n', 'two\r\n', { PYINPUT_IOENCODING: 'auto' }],
  ]) {
    needsAddon('Seeking', posix).it(
      `puts a seekable stdin back at exit, after ${name}`,
      async () => {
        const options = { stdin: 'file', input: text, shell: '"$@"; cat', env };
        expect((await run(({ input }) => input(), options)).stdout).to.equal(rest);
      },
    );
  }

  posix.it('finds a process.stdin that was unreferenced before it loaded', async () => {
    const { reports } = await run(
      async ({ input, report, require }) =>
        report([input(), await require('stream/consumers').text(globalThis.held.ref())]),
      { input: LINES, before: 'globalThis.held = process.stdin.unref()' },
    );
    expect(reports).to.eql([['one', 'two\nthree\nfour\n']]);
  });

  posix.it('leaves the position alone once a child process has moved it', async () => {
    const { stdout } = await run(
      ({ input, require }) => {
        input();
        require('child_process').execSync('cat >/dev/null', { stdio: 'inherit' });
      },
      { stdin: 'file', input: MANY, shell: '"$@"; wc -c | tr -d " "' },
    );
    expect(stdout).to.equal('0\n');
  });

  needsAddon('Seeking', posix).it(
    'gives back the read-ahead of a file when readAhead is turned off',
    async () => {
      const { reports } = await run(
        ({ input, report, require, sys }) => {
          input();
          sys.stdin.reconfigure({ readAhead: false });
          report(require('fs').readFileSync(0, 'utf8'));
        },
        { stdin: 'file', input: LINES },
      );
      expect(reports).to.eql(['two\nthree\nfour\n']);
    },
  );

  posix.it('takes turns with node:readline at a terminal', async () => {
    const app = start(async ({ input, promises, report, require }) => {
      report(input('A? '));
      const lines = require('readline/promises').createInterface(process.stdin, process.stdout);
      report(await lines.question('B? '));
      report(await promises.input('C? '));
      report(input('D? '));
      lines.close();
    });
    for (const name of 'ABCD') {
      await app.expect(`${name}? `);
      app.send(`${name.toLowerCase()}\r`);
    }
    expect((await finish(app)).reports).to.eql(['a', 'b', 'c', 'd']);
  });
});
