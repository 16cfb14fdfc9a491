// A descriptor has one position, which the program's file shares with whoever else is given it.
import { spawnSync } from 'node:child_process';
import { openSync, readFileSync, readSync, writeSync } from 'node:fs';
import { expect } from 'chai';
import { input, open, OSError, StringIO } from 'pyinput';
import { differsWithoutAddon } from '../support/addon.mts';
import { using } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { scratchFile } from '../support/program.mts';

const ONE_LINE_END = { newline: '\n' };
const REFUSAL = /needs pyinput's native addon/;

describe('a file whose descriptor is used by someone else', () => {
  for (const mode of ['w', 'a']) {
    posix.it(`holds a child's output between the program's own, in mode '${mode}'`, () => {
      const path = scratchFile('old\n');
      using(open(path, mode), (file) => {
        file.write('header\n');
        spawnSync('echo', ['child output'], { stdio: ['ignore', file.fileno(), 'inherit'] });
        file.write('footer\n');
      });
      const kept = mode === 'a' ? 'old\n' : '';
      expect(readFileSync(path, 'utf8')).to.equal(`${kept}header\nchild output\nfooter\n`);
    });
  }

  it('is read on from where the other reader stopped', () => {
    using(open(scratchFile('one\ntwo\nthree\n'), 'r', { readAhead: false }), (file) => {
      const between = Buffer.alloc(4);
      const first = file.readline();
      readSync(file.fileno(), between);
      expect([first, String(between), file.read()]).to.eql(['one\n', 'two\n', 'three\n']);
    });
  });

  it('hands over the position of a seek, or refuses to hand over the descriptor', () => {
    const path = scratchFile();
    using(open(path, 'w'), (file) => {
      file.write('abcd');
      file.seek(1);
      if (differsWithoutAddon('Seeking')) expect(file.fileno).to.throw(OSError, REFUSAL);
      else writeSync(file.fileno(), '');
      file.write('X');
    });
    expect(readFileSync(path, 'utf8')).to.equal('aXcd');
  });

  it('tells the position that the other writer left, or refuses to', () => {
    using(open(scratchFile(), 'w'), (file) => {
      writeSync(file.fileno(), 'abc');
      if (differsWithoutAddon('Seeking')) {
        expect(file.tell).to.throw(OSError, REFUSAL);
        expect(() => file.seek(0)).to.throw(OSError, REFUSAL);
      } else {
        expect([file.tell(), file.seek(0)]).to.eql([3, 0]);
      }
    });
  });

  it('can be cut to a given size', () => {
    const path = scratchFile();
    using(open(path, 'w', { buffered: true }), (file) => {
      file.fileno();
      file.write('hello');
      expect(file.truncate(2)).to.equal(2);
    });
    expect(readFileSync(path, 'utf8')).to.equal('he');
  });

  it("is added to at its end in mode 'a', wherever the descriptor was", () => {
    const old = 'old '.repeat(50_000);
    for (const flags of ['r+', 'a']) {
      const path = scratchFile(old);
      using(open(openSync(path, flags), 'a'), (file) => file.write('new'));
      expect(readFileSync(path, 'utf8') === `${old}new`, flags).to.equal(true);
    }
  });

  it('can still seek after input() has looked at its descriptor', () => {
    using(open(scratchFile('one\ntwo\n')), (stdin) => {
      const options = { stdin, stdout: new StringIO() };
      const first = input('', options);
      stdin.seek(0);
      expect([first, input('', options)]).to.eql(['one', 'one']);
    });
  });
});

posix.it('the null device is at position 0, or refuses to tell', () => {
  using(open('/dev/null', 'w'), (file) => {
    if (differsWithoutAddon('Seeking')) expect(file.tell).to.throw(OSError, REFUSAL);
    else expect(file.tell()).to.equal(0);
  });
});

it('a file that two handles append to tells where its own write ended', () => {
  const path = scratchFile('');
  using(open(path, 'a', ONE_LINE_END), (first) => {
    using(open(path, 'a', ONE_LINE_END), (second) => second.write('one\n'));
    first.write('two\n');
    expect(first.tell()).to.equal(8);
  });
});
