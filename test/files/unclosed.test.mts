import { execFileSync } from 'node:child_process';
import {
  appendFileSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { expect } from 'chai';
import { open, OSError } from 'pyinput';
import { linux, posix } from '../support/platforms.mts';
import { run, scratchFile, scratchFolder } from '../support/program.mts';

/** Opens enough files that every other loses its descriptor, and calls `between` after each. */
function crowdOut(between = () => {}) {
  const path = scratchFile('');
  const crowd = Array.from({ length: 500 }, () => [open(path), between()][0]);
  for (const file of crowd) file.close();
}

describe('files that are never closed', () => {
  posix.it('follow their renaming, after they were read to the end', () => {
    const paths = Array.from({ length: 12 }, () => scratchFile('old\n'));
    const logs = paths.map((path) => {
      const log = open(path);
      log.read();
      return log;
    });
    for (const path of paths) {
      appendFileSync(path, 'new\n');
      renameSync(path, `${path}.1`);
    }
    expect(logs.map((log) => log.read())).to.eql(Array(12).fill('new\n'));
    for (const log of logs) log.close();
  });

  posix.it('all keep their descriptors, up to 500 of them', () => {
    const path = scratchFile('text');
    const files = Array.from({ length: 500 }, () => open(path));
    rmSync(path);
    expect(files.map((file) => file.read())).to.eql(Array(500).fill('text'));
    for (const file of files) file.close();
  });

  posix.it('can be 5,000 under a limit of 1,024 descriptors, beside node:fs', async () => {
    const { reports } = await run(
      ({ args: folder, open: openFile, report, require }) => {
        const fs = require('fs');
        let sum = 0;
        for (let count = 1; count <= 2500; count++) {
          openFile(`${folder}/new`, 'w').write(`${count}\nrest`);
          fs.renameSync(`${folder}/new`, `${folder}/${count}`);
          sum += Number(openFile(`${folder}/${count}`).readline());
          sum += Number.parseInt(fs.readFileSync(`${folder}/${count}`, 'utf8'));
        }
        report(sum);
      },
      { args: scratchFolder(), shell: 'ulimit -n 1024; "$@"' },
    );
    expect(reports).to.eql([2500 * 2501]);
  });

  posix.it('take turns when the process may have fewer than 500 descriptors', async () => {
    const { reports } = await run(
      ({ args: path, open: openFile, report }) => {
        const files = Array.from({ length: 300 }, () => openFile(path));
        report(files.map((file) => file.read()).join(''));
      },
      { args: scratchFile('x'), shell: 'ulimit -n 100; "$@"' },
    );
    expect(reports).to.eql(['x'.repeat(300)]);
  });

  linux.it('hold 500 descriptors, even where stat and fstat disagree as on Windows', async () => {
    // In libuv 1.49 and 1.50, stat takes `dev` from the wrong member of a Windows structure.
    const before = `{
      const fs = require('fs');
      const { statSync } = fs;
      fs.statSync = (path, options) => Object.assign(statSync(path, options), { dev: options?.bigint ? 0n : 0 });
    }`;
    const { reports } = await run(
      ({ args: path, open: openFile, report, require }) => {
        const count = () => require('fs').readdirSync('/proc/self/fd').length;
        const atFirst = count();
        const files = Array.from({ length: 3000 }, () => openFile(path));
        report([count() - atFirst, files[0].read(), count() - atFirst]);
      },
      { args: scratchFile('text'), before },
    );
    expect(reports).to.eql([[500, 'text', 500]]);
  });

  it('go on from their places once they have lost their descriptors', () => {
    const [source, copy, log] = [scratchFile('ab'.repeat(40_000)), scratchFile(), scratchFile('1')];
    const [from, to, appender] = [open(source, 'rb'), open(copy, 'wb'), open(log, 'a')];
    to.write(from.read(1));
    crowdOut();
    appendFileSync(log, '2');
    appender.write('3');
    to.write(from.read());
    for (const file of [from, to, appender]) file.close();
    expect(readFileSync(copy, 'utf8')).to.equal('ab'.repeat(40_000));
    expect(readFileSync(log, 'utf8')).to.equal('123');
  });

  posix.it('are found again by a path that has .. after a link', () => {
    const folder = scratchFolder();
    mkdirSync(`${folder}/a/b`, { recursive: true });
    symlinkSync('a/b', `${folder}/link`);
    const file = open(`${folder}/link/../notes`, 'w');
    crowdOut();
    file.write('text');
    file.close();
    expect(readFileSync(`${folder}/a/notes`, 'utf8')).to.equal('text');
  });

  linux.it('can be opened from a working folder that has been removed', async () => {
    const { reports } = await run(
      ({ args: folder, open: openFile, report, require }) => {
        const fs = require('fs');
        fs.writeFileSync(`${folder}/notes`, 'text');
        fs.mkdirSync(`${folder}/gone`);
        process.chdir(`${folder}/gone`);
        fs.rmdirSync(`${folder}/gone`);
        report(openFile('../notes').read());
      },
      { args: scratchFolder() },
    );
    expect(reports).to.eql(['text']);
  });

  it('throw if they cannot be reopened, and never seem to have ended', () => {
    const path = scratchFile('a\nb\n');
    const [halfRead, allRead] = [open(path), open(path)];
    halfRead.readline();
    allRead.read();
    crowdOut();
    appendFileSync(path, 'c\n');
    renameSync(path, `${path}.1`);
    expect(halfRead.readline()).to.equal('b\n');
    for (const use of [halfRead.readline, allRead.read, allRead.buffer.read, allRead.tell]) {
      expect(use).to.throw(OSError, 'was moved or removed').that.includes({ code: 'ESTALE' });
    }
    renameSync(`${path}.1`, path);
    expect([halfRead.read(), allRead.read()]).to.eql(['c\n', 'c\n']);
    for (const file of [halfRead, allRead]) file.close();
  });

  posix.it('never use a new file or a FIFO that has taken their name', () => {
    const [path, other] = [scratchFile(), scratchFile('')];
    const [writer, reader] = [open(path, 'w'), open(path)];
    // Times of birth are coarse, so the new file must be born at a later tick.
    const { ctimeMs } = statSync(path);
    while (statSync(other).ctimeMs <= ctimeMs) writeFileSync(other, '');
    crowdOut();
    const expectRefusals = () => {
      for (const use of [() => writer.write('old'), reader.read]) {
        expect(use).to.throw(OSError, 'was moved or removed');
      }
    };
    rmSync(path);
    writeFileSync(path, 'new');
    expectRefusals();
    expect(readFileSync(path, 'utf8')).to.equal('new');
    rmSync(path);
    execFileSync('mkfifo', [path]);
    expectRefusals();
  });

  posix.it('keep their descriptors while they are in use, or once fileno() was called', () => {
    const path = scratchFile('\n'.repeat(501));
    const files = [open(path), open(path), open(path, 'rb'), open(path)];
    const [byLines, byText, byBytes, kept] = files;
    kept.fileno();
    rmSync(path);
    crowdOut(() => [byLines.readline(), byText.read(1), byBytes.read(1)]);
    expect(files.map((file) => file.read().length)).to.eql([1, 1, 1, 501]);
    for (const file of files) file.close();
  });

  linux.it('keep a script from running until they are closed', () => {
    const path = scratchFile();
    writeFileSync(path, '', { mode: 0o755 });
    const script = open(path, 'w');
    script.write('#!/bin/sh\necho ran\n');
    expect(() => execFileSync(path)).to.throw('ETXTBSY');
    script.close();
    expect(execFileSync(path, { encoding: 'utf8' })).to.equal('ran\n');
  });

  posix.it('are flushed and closed when they are collected, if they are FIFOs', async () => {
    const path = scratchFile();
    execFileSync('mkfifo', [path]);
    const { stdout } = await run(
      ({ args: fifo, open: openFile, require }) => {
        const cat = require('child_process').spawn('cat', [fifo], { stdio: 'inherit' });
        openFile(fifo, 'w', { buffered: true }).write('text');
        const collecting = setInterval(() => globalThis.gc(), 1);
        cat.on('exit', () => clearInterval(collecting));
      },
      { args: path, flags: ['--expose-gc'] },
    );
    expect(stdout).to.equal('text');
  });
});
