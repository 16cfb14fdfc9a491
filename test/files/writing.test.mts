import { once } from 'node:events';
import { readFileSync, statSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { expect } from 'chai';
import { open, OSError } from 'pyinput';
import { using } from '../support/files.mts';
import { linux, posix } from '../support/platforms.mts';
import { finish, PIPES, ROOT, run, scratchFile, start } from '../support/program.mts';

const LINES = Array.from({ length: 100 }, (_, index) => `line ${index}\n`);
const TEXT = LINES.join('');
const contentOf = (path) => readFileSync(path, 'utf8');

describe('a file that is written', () => {
  it('holds each write at once, however quickly they come', () => {
    const path = scratchFile();
    using(open(path, 'w'), (file) => {
      LINES.forEach(file.write);
      expect(contentOf(path)).to.equal(TEXT);
    });
  });

  it("holds the whole of a text of any length, around the size of the addon's buffer", () => {
    const path = scratchFile();
    const texts = Array.from({ length: 30 }, (_, more) => `${'a'.repeat(495 + more)}\0名é`);
    using(open(path, 'w'), (file) => texts.forEach(file.write));
    expect(contentOf(path)).to.equal(texts.join(''));
  });

  it('gets the writes of two handles in the order that they were made', () => {
    const path = scratchFile();
    const files = [open(path, 'a'), open(path, 'a')];
    for (const [index, line] of LINES.entries()) files[index % 2].write(line);
    for (const [index, line] of LINES.entries()) files[index % 2].writelines([line]);
    for (const file of files) file.close();
    expect(contentOf(path)).to.equal(TEXT + TEXT);
  });

  const writeAndHang = ({ args: { path, lines }, open: openFile, print }) => {
    const file = openFile(path, 'w');
    file.writelines(lines);
    lines.forEach(file.write);
    print('working');
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
  };

  posix.it('loses nothing to Ctrl-C', async () => {
    const path = scratchFile();
    const app = start(writeAndHang, { ...PIPES, args: { path, lines: LINES } });
    await app.expect('working');
    app.kill('SIGINT');
    expect((await finish(app)).signal).to.equal('SIGINT');
    expect(contentOf(path)).to.equal(TEXT + TEXT);
  });

  it('loses nothing when its worker is terminated', async () => {
    const path = scratchFile();
    const source = `const __name = (named) => named;
      const { parentPort, workerData } = require('node:worker_threads');
      const { open } = require(${JSON.stringify(ROOT)});
      (${writeAndHang})({ args: workerData, open, print: (text) => parentPort.postMessage(text) });`;
    const worker = new Worker(source, { eval: true, workerData: { path, lines: LINES } });
    await once(worker, 'message');
    await worker.terminate();
    expect(contentOf(path)).to.equal(TEXT + TEXT);
  });
});

describe('writelines', () => {
  for (const [mode, line] of [
    ['w', '123456789\n'],
    ['wb', Buffer.from('123456789\n')],
  ]) {
    it(`writes each item of a generator as it comes, in mode ${mode}`, () => {
      const path = scratchFile();
      const sizes = [];
      function* lines() {
        for (let count = 0; count < 3; count++) {
          yield line;
          sizes.push(statSync(path).size);
        }
      }
      using(open(path, mode), (file) => file.writelines(lines()));
      expect(sizes).to.eql([10, 20, 30]);
    });

    it(`joins an array into large blocks in mode ${mode}, and writes all before it returns`, () => {
      const path = scratchFile();
      const sizes = new Set();
      using(open(path, mode), (file) => {
        const { write } = file;
        file.write = (item) => (sizes.add(statSync(path).size), write(item));
        file.writelines(Array(15_000).fill(line));
        expect([...sizes, statSync(path).size]).to.eql([0, 65_540, 131_080, 150_000]);
      });
    });
  }

  posix.it('loses nothing that a generator has yielded to Ctrl-C', async () => {
    const path = scratchFile();
    const app = start(
      ({ args, open: openFile, report }) => {
        function* results() {
          yield* args.lines;
          report('working');
          Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0);
        }
        openFile(args.path, 'w').writelines(results());
      },
      { ...PIPES, args: { path, lines: LINES } },
    );
    await app.expect('working');
    app.kill('SIGINT');
    expect((await finish(app)).signal).to.equal('SIGINT');
    expect(contentOf(path)).to.equal(TEXT);
  });

  it("keeps its place among a generator's own writes, and keeps what came before an error", () => {
    const path = scratchFile();
    using(open(path, 'w'), (file) => {
      function* lines() {
        yield 'a';
        file.write('b');
        yield contentOf(path).toUpperCase();
        throw new Error('no more');
      }
      expect(() => file.writelines(lines())).to.throw('no more');
      expect(() => file.writelines(['c', 1, 'd'])).to.throw(TypeError, 'must be a string');
      file.write('e');
      expect(contentOf(path)).to.equal('abABce');
    });
  });

  it('passes each line of stdin on before it waits for the next', async () => {
    const app = start(({ sys }) => sys.stdout.writelines(sys.stdin), PIPES);
    for (const line of ['one\n', 'two\n']) {
      app.send(line);
      await app.expect(line);
    }
    app.end();
    expect((await finish(app)).stdout).to.equal('one\ntwo\n');
  });

  linux.it('reports a full disk to its caller, and to nobody else', async () => {
    const { reports, exitCode, stderr } = await run(({ attempt, open: openFile, report }) => {
      for (const count of [1, 100_000]) {
        report(attempt(() => openFile('/dev/full', 'w').writelines(Array(count).fill('x'))));
      }
    });
    expect(reports).to.eql(Array(2).fill('OSError: [Errno 28] No space left on device'));
    expect([exitCode, stderr]).to.eql([0, '']);
  });
});

describe('a buffered file', () => {
  it('holds its text until the next open(), or the next turn of the event loop', async () => {
    const path = scratchFile();
    const file = open(path, 'w', { buffered: true });
    file.writelines(LINES);
    expect(contentOf(path)).to.equal('');
    expect(using(open(path), (reader) => reader.read())).to.equal(TEXT);
    file.write('last');
    await new Promise(setImmediate);
    expect(contentOf(path)).to.equal(`${TEXT}last`);
    file.close();
  });

  it('is flushed before a question, and before a read of stdin waits', async () => {
    const { reports } = await run(
      ({ args: path, input, open: openFile, report, require, sys }) => {
        const file = openFile(path, 'w', { buffered: true });
        for (const read of [() => input('? '), sys.stdin.read]) {
          file.write('x');
          read();
          report(require('fs').statSync(path).size);
        }
      },
      { args: scratchFile(), input: 'answer\n' },
    );
    expect(reports).to.eql([1, 2]);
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
