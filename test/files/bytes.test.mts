import { readFileSync } from 'node:fs';
import { constants } from 'node:os';
import { expect } from 'chai';
import { hasAddon, input, int, open, OSError, print, StringIO, sys, ValueError } from 'pyinput';
import { stdioMgr } from 'pyinput/testing';
import { differsWithoutAddon } from '../support/addon.mts';
import { reading, using } from '../support/files.mts';
import { posix } from '../support/platforms.mts';
import { converse, run, scratchFile } from '../support/program.mts';

const bytes = (text) => Buffer.from(text, 'latin1');

describe('text and bytes taking turns', () => {
  // Sizes on both sides of a block, with every byte value, line ends among them.
  const payloads = [0, 1, 300, 70_000, 5, 200_000, 2].map((size) =>
    Buffer.from(Array.from({ length: size }, (_, at) => (at * 7 + 255) % 256)),
  );
  const messages = Buffer.concat(payloads.flatMap((each) => [bytes(`${each.length}\n`), each]));

  function copyMessages(pyinput) {
    const { stdin, stdout } = pyinput.sys;
    stdin.reconfigure({ readAhead: pyinput.args.readAhead });
    stdout.reconfigure({ buffered: pyinput.args.buffered });
    for (let left = 7; left > 0; left--) {
      const size = pyinput.int(pyinput.input());
      (left % 2 ? pyinput.print : console.log)(String(size));
      stdout.buffer.write(stdin.buffer.read(size));
    }
  }

  for (const place of ['pipe', 'file']) {
    for (const args of [
      { readAhead: true, buffered: false },
      { readAhead: false, buffered: true },
    ]) {
      it(`lose nothing and keep their order on a ${place}, with ${JSON.stringify(args)}`, async () => {
        const options = { stdin: place, stdout: place, input: messages, encoding: 'latin1', args };
        const { stdout, stderr } = await run(copyMessages, options);
        expect(stderr).to.equal('');
        expect(bytes(stdout).equals(messages)).to.equal(true);
      });
    }
  }

  posix.it('lose nothing at a terminal', async () => {
    const { reports } = await converse(
      ({ input: ask, report, sys: { stdin } }) => {
        report([ask('? '), [...stdin.buffer.read(3)], ask(), String(stdin.buffer.readline())]);
        report([stdin.readline(2), String(stdin.buffer.read())]);
      },
      [['? ', 'one\néabc\nthree\nlast\n\x04']],
    );
    expect(reports).to.eql([
      ['one', [0xc3, 0xa9, 0x61], 'bc', 'three\n'],
      ['la', 'st\n'],
    ]);
  });

  posix.it('leave the rest of a pipe to the next command without readAhead', async () => {
    const main = ({ sys: { stdin } }) => {
      stdin.reconfigure({ readAhead: false });
      stdin.buffer.readline();
      stdin.buffer.read(2);
    };
    expect((await run(main, { input: 'a\nbcd\n', shell: '"$@"; cat' })).stdout).to.equal('d\n');
  });

  it('agree that the \\n of a \\r\\n cut by a block belongs to the line', () => {
    const content = `${'x'.repeat(65_535)}\r\nrest`;
    reading(content, {}, (file) => {
      file.readline();
      expect([String(file.buffer.read()), file.newlines]).to.eql(['rest', '\r\n']);
    });
    reading(content, {}, (file) => expect(file.readline() && file.tell()).to.equal(65_537));
  });

  it('work in a test scope, where a character may be cut in two', () => {
    const output = stdioMgr('3\néx名\n', ({ stdout }) => {
      const payload = sys.stdin.buffer.read(int(input()));
      for (const byte of payload) sys.stdout.buffer.write(Buffer.of(byte));
      sys.stdout.buffer.writelines([sys.stdin.buffer.read(1), sys.stdin.buffer.readline()]);
      sys.stdout.buffer.write(Buffer.of(0xc3));
      print('!');
      return stdout.getvalue();
    });
    // What is read is echoed too.
    expect(output).to.equal('3\néxéx名\n名\n\udcc3!\n');
  });
});

describe('a binary file', () => {
  it('is created, added to and read back, and keeps a copy of what it holds back', () => {
    const path = scratchFile();
    const reused = Uint8Array.of(0xff, 10);
    using(open(path, 'xb', { buffered: true }), (file) => file.write(reused) && reused.fill(0));
    using(open(path, 'ab'), (file) =>
      expect([file.tell(), file.write(reused), file.tell()]).to.eql([2, 2, 4]),
    );
    expect(using(open(path, 'rb'), (file) => [...file])).to.eql([bytes('\xff\n'), bytes('\0\0')]);
  });

  it('refuses text, the options of text, and a line past maxLineLength', () => {
    const path = scratchFile('12345\n');
    for (const options of [{ encoding: 'utf-8' }, { errors: 'strict' }, { newline: '' }]) {
      expect(() => open(path, 'wb', options)).to.throw(ValueError, "binary mode doesn't take");
    }
    using(open(path, 'rb', { maxLineLength: 4 }), (file) => {
      expect(() => file.write('text')).to.throw(TypeError, 'must be a Buffer or a Uint8Array');
      expect(() => file.readline()).to.throw(ValueError, 'longer than 4 bytes');
      expect(String(file.readline(9))).to.equal('12345\n');
    });
  });

  it('closes with its text, and the other way round', () => {
    const [first, second] = [open(scratchFile('a')), new StringIO('a')];
    first.buffer.close();
    second.close();
    for (const file of [first, first.buffer, second.buffer]) {
      expect(() => file.read()).to.throw(ValueError, 'closed file');
    }
  });
});

describe('positions', () => {
  const rewind = ({ attempt, input: ask, report, sys: { stdin } }) =>
    report([ask(), stdin.seekable(), attempt(stdin.tell), attempt(() => stdin.seek(0)), ask()]);

  it('let a file on stdin be read twice', async () => {
    const { reports } = await run(rewind, { stdin: 'file', input: 'é\nb\n' });
    const refusal = `OSError: [Errno ${constants.errno.ENOSYS}] This needs pyinput's native addon`;
    const withoutAddon = ['é', false, refusal, refusal, 'b'];
    expect(reports).to.eql([
      differsWithoutAddon('Seeking') ? withoutAddon : ['é', true, 3, 0, 'é'],
    ]);
  });

  posix.it('are refused on a pipe, which loses nothing', async () => {
    const refusal = `OSError: [Errno 29] ${hasAddon ? 'Illegal' : 'Invalid'} seek`;
    const { reports } = await run(rewind, { input: 'a\nb\n' });
    expect(reports).to.eql([['a', false, refusal, refusal, 'b']]);
  });

  it('go by the byte-order mark, even if it has not been read', () => {
    const content = Buffer.from('\ufeffab', 'utf16le').swap16();
    reading(content, { encoding: 'auto' }, (file) =>
      expect(file.seek(4) && file.read()).to.equal('b'),
    );
  });

  it('never empty a file for a negative size', () => {
    const path = scratchFile('kept');
    using(open(path, 'a'), (file) => expect(() => file.truncate(-1)).to.throw(OSError));
    expect(readFileSync(path, 'utf8')).to.equal('kept');
  });
});
