import { readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { open, OSError } from 'pyinput';
import { linux, posix } from '../support/platforms.mts';
import { finish, PIPES, run, scratchFile, scratchFolder, start } from '../support/program.mts';

describe('a file that is never closed', () => {
  it('has its text at once, and a second writer replaces it', () => {
    const path = scratchFile();
    open(path, 'w').write('a long first text\n');
    expect(readFileSync(path, 'utf8')).to.equal('a long first text\n');
    open(path, 'w').write('second\n');
    expect(open(path).read()).to.equal('second\n');
  });

  it('has a whole burst of writes by the next open(), or the next turn of the event loop', async () => {
    const path = scratchFile();
    const lines = Array(3000).fill('line\n');
    open(path, 'w').writelines(lines);
    expect(open(path).readlines().length).to.equal(3000);
    const file = open(path, 'a');
    lines.forEach(file.write);
    await new Promise(setImmediate);
    expect(readFileSync(path).length).to.equal(30_000);
  });

  for (const [what, count, asks] of [
    ['a line', 1, false],
    ['a burst before a question', 500, true],
  ]) {
    posix.it(`keeps ${what} through Ctrl-C between prompts`, async () => {
      const path = scratchFile();
      const app = start(
        (pyinput) => {
          const log = pyinput.open(pyinput.args.path, 'w');
          for (let left = pyinput.args.count; left > 0; left--) log.write('x\n');
          if (pyinput.args.asks) pyinput.input('? ');
          pyinput.print('working');
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
        },
        { ...PIPES, args: { path, count, asks } },
      );
      app.send('answer\n');
      await app.expect('working');
      app.kill('SIGINT');
      expect((await finish(app)).signal).to.equal('SIGINT');
      expect(readFileSync(path, 'utf8')).to.equal('x\n'.repeat(count));
    });
  }

  it('has a whole burst of writes when a read of stdin waits', async () => {
    const path = scratchFile();
    const { reports } = await run(
      ({ args: path, open: openFile, report, require, sys }) => {
        openFile(path, 'w').writelines(Array(500).fill('x\n'));
        sys.stdin.readline();
        report(require('fs').statSync(path).size);
      },
      { args: path },
    );
    expect(reports).to.eql([1000]);
  });

  it('is whole when it is collected while it holds text', async () => {
    const path = scratchFile();
    await run(
      ({ args: path, open: openFile }) => {
        // From here, the finalizer comes before the flush of the event loop's next turn.
        setImmediate(() => {
          (() => {
            const file = openFile(path, 'w', { buffered: true });
            file.write('header\n');
            file.flush();
            file.write('body\n');
          })();
          globalThis.gc();
        });
      },
      { args: path, flags: ['--expose-gc'] },
    );
    expect(readFileSync(path, 'utf8')).to.equal('header\nbody\n');
  });

  posix.it('can be written and renamed more often than there are descriptors', async () => {
    const { reports } = await run(
      ({ args: folder, open: openFile, report, require }) => {
        for (let count = 1; count <= 1000; count++) {
          openFile(`${folder}/new`, 'w').write(String(count));
          require('fs').renameSync(`${folder}/new`, `${folder}/state`);
        }
        report(openFile(`${folder}/state`).read());
      },
      { args: scratchFolder(), shell: 'ulimit -n 200; "$@"' },
    );
    expect(reports).to.eql(['1000']);
  });

  posix.it('can be read after its removal, among two hundred others', () => {
    const paths = Array.from({ length: 200 }, (_, index) => scratchFile(String(index)));
    const files = paths.map((path) => open(path));
    for (const path of paths) rmSync(path);
    expect(files.map((file) => Number(file.read()))).to.eql([...paths.keys()]);
    for (const file of files) file.close();
  });

  posix.it('never writes to a new file that has taken its name', () => {
    const [path, other] = [scratchFile(), scratchFile('')];
    const old = open(path, 'w');
    // Times of birth are coarse, so the new file must be born at a later tick.
    const { ctimeMs } = statSync(path);
    while (statSync(other).ctimeMs <= ctimeMs) writeFileSync(other, '');
    for (let left = 600; left > 0; left--) open(scratchFile(), 'w');
    rmSync(path);
    writeFileSync(path, 'new');
    expect(() => old.write('old')).to.throw(OSError, 'was moved or removed');
    expect(readFileSync(path, 'utf8')).to.equal('new');
  });

  linux.it('does not keep its descriptor, however it was left', async () => {
    const { reports } = await run(
      ({ args: [short, long, written], open: openFile, report, require }) => {
        const count = () => require('fs').readdirSync('/proc/self/fd').length;
        const before = count();
        for (let left = 5000; left > 0; left--) Array.from(openFile(short));
        report(count() - before);
        for (let left = 300; left > 0; left--)
          openFile(written, 'a').write(openFile(long).readline());
        report(count() - before);
      },
      { args: [scratchFile('a\nb\n'), scratchFile('a\n'.repeat(50_000)), scratchFile()] },
    );
    expect(reports[0]).to.be.below(10);
    expect(reports[1]).to.be.below(80);
  });

  it('goes on from its place, among hundreds that are open at once', () => {
    const [source, targets] = [
      scratchFile('ab'.repeat(40_000)),
      Array.from({ length: 100 }, () => scratchFile()),
    ];
    const pairs = targets.map((target) => {
      const from = open(source, 'rb');
      const first = from.read(1);
      const to = open(target, 'wb');
      to.write(first);
      return [from, to];
    });
    for (const [from, to] of pairs) to.write(from.read());
    for (const file of pairs.flat()) file.close();
    expect(new Set(targets.map((target) => readFileSync(target, 'utf8')))).to.eql(
      new Set(['ab'.repeat(40_000)]),
    );
  });

  posix.it('that is removed keeps what it has read, and says why it cannot go back', () => {
    const [idle, inUse, other] = ['a\nb\n', 'c\n', 'd'].map(scratchFile);
    const [idleFile, fileInUse] = [open(idle), open(inUse)];
    idleFile.read(1);
    for (let left = 100; left > 0; left--) {
      open(other).read();
      fileInUse.tell();
    }
    for (const path of [idle, inUse]) rmSync(path);
    expect([idleFile.read(), fileInUse.read()]).to.eql(['\nb\n', 'c\n']);
    expect(() => idleFile.seek(0)).to.throw(OSError, 'was moved or removed');
  });
});

linux.describe('text that a full disk has lost', () => {
  it('ends the program with 120, although a question hid the error', async () => {
    const { exitCode, stderr } = await run(
      ({ input, print, sys }) => {
        sys.stdout.reconfigure({ buffered: true });
        print('x');
        input('q');
      },
      { input: 'a\n', shell: '"$@" >/dev/full' },
    );
    expect([exitCode, stderr]).to.eql([
      120,
      'pyinput: at exit: OSError: [Errno 28] No space left on device\n',
    ]);
  });

  it('is reported by close(), although it was open() that flushed it', () => {
    const file = open('/dev/full', 'w', { buffered: true });
    file.write('x');
    open(scratchFile('')).close();
    expect(file.close).to.throw(OSError, 'No space left');
  });
});
