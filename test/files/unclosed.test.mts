import { execFileSync } from 'node:child_process';
import { appendFileSync, renameSync, writeFileSync } from 'node:fs';
import { expect } from 'chai';
import { open } from 'pyinput';
import { linux, posix } from '../support/platforms.mts';
import { run, scratchFile } from '../support/program.mts';

describe('files that are never closed', () => {
  posix.it('follow a log that is rotated, however many others are open', () => {
    const [path, other] = [scratchFile('old\n'), scratchFile('')];
    const [reader, writer] = [open(path), open(path, 'a')];
    reader.read();
    const others = Array.from({ length: 600 }, () => open(other));
    renameSync(path, `${path}.1`);
    appendFileSync(path, 'another file\n');
    writer.write('new\n');
    expect(reader.read()).to.equal('new\n');
    for (const file of [reader, writer, ...others]) file.close();
  });

  posix.it('use up the descriptors, and the error then says to close them', async () => {
    const path = scratchFile('');
    const { stderr } = await run(
      ({ args, open: openFile }) => {
        for (let count = 0; count < 300; count++) openFile(args);
      },
      { args: path, shell: 'ulimit -n 100; "$@"' },
    );
    expect(stderr).to.include(`Too many open files: '${path}'; call close() on each file`);
    expect(stderr).to.include("code: 'EMFILE'");
  });

  linux.it('are closed when they are collected, unless the program has their number', async () => {
    const { reports } = await run(
      async ({ args: path, open: openFile, report, require }) => {
        const fs = require('fs');
        const count = () => fs.readdirSync('/proc/self/fd').length;
        openFile(path).close();
        const fd = openFile(path).fileno();
        const lines = openFile(path, 'rb')[Symbol.iterator]();
        const kept = count();
        for (const mode of ['r', 'rb', 'a']) openFile(path, mode);
        while (count() > kept) await new Promise((next) => (globalThis.gc(), setImmediate(next)));
        report([fs.readFileSync(fd, 'utf8'), String(lines.next().value)]);
      },
      { args: scratchFile('text'), flags: ['--expose-gc'] },
    );
    expect(reports).to.eql([['text', 'text']]);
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

  posix.it('are flushed and closed when they are collected, which ends a FIFO', async () => {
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
